import {
  type Automaton,
  type ColoredEdge,
  enabledLetters,
  type ParityAutomaton,
} from '../automata/automaton';
import { explore } from '../automata/explore';
import { asAutomaton } from '../automata/parity';
import { mergeBisimilar } from '../automata/reduction/bisimulation';
import { type Aig, foldAig, gateCount } from '../boolean/aig/aig';
import { Alphabet } from '../boolean/alphabet';
import { type Bdd, type BddManager, FALSE, not, TRUE } from '../boolean/bdd';
import { leastModel, substitution } from '../boolean/functions';
import type { Signature } from '../model/model';
import { byValues, machineOf } from './game/machine';
import { solve } from './game/solve';
import { strategyOf } from './game/strategy';
import { type Verdict, withStrategy } from './realize';
import type { Routes } from './routes';

const MOST_ANSWERS = 8;

/** A Mealy machine for a realizable specification, over its inputs and then its outputs. */
export function controllerOf(routes: Routes, verdict: Verdict): Automaton {
  const { specification, translations, finer } = routes;
  const decision = withStrategy(routes, verdict);
  const names = new Alphabet(translations.budget, [...specification.inputs, ...specification.outputs]);
  const machine =
    decision.method === 'automaton'
      ? machineWithin(decision.strategy!, specification, names)
      : machineOf(
          strategyOf(
            decision.method === 'turns'
              ? solve(translations.gameOf(finer), translations.budget)
              : decision.solution,
          ),
          names,
        );
  return readable(machine, specification.outputs);
}

/** The states that a circuit reaches, as a machine over these propositions. */
export function machineOfCircuit(circuit: Aig, alphabet: Alphabet): Automaton {
  const { bdd } = alphabet;
  const inputs = circuit.inputs.map((name) => alphabet.proposition(name));
  const machine = explore<string, ColoredEdge>(
    alphabet,
    ['0'.repeat(circuit.latches.length)],
    String,
    (state, idOf) => {
      alphabet.budget.tick(gateCount(circuit) >> 3);
      const latches = [...state].map((digit) => (digit === '1' ? TRUE : FALSE));
      const functionOf = foldAig(circuit, [FALSE, ...inputs, ...latches], (f, g) => bdd.and(f, g), not);
      const moves = circuit.outputs.map(({ name, wire }) =>
        not(bdd.xor(alphabet.proposition(name), functionOf(wire))),
      );
      return byValues(bdd, bdd.andAll(moves), circuit.latches.map(functionOf)).map(
        ({ moves: guard, values }) => ({ to: idOf(values), guard, color: 0 }),
      );
    },
  );
  return readable(
    machine,
    circuit.outputs.map(({ name }) => name),
  );
}

function readable(machine: ParityAutomaton, written: readonly string[]): Automaton {
  const { alphabet, edges } = mergeBisimilar(machine);
  const outputs = written.map((name) => alphabet.indexOf(name));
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

/** One answer for each input, among the letters that a winning strategy allows. An output is on only where it has to be. */
function machineWithin(
  strategy: ParityAutomaton,
  { inputs, outputs, semantics }: Signature,
  alphabet: Alphabet,
): ParityAutomaton {
  const { bdd } = alphabet;
  const copy = substitution(strategy.alphabet.bdd, bdd, (variable) =>
    alphabet.proposition(strategy.alphabet.names[variable]),
  );
  const [read, written] = [inputs, outputs].map((names) => names.map((name) => alphabet.proposition(name)));
  const [anyInput, anyOutput] = [bdd.andAll(read), bdd.andAll(written)];
  return explore<number, ColoredEdge>(alphabet, [0], Number, (state, idOf) => {
    let chosen = copy(enabledLetters(strategy.alphabet, strategy.edges[state]));
    if (semantics === 'moore') chosen = bdd.forall(chosen, anyInput);
    for (const output of written)
      chosen = bdd.and(chosen, not(bdd.and(output, bdd.andExists(chosen, not(output), anyOutput))));
    return strategy.edges[state].flatMap(({ to, guard }) => {
      const taken = bdd.and(chosen, copy(guard));
      return taken === FALSE ? [] : { to: idOf(to), guard: taken, color: 0 };
    });
  });
}
