import type { Statement } from '../document';
import type { Span } from '../problem';
import { nodesOf } from './tree';

/** A proposition in a formula, or after `AP:` in an automaton. */
export interface NameUse extends Span {
  readonly name: string;
}

export function usesIn({ formula, automaton }: Pick<Statement, 'formula' | 'automaton'>): NameUse[] {
  if (formula) return nodesOf(formula).filter((node) => node.op === 'atom');
  return automaton?.propositions.map(({ start, end, value }) => ({ start, end, name: value })) ?? [];
}
