import type { Automaton, ColoredEdge } from '../automata/automaton';
import { mergeBisimilar } from '../automata/bisimulation';
import { asAutomaton } from '../automata/parity';
import { Alphabet } from '../boolean/alphabet';
import { type Bdd, type BddManager, FALSE, not } from '../boolean/bdd';
import { leastModel } from '../boolean/functions';
import { machineOf } from './game/machine';
import { solve } from './game/solve';
import type { Decision } from './realize';
import type { Routes } from './routes';

const MOST_ANSWERS = 8;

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
  const { alphabet, edges } = mergeBisimilar(machine);
  const outputs = specification.outputs.map((name) => alphabet.indexOf(name));
  const split = (edge: ColoredEdge): ColoredEdge[] =>
    byAnswer(alphabet.bdd, edge.guard, outputs).map((guard) => ({ ...edge, guard }));
  return asAutomaton({ alphabet, edges: edges.map((outgoing) => outgoing.flatMap(split)) });
}

/** A guard for each value of the outputs, so that edges read "inputs / outputs"; unless there are many. */
function byAnswer(bdd: BddManager, guard: Bdd, outputs: readonly number[]): Bdd[] {
  const parts: Bdd[] = [];
  for (let rest = guard; rest !== FALSE; rest = bdd.and(rest, not(parts.at(-1)!))) {
    if (parts.length === MOST_ANSWERS) return [guard];
    const on = new Set(leastModel(bdd, rest));
    parts.push(
      bdd.andAll([
        rest,
        ...outputs.map((output) => (on.has(output) ? bdd.variable(output) : not(bdd.variable(output)))),
      ]),
    );
  }
  return parts;
}
