import { allOf, negation } from '../../ltl/constructors';
import { atom, type Formula, unary } from '../../ltl/formula';
import { type Lasso, overPropositions } from '../../ltl/lasso';
import type { Variable } from '../../model/variables';

/** Something that a player does to one variable in a play. Steps count from 0. */
export interface Fact {
  readonly variable: Variable;
  readonly value: readonly boolean[];
  /** It has the value in every step from `step` on, in that step, or again and again. */
  readonly kind: 'from' | 'at' | 'recurs';
  readonly step: number;
}

/** Of a long prefix, only so many steps become facts. */
const MOST_STEPS = 12;

/** What holds of the variable on the word. */
export function factsAbout(variable: Variable, word: Lasso): Fact[] {
  const { prefix, cycle } = overPropositions(word, variable.bits);
  const values = [...prefix, ...cycle].map((letter) => letter.slice(0, variable.bits.length));
  const recurring = [...new Map(values.slice(prefix.length).map((value) => [value.join(), value])).values()];
  const settled = 1 + values.findLastIndex((value) => value.join() !== recurring[0].join());
  const lasting = recurring.map((value): Fact =>
    recurring.length === 1
      ? { variable, value, kind: 'from', step: settled }
      : { variable, value, kind: 'recurs', step: 0 },
  );
  const steps = [...values, ...values.slice(prefix.length)].slice(0, MOST_STEPS);
  return [...lasting, ...steps.map((value, step): Fact => ({ variable, value, kind: 'at', step }))];
}

export function hasValue({ variable, value }: Pick<Fact, 'variable' | 'value'>): Formula {
  return allOf(variable.bits.map((bit, at) => (value[at] ? atom(bit) : negation(atom(bit)))));
}

export function formulaOfFact(fact: Fact): Formula {
  if (fact.kind === 'recurs') return unary('G', unary('F', hasValue(fact)));
  let formula = fact.kind === 'from' ? unary('G', hasValue(fact)) : hasValue(fact);
  for (let step = 0; step < fact.step; step++) formula = unary('X', formula);
  return formula;
}
