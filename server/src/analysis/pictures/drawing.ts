import { primitives } from '#primitives';
import { Alphabet } from '../../boolean/alphabet';
import { type PackedAutomaton, unpackAsWritten } from '../../model/packed-automaton';
import type { Context } from '../question';
import type { Diagram } from './diagram';
import { type Detail, diagramOf } from './diagram-of';
import { printDot } from './dot';
import { layOut } from './layout';
import { READABLE, type Viewpoint } from './neighbourhood';
import { printSvg } from './svg';

const EVERYTHING: Detail = {
  whole: { states: Infinity, arrows: Infinity },
  rows: Infinity,
  lines: Infinity,
  marks: Infinity,
};
/** Graphviz cannot be interrupted, and takes minutes beyond this. */
const LARGEST_SVG = { states: 300, arrows: 600 };

/** An automaton as Graphviz source or as a picture. A picture of a large one says that it is partial. */
export async function drawing(
  { body, format }: { readonly body: PackedAutomaton; readonly format: 'dot' | 'svg' },
  { budget }: Pick<Context, 'budget'>,
): Promise<string> {
  const automaton = unpackAsWritten(body, new Alphabet(budget));
  if (format === 'dot') return printDot(diagramOf(automaton, { expanded: [] }, EVERYTHING));
  const diagram = diagramOf(automaton, { expanded: [] }, { ...EVERYTHING, whole: LARGEST_SVG });
  return printSvg(diagram, layOut(await primitives.loadGraphviz(), diagram));
}

const ON_SCREEN: Detail = { whole: READABLE, rows: 10, lines: 4, marks: 6 };

/** What the preview draws of an automaton. */
export function diagram(
  { body, viewpoint }: { readonly body: PackedAutomaton; readonly viewpoint: Viewpoint },
  { budget }: Pick<Context, 'budget'>,
): Diagram {
  return diagramOf(unpackAsWritten(body, new Alphabet(budget)), viewpoint, ON_SCREEN);
}
