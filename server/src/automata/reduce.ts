import type { ColoredEdge, Graph, ParityAutomaton } from './automaton';
import { mergeBisimilar } from './bisimulation';
import { type ColorForest, colorForest, highestNeeded, recolored } from './cycle-forest';
import { EdgeIndex } from './edge-index';
import { redirect } from './explore';
import { areEquivalent } from './inclusion';
import { colorOf } from './parity';
import { equivalentStates } from './residuals';
import { trimmed } from './trim';
import { isWeak, minimizeWeak } from './weak';

const STEPS_FOR_RESIDUALS = 400_000;
const STEPS_FOR_TRIALS = 20_000;

export function trimmedForest(graph: Graph<ColoredEdge>): ColorForest {
  const forest = colorForest(graph);
  const live = trimmed(forest);
  return live === graph ? forest : colorForest(live);
}

/** Drops dead states, and merges bisimilar states and parallel edges. Nondeterminism is allowed. */
export function tidy(graph: Graph<ColoredEdge>): Graph<ColoredEdge> {
  return mergeBisimilar(recolored(trimmedForest(graph), 0), colorOf);
}

/** A small automaton for the same language, without dead states: the smallest, if the language is weak. */
export function reduce(parity: ParityAutomaton): ParityAutomaton {
  const { budget } = parity.alphabet;
  const forest = trimmedForest(parity);
  if (isWeak(forest)) return minimizeWeak(forest);
  let current = mergeBisimilar(recolored(forest, 0), colorOf);
  while (current.edges.length > 1) {
    const known = current;
    const first = budget.attempt({ steps: STEPS_FOR_RESIDUALS }, () => equivalentStates(known));
    if (!first || first.every((leader, state) => leader === state)) break;
    let next = toLastComponents(current, first);
    if (next.edges.length === current.edges.length) next = mergeByTrial(current, first);
    if (next.edges.length === current.edges.length) break;
    current = tidy(next);
  }
  return current;
}

/**
 * Of the states with one language, only those in the last component are needed (Schewe, "Beyond
 * hyper-minimisation", 2010): a run is redirected only when it leaves a component, so finitely often.
 */
function toLastComponents(parity: ParityAutomaton, first: readonly number[]): ParityAutomaton {
  const component = new EdgeIndex(parity).components();
  const last = first.slice();
  first.forEach((leader, state) => {
    if (component[state] < component[last[leader]]) last[leader] = state;
  });
  const replacement = (state: number): number =>
    component[last[first[state]]] < component[state] ? last[first[state]] : state;
  return redirect(parity, replacement, colorOf);
}

/** Replaces states by others with the same language, wherever an exact check shows that nothing changes. */
function mergeByTrial(parity: ParityAutomaton, first: readonly number[]): ParityAutomaton {
  let best = parity;
  let replacement = [...first.keys()];
  parity.alphabet.budget.attempt({ steps: STEPS_FOR_TRIALS }, () => {
    for (let dropped = first.length - 1; dropped >= 0; dropped--) {
      for (let kept = 0; kept < first.length; kept++) {
        if (kept === dropped || first[kept] !== first[dropped] || replacement[kept] !== kept) continue;
        const trial = replacement.map((state) => (state === dropped ? kept : state));
        const candidate = redirect(parity, (state) => trial[state], colorOf);
        if (!areEquivalent(parity, candidate)) continue;
        [best, replacement] = [candidate, trial];
        break;
      }
    }
  });
  return best;
}

/** The fewest colors that the automaton's cycles allow. Weak languages get Büchi's, other ties start at 0. */
export function withFewestColors(graph: Graph<ColoredEdge>): Graph<ColoredEdge> {
  const forest = colorForest(graph);
  const fromZero = highestNeeded(forest.nodes, 0) + 1;
  const fromOne = highestNeeded(forest.nodes, 1);
  const lowest = fromOne < fromZero || (fromOne === 2 && fromZero === 2) ? 1 : 0;
  return redirect(recolored(forest, lowest), Number, colorOf);
}
