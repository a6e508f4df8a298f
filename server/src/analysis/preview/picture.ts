import { Alphabet } from '../../boolean/alphabet';
import type { Diagram } from '../../syntax/diagram';
import type { Context } from '../question';
import { type Detail, diagramOf } from './diagram-of';
import { figureOf, readHoa } from './figure';
import { READABLE, type Viewpoint } from './neighbourhood';

const ON_SCREEN: Detail = { whole: READABLE, rows: 10, lines: 4, marks: 6 };

/** What the preview draws of one valid automaton in HOA. */
export function diagram(
  { hoa, viewpoint }: { readonly hoa: string; readonly viewpoint: Viewpoint },
  { budget }: Pick<Context, 'budget'>,
): Diagram {
  return diagramOf(figureOf(readHoa(hoa), new Alphabet(budget)), viewpoint, ON_SCREEN);
}
