import type { ColoredEdge, ParityAutomaton } from '../../automata/automaton';
import type { Alphabet } from '../../boolean/alphabet';
import { type Bdd, type BddManager, FALSE, not, TRUE } from '../../boolean/bdd';
import { substitution } from '../../boolean/functions';
import type { Arena } from './arena';
import type { Strategy } from './strategy';

/** All that decides a state's future, as functions of the letter. Many values of the latches agree in it. */
interface State {
  readonly pursuing: Bdd;
  readonly excused: Bdd;
  readonly next: readonly Bdd[];
}

/**
 * The reachable part of a winning strategy, as a Mealy machine: in each state, each input has exactly one
 * letter with an edge. Under Moore semantics that letter's outputs depend on the state alone.
 */
export function machineOf(strategy: Strategy, alphabet: Alphabet): ParityAutomaton {
  const { arena, latches } = strategy;
  const { bdd, form } = arena;
  // From here on nothing is tidied, so the levels stay as they are.
  const names = new Map(
    [...form.inputs, ...form.outputs].map((name) => [bdd.top(arena.variable(name)), name]),
  );
  const asGuard = substitution(bdd, alphabet.bdd, (level) => alphabet.proposition(names.get(level)!));
  const allLatches = bdd.andAll(latches.map(({ variable }) => variable));

  /** `memory` has a digit for each latch. Without it, nothing more is asked of the system. */
  const stateAt = (memory: string | undefined): State => {
    if (memory === undefined) return { pursuing: FALSE, excused: choose(arena, TRUE, []), next: [] };
    const here = bdd.andAll(
      latches.map(({ variable }, at) => (memory[at] === '1' ? variable : not(variable))),
    );
    const now = (f: Bdd): Bdd => bdd.andExists(f, here, allLatches);
    const excused = now(strategy.excused);
    const next = latches.map((latch) => bdd.and(not(excused), now(latch.next)));
    const chosen = choose(arena, now(strategy.moves), next.slice(0, arena.latches.length));
    return {
      pursuing: bdd.and(chosen, not(excused)),
      excused: bdd.and(chosen, excused),
      next: next.map((value) => bdd.and(chosen, value)),
    };
  };

  const states: State[] = [];
  const byMemory = new Map<string | undefined, number>();
  const byFuture = new Map<string, number>();
  const numberOf = (memory?: string): number => {
    if (!byMemory.has(memory)) {
      const state = stateAt(memory);
      const future = JSON.stringify(state);
      if (!byFuture.has(future)) byFuture.set(future, states.push(state) - 1);
      byMemory.set(memory, byFuture.get(future)!);
      alphabet.budget.checkStates(byMemory.size);
    }
    return byMemory.get(memory)!;
  };

  numberOf('0'.repeat(latches.length));
  const edges: ColoredEdge[][] = [];
  for (const { pursuing, excused, next } of states) {
    const guards = new Map<number, Bdd>();
    for (const { moves, values } of [
      ...byValues(bdd, pursuing, next),
      ...(excused === FALSE ? [] : [{ moves: excused, values: undefined }]),
    ]) {
      const to = numberOf(values);
      guards.set(to, bdd.or(guards.get(to) ?? FALSE, moves));
    }
    edges.push([...guards].map(([to, guard]) => ({ to, guard: asGuard(guard), color: 0 })));
  }
  return { alphabet, edges };
}

/** Narrows the moves until each input has one. A latch is set, and then an output is on, only where it has to be, so nothing is left pending without need. */
function choose(arena: Arena, moves: Bdd, next: readonly Bdd[]): Bdd {
  const { bdd, outputs, form } = arena;
  const unwanted = [
    ...(form.semantics === 'mealy' ? next : []),
    ...form.outputs.map((name) => arena.variable(name)),
  ];
  return unwanted.reduce(
    (chosen, value) => bdd.and(chosen, not(bdd.and(value, bdd.andExists(chosen, not(value), outputs)))),
    moves,
  );
}

/** Splits `moves` by the values that `functions` take, which come as a digit each. */
export function byValues(
  bdd: BddManager,
  moves: Bdd,
  functions: readonly Bdd[],
): { moves: Bdd; values: string }[] {
  let parts = moves === FALSE ? [] : [{ moves, values: '' }];
  for (const f of functions) {
    bdd.budget.tick(parts.length);
    bdd.budget.checkStates(parts.length);
    parts = parts.flatMap((part) =>
      [FALSE, TRUE]
        .map((value) => ({ moves: bdd.and(part.moves, value ? f : not(f)), values: part.values + value }))
        .filter((half) => half.moves !== FALSE),
    );
  }
  return parts;
}
