import { evaluate } from '../boolean/functions';
import type { ParityAutomaton } from './automaton';
import { stableBlocks } from './bisimulation';
import { EdgeIndex } from './edge-index';
import { predecessors, reaching } from './explore';
import { disagreements, twoColorProduct } from './inclusion';
import type { Pair } from './product';
import { letterOf } from './walks';

const SAMPLE_WORDS = 12;

/** For each state of a trimmed automaton, the first state that accepts the same words. */
export function equivalentStates(parity: ParityAutomaton): number[] {
  const blockOf = stableBlocks(parity, () => 0, sampledBlocks(parity));
  const first = [...blockOf.keys()];
  let unplaced = first.slice();
  while (unplaced.length > 0) {
    const leaders = new Map<number, number>();
    const guesses: Pair[] = [];
    for (const state of unplaced) {
      const leader = leaders.get(blockOf[state]);
      if (leader === undefined) leaders.set(blockOf[state], state);
      else guesses.push([leader, state]);
    }
    const differs = differingPairs(parity, guesses);
    unplaced = [];
    guesses.forEach(([leader, state], guess) => {
      if (differs[guess]) unplaced.push(state);
      else first[state] = leader;
    });
  }
  return first;
}

/** The states of a stable block lack the same edges, so they can differ only on a cycle. */
function differingPairs(parity: ParityAutomaton, pairs: readonly Pair[]): boolean[] {
  const graph = twoColorProduct(parity, parity, pairs);
  const index = new EdgeIndex(graph);
  const witnesses = [...disagreements(index, 0), ...disagreements(index, 1)];
  return reaching(
    predecessors(graph),
    witnesses.map(({ cycle }) => index.source[cycle[0]]),
  );
}

/** Groups the states by which of a few one-letter loops they accept, to spare most exact checks. */
function sampledBlocks(parity: ParityAutomaton): number[] {
  const { alphabet, edges } = parity;
  const guards = [...new Set(edges.flatMap((outgoing) => outgoing.map(({ guard }) => guard)))];
  const verdicts = edges.map(() => 0);
  const stride = Math.ceil(guards.length / SAMPLE_WORDS);
  for (let at = 0; at < guards.length; at += stride) {
    const letter = letterOf(alphabet, guards[at]);
    const valueOf = (variable: number): boolean => letter[variable];
    const taken = edges.map((outgoing) =>
      outgoing.find(({ guard }) => evaluate(alphabet.bdd, guard, valueOf)),
    );
    const accepts: (boolean | undefined)[] = edges.map(() => undefined);
    for (let start = 0; start < edges.length; start++) {
      const path = new Set<number>();
      let state = start;
      while (accepts[state] === undefined && taken[state] && !path.has(state)) {
        path.add(state);
        state = taken[state]!.to;
      }
      let highest = -1;
      for (const visited of path) {
        if (visited === state || highest >= 0) highest = Math.max(highest, taken[visited]!.color);
      }
      const verdict = accepts[state] ?? highest % 2 === 0;
      for (const visited of path) accepts[visited] = verdict;
      verdicts[start] = 2 * verdicts[start] + Number(verdict);
    }
  }
  const blocks = new Map([...new Set(verdicts)].map((verdict, block) => [verdict, block]));
  return verdicts.map((verdict) => blocks.get(verdict)!);
}
