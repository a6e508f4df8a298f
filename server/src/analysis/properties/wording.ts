import { printLasso } from '../../languages/notation';
import { related, type Related, type Span } from '../../languages/problem';
import { counted } from '../../languages/text';
import type { Lasso } from '../../ltl/lasso';
import type { Facts } from './facts';
import type { AutomatonShape } from './shape';

/** The narrowest class, with its name in Manna and Pnueli's hierarchy where that differs. */
export function className({ empty, universal, classes }: Facts): string {
  if (empty) return 'empty (no word is accepted)';
  if (universal) return 'universal (every word is accepted)';
  if (classes.safety) return classes['co-safety'] ? 'safety and co-safety' : 'safety';
  if (classes['co-safety']) return 'co-safety (guarantee)';
  if (classes.buchi) return classes['co-buchi'] ? 'Büchi and co-Büchi (obligation)' : 'Büchi (recurrence)';
  if (classes['co-buchi']) return 'co-Büchi (persistence)';
  return classes.gr1 ? 'GR(1), neither Büchi nor co-Büchi' : 'reactivity, beyond GR(1)';
}

export function describeSize({ states, edges, colors }: Pick<Facts, 'states' | 'edges' | 'colors'>): string {
  return [counted(states, 'state'), counted(edges, 'edge'), counted(colors, 'color')].join(', ');
}

export function describeAutomaton(shape: AutomatonShape): string {
  const { states, edges, sets, acceptanceName, branching, isComplete } = shape;
  const size = [counted(states, 'state'), counted(edges, 'edge'), counted(sets, 'acceptance set')].join(', ');
  return `${size}${acceptanceName ? ` (${acceptanceName})` : ''}; ${branching}${isComplete ? ', complete' : ''}`;
}

export const REWRITE = 'not GR(1) as written; exact rewrite available';

export function notGr1Message(precision: number | string): string {
  return `not GR(1); 3-color approximation available for n=${precision}`;
}

export const NOT_GR1_REASON =
  'As a loop shrinks, the verdict turns from rejected to accepted to rejected, which no GR(1) condition can do';

export function describeProof([outer, middle, inner]: readonly Lasso[], show = printLasso): string[] {
  return [`rejects ${show(outer)}`, `accepts ${show(middle)}`, `rejects ${show(inner)}`];
}

const LONGEST_LASSO = 1000;
const notes = new WeakMap<object, string[]>();

/** Why the subject is not GR(1), as related information. Long words are left to the hover. */
export function proofNotes(span: Span, subject: string, proof: readonly Lasso[] | undefined): Related[] {
  if (proof && !notes.has(proof)) notes.set(proof, describeProof(proof));
  const lines = (proof && notes.get(proof)) ?? [];
  const words = lines.every(({ length }) => length <= LONGEST_LASSO)
    ? lines.map((line) => `${subject} ${line}`)
    : [];
  return [NOT_GR1_REASON, ...words].map((text) => related(span, text));
}
