import type { ColoredEdge, ParityAutomaton } from '../../automata/automaton';
import type { Alphabet } from '../../boolean/alphabet';
import { type Bdd, type BddManager, FALSE, not, TRUE } from '../../boolean/bdd';
import { evaluate, substitution } from '../../boolean/functions';
import type { Arena } from './arena';
import type { Solution } from './solve';
import { type Aim, type Option, strategyOf } from './strategy';

/** All that decides a state's future, as functions of the letter. Many values of the latches agree in it. */
interface State {
  readonly options: readonly Option[];
  readonly next: readonly Bdd[];
}

/**
 * The reachable part of a winning strategy, as a Mealy machine: in each state, each input has exactly one
 * letter with an edge. Under Moore semantics that letter's outputs depend on the state alone.
 */
export function machineOf(solution: Solution, alphabet: Alphabet): ParityAutomaton {
  const { arena } = solution;
  const { bdd, form, latches } = arena;
  // From here on nothing is tidied, so the levels stay as they are.
  const strategy = strategyOf(solution);
  const names = new Map(
    [...form.inputs, ...form.outputs].map((name) => [bdd.top(arena.variable(name)), name]),
  );
  const asGuard = substitution(bdd, alphabet.bdd, (level) => alphabet.proposition(names.get(level)!));
  const latchAt = new Map(latches.map(({ variable }, index) => [bdd.top(variable), index]));
  const allLatches = bdd.andAll(latches.map(({ variable }) => variable));

  /** `memory` has a digit for each latch. */
  const stateAt = (aim: Aim, memory: string): State => {
    const here = bdd.andAll(
      latches.map(({ variable }, at) => (memory[at] === '1' ? variable : not(variable))),
    );
    const isIn = (set: Bdd): boolean => evaluate(bdd, set, (level) => memory[latchAt.get(level)!] === '1');
    const offered = strategy(aim, isIn).map(({ moves, then }) => ({
      moves: bdd.andExists(moves, here, allLatches),
      then,
    }));
    const next = latches.map((latch) => bdd.andExists(latch.next, here, allLatches));
    const options = choose(arena, offered, next).filter(({ moves }) => moves !== FALSE);
    const taken = bdd.orAll(options.map(({ moves, then }) => (then === 'nothing' ? FALSE : moves)));
    return { options, next: next.map((value) => bdd.and(taken, value)) };
  };

  const states: State[] = [];
  const byMemory = new Map<string, number>();
  const byFuture = new Map<string, number>();
  const numberOf = (aim: Aim, memory: string): number => {
    const key = `${aim} ${memory}`;
    if (!byMemory.has(key)) {
      const state = stateAt(aim, memory);
      const future = JSON.stringify(state);
      if (!byFuture.has(future)) byFuture.set(future, states.push(state) - 1);
      byMemory.set(key, byFuture.get(future)!);
      alphabet.budget.checkStates(byMemory.size);
    }
    return byMemory.get(key)!;
  };
  numberOf(0, '0'.repeat(latches.length));

  const edges: ColoredEdge[][] = [];
  for (const { options, next } of states) {
    const guards = new Map<number, Bdd>();
    for (const { moves, then } of options) {
      for (const successor of byValues(bdd, moves, next)) {
        const to = numberOf(then, successor.values);
        guards.set(to, bdd.or(guards.get(to) ?? FALSE, successor.moves));
      }
    }
    edges.push([...guards].map(([to, guard]) => ({ to, guard: asGuard(guard), color: 0 })));
  }
  return { alphabet, edges };
}

/** Narrows the options until each input has one move, from the best option that it has. */
function choose(arena: Arena, options: readonly Option[], next: readonly Bdd[]): Option[] {
  const { bdd, inputs, outputs } = arena;
  let chosen = FALSE;
  if (arena.form.semantics === 'moore') {
    const winning = bdd.forall(bdd.orAll(options.map(({ moves }) => moves)), inputs);
    const eager = options.map(({ moves }) => bdd.and(winning, bdd.exists(moves, inputs)));
    chosen = eager.find((choices) => choices !== FALSE)!;
  } else {
    for (const { moves } of options) chosen = bdd.ite(bdd.exists(chosen, outputs), chosen, moves);
  }
  // A latch is set, and then an output is on, only where it has to be. So nothing is left pending without need.
  const unwanted = arena.form.outputs.map((name) => arena.variable(name));
  for (const value of arena.form.semantics === 'mealy' ? [...next, ...unwanted] : unwanted) {
    chosen = bdd.and(chosen, not(bdd.and(value, bdd.andExists(chosen, not(value), outputs))));
  }
  return options.map(({ moves, then }) => {
    const taken = bdd.and(chosen, moves);
    chosen = bdd.and(chosen, not(moves));
    return { moves: taken, then };
  });
}

/** Splits `moves` by the values that `functions` take, which come as a digit each. */
function byValues(bdd: BddManager, moves: Bdd, functions: readonly Bdd[]): { moves: Bdd; values: string }[] {
  let parts = moves === FALSE ? [] : [{ moves, values: '' }];
  for (const f of functions) {
    bdd.budget.tick(parts.length);
    parts = parts.flatMap((part) =>
      [FALSE, TRUE]
        .map((value) => ({ moves: bdd.and(part.moves, value ? f : not(f)), values: part.values + value }))
        .filter((half) => half.moves !== FALSE),
    );
  }
  return parts;
}
