import type { Alphabet } from '../boolean/alphabet';
import type { Graph, Transition } from './automaton';

export interface Explored<State, E> extends Graph<E> {
  /** What each state stands for. The starts come first. */
  readonly states: readonly State[];
}

/** Builds what is reachable from `starts`, breadth first. States with equal keys are one state. */
export function explore<State, E>(
  alphabet: Alphabet,
  starts: readonly State[],
  keyOf: (state: State) => string | number,
  edgesOf: (state: State, idOf: (successor: State) => number) => E[],
): Explored<State, E> {
  const ids = new Map<string | number, number>();
  const states: State[] = [];
  const idOf = (state: State): number => {
    const key = keyOf(state);
    let id = ids.get(key);
    if (id === undefined) {
      id = states.push(state) - 1;
      ids.set(key, id);
      alphabet.budget.checkStates(states.length);
    }
    return id;
  };
  for (const start of starts) idOf(start);
  const edges: E[][] = [];
  let edgeCount = 0;
  while (edges.length < states.length) {
    const outgoing = edgesOf(states[edges.length], idOf);
    edges.push(outgoing);
    alphabet.budget.tick(outgoing.length);
    alphabet.budget.checkEdges((edgeCount += outgoing.length));
  }
  return { alphabet, states, edges };
}

export function predecessors({ edges }: Graph<Transition>): number[][] {
  const sources = edges.map((): number[] => []);
  for (let state = 0; state < edges.length; state++) {
    const outgoing = edges[state];
    for (let at = 0; at < outgoing.length; at++) {
      const found = sources[outgoing[at].to];
      if (found.length === 0 || found[found.length - 1] !== state) found.push(state);
    }
  }
  return sources;
}

/** For each state, whether it reaches one of `goals`. It adds to `reaches`, if that has the answer for other goals. */
export function reaching(
  sources: readonly (readonly number[])[],
  goals: readonly number[],
  reaches: boolean[] = sources.map(() => false),
): boolean[] {
  const pending = goals.slice();
  while (pending.length > 0) {
    const state = pending.pop()!;
    if (reaches[state]) continue;
    reaches[state] = true;
    const before = sources[state];
    for (let at = 0; at < before.length; at++) if (!reaches[before[at]]) pending.push(before[at]);
  }
  return reaches;
}
