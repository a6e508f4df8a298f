import type { ParityAutomaton } from '../automaton';
import { stableBlocks } from './bisimulation';
import { EdgeIndex } from '../edge-index';
import { predecessors, reaching } from '../explore';
import { areEquivalent, disagreements, twoColorProduct } from '../cycles/inclusion';
import { completed } from '../parity';
import type { Pair } from '../product';
import { redirect } from '../redirect';
import { Samples } from '../cycles/samples';

const STEPS_FOR_LANGUAGES = 400_000;
const STEPS_FOR_TRIALS = 2500;

/**
 * Drops states of a trimmed automaton for others that accept the same words. Bisimulation misses
 * these, since their colors differ. Gives the automaton itself if it finds none.
 */
export function mergeEquivalent(parity: ParityAutomaton): ParityAutomaton {
  const samples = new Samples(parity);
  // States with one language share a block. The converse is only likely.
  const blockOf = stableBlocks(parity, {
    isDeterministic: true,
    initial: samples.blocks(),
    ignoresColors: true,
  });
  if (new Set(blockOf).size === blockOf.length) return parity;
  const moved = parity.alphabet.budget.attempt({ steps: STEPS_FOR_LANGUAGES }, () =>
    toLastComponents(parity, blockOf),
  );
  return moved && moved.edges.length < parity.edges.length ? moved : mergeByTrial(parity, blockOf, samples);
}

/**
 * Of the states with one language, only those in the last component are needed (Schewe, "Beyond
 * hyper-minimisation", 2010): a run is redirected only when it leaves a component, so finitely often.
 */
function toLastComponents(parity: ParityAutomaton, blockOf: readonly number[]): ParityAutomaton | undefined {
  const component = new EdgeIndex(parity).components();
  const replacement = [...blockOf.keys()];
  let unplaced = replacement.toSorted((a, b) => component[a] - component[b]);
  while (unplaced.length > 0) {
    const leaders = new Map<number, number>();
    const guesses: Pair[] = [];
    for (const state of unplaced) {
      const leader = leaders.get(blockOf[state]);
      if (leader === undefined) leaders.set(blockOf[state], state);
      else if (component[leader] < component[state]) guesses.push([leader, state]);
    }
    const differs = guesses.length > 0 ? differingPairs(parity, guesses) : [];
    unplaced = [];
    guesses.forEach(([leader, state], guess) => {
      if (differs[guess]) unplaced.push(state);
      else replacement[state] = leader;
    });
  }
  return replacement.some((leader, state) => leader !== state)
    ? redirect(parity, (state) => replacement[state])
    : undefined;
}

/** The states of a stable block lack the same edges, so they can differ only on a cycle. */
function differingPairs(parity: ParityAutomaton, pairs: readonly Pair[]): boolean[] {
  const graph = twoColorProduct(parity, parity, pairs, {
    isSettled: (first, second) => first === second,
    isDeterministic: true,
  });
  const index = new EdgeIndex(graph);
  const cycles = index.cycles();
  const witnesses = [...disagreements(index, 0, cycles), ...disagreements(index, 1, cycles)];
  return reaching(
    predecessors(graph),
    witnesses.map(({ cycle }) => index.source[cycle[0]]),
  );
}

/** Replaces states by others of their block, wherever an exact check shows that nothing changes. */
function mergeByTrial(
  parity: ParityAutomaton,
  blockOf: readonly number[],
  samples: Samples,
): ParityAutomaton {
  const { budget } = parity.alphabet;
  const complete = completed(parity);
  let best = parity;
  let replacement = [...blockOf.keys()];
  budget.attempt({ steps: STEPS_FOR_TRIALS }, () => {
    for (let dropped = blockOf.length - 1; dropped >= 0; dropped--) {
      for (let kept = 0; kept < blockOf.length; kept++) {
        budget.tick();
        if (kept === dropped || blockOf[kept] !== blockOf[dropped] || replacement[kept] !== kept) continue;
        const trial = replacement.map((state) => (state === dropped ? kept : state));
        if (samples.refute(kept, trial)) continue;
        const candidate = redirect(parity, (state) => trial[state]);
        if (!areEquivalent(complete, candidate)) continue;
        [best, replacement] = [candidate, trial];
        break;
      }
    }
  });
  return best;
}
