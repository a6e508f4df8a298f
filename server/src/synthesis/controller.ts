import type { Automaton } from '../automata/automaton';
import { mergeBisimilar } from '../automata/bisimulation';
import { asAutomaton } from '../automata/parity';
import { Alphabet } from '../boolean/alphabet';
import { machineOf } from './game/machine';
import { solve } from './game/solve';
import type { Decision } from './realize';
import type { Routes } from './routes';

/** A Mealy machine for a realizable specification, over its inputs and then its outputs. */
export function controllerOf({ specification, translations }: Routes, decision: Decision): Automaton {
  const { budget } = translations;
  const solution =
    decision.method === 'automaton'
      ? solve(translations.formOfAutomaton(specification, decision.strategy!), budget)
      : decision.solution;
  const machine = machineOf(
    solution,
    new Alphabet(budget, [...specification.inputs, ...specification.outputs]),
  );
  return asAutomaton(mergeBisimilar(machine));
}
