import { Alphabet } from '../../boolean/alphabet';
import { DEFAULT_CONTEXT } from '../../syntax/document';
import { toAutomaton } from '../../syntax/hoa/to-automaton';
import { readStatement } from '../../syntax/statement';
import type { Context } from '../question';
import { type Facts, factsOf } from './facts';

export interface StateFacts {
  readonly isReachable: boolean;
  /** Of the words that are accepted from this state. */
  readonly language: Facts;
}

export function stateFacts(
  { text, state }: { text: string; state: number },
  { budget }: Context,
): StateFacts {
  const alphabet = new Alphabet(budget);
  const automaton = toAutomaton(readStatement(text, DEFAULT_CONTEXT).automaton!, alphabet);
  const reached = new Set(automaton.initial.flat());
  for (const source of reached) {
    for (const { to } of automaton.edges[source]) to.forEach((target) => reached.add(target));
  }
  return {
    isReachable: reached.has(state),
    language: factsOf({ kind: 'automaton', automaton: { ...automaton, initial: [[state]] } }, alphabet),
  };
}
