import { Alphabet } from '../../boolean/alphabet';
import { printDot } from '../../syntax/dot';
import type { Context } from '../question';
import { type Detail, diagramOf } from './diagram-of';
import { figureOf, readHoa } from './figure';
import { layOut } from './layout';
import { printSvg } from './svg';

const EVERYTHING: Detail = {
  whole: { states: Infinity, arrows: Infinity },
  rows: Infinity,
  lines: Infinity,
  marks: Infinity,
};
/** Graphviz cannot be interrupted, and takes minutes beyond this. */
const LARGEST_SVG = { states: 300, arrows: 600 };

/** One valid automaton in HOA, as Graphviz source or as a picture. A picture of a large one says that it is partial. */
export async function drawing(
  { hoa, format }: { readonly hoa: string; readonly format: 'dot' | 'svg' },
  { budget }: Pick<Context, 'budget'>,
): Promise<string> {
  const figure = figureOf(readHoa(hoa), new Alphabet(budget));
  if (format === 'dot') return printDot(diagramOf(figure, { expanded: [] }, EVERYTHING));
  const diagram = diagramOf(figure, { expanded: [] }, { ...EVERYTHING, whole: LARGEST_SVG });
  const { instance } = await import('@viz-js/viz');
  return printSvg(diagram, layOut(await instance(), diagram));
}
