import type { ColoredEdge, Graph, ParityAutomaton, Transition } from '../../automata/automaton';
import { decompose } from '../../automata/cycles/alternating-cycle-decomposition';
import { predecessors } from '../../automata/explore';
import { completed } from '../../automata/parity';
import { type Pair, product } from '../../automata/product';
import { trimmedDecomposition } from '../../automata/reduction/reduce';
import { type Bdd, FALSE } from '../../boolean/bdd';
import { losingOnlyAtMissingEdges } from './missing-edges';

interface JointEdge extends Transition {
  /** The original's edge, if it goes on where the candidate has none. */
  readonly lost?: ColoredEdge;
}

/** Ways for the candidate's run to end, from one state and on one color of the original. */
interface Failure {
  /** States of the joint run. */
  readonly sources: Set<number>;
  letters: Bdd;
  /** The original's states afterwards. */
  readonly targets: Set<number>;
}

/**
 * Tries to prove that `candidate` loses no n-lasso of `original`; false only means that no proof was
 * found. If a run ends no sooner than at the nth letter, its last letters were a whole round of the
 * lasso's loop, and so repeat for ever. No lasso is lost if the original rejects every such repetition.
 * Letters are only known by their guards, so this takes polynomial time for any number of propositions.
 */
export function isPreciseByLastRound(given: ParityAutomaton, offered: ParityAutomaton, n: number): boolean {
  const original = trimmedDecomposition(given).index.graph;
  const candidate = losingOnlyAtMissingEdges(original, offered);
  if (!candidate) return false;
  const sink = candidate.edges.length;
  const joint = product(
    original,
    completed(candidate),
    [[0, 0]],
    (to, guard, a, b): JointEdge => ({ to, guard, lost: b.to === sink ? a : undefined }),
    { isSettled: (_, state) => state === sink },
  );
  if (canFailWithin(joint, n - 1)) return false;
  const lettersBefore = lookBack(joint);
  return failuresOf(original, joint).every(({ sources, letters, targets }) => {
    const last = [...lettersBefore(sources, n - 1), letters];
    return last.every((_, start) => !acceptsRounds(original, targets, last.slice(start)));
  });
}

function canFailWithin(joint: Graph<JointEdge>, letters: number): boolean {
  const distances = new Map([[0, 0]]);
  for (const [state, distance] of distances) {
    if (distance >= letters) break;
    for (const { to, lost } of joint.edges[state]) {
      if (lost) return true;
      if (!distances.has(to)) distances.set(to, distance + 1);
    }
  }
  return false;
}

function failuresOf(original: ParityAutomaton, joint: Graph<JointEdge>): Failure[] {
  const keys = new Map(
    original.edges.flatMap((edges, state) => edges.map((edge) => [edge, `${state} ${edge.color}`] as const)),
  );
  const failures = new Map<string, Failure>();
  joint.edges.forEach((edges, source) => {
    for (const { guard, lost } of edges) {
      if (!lost) continue;
      const key = keys.get(lost)!;
      const failure = failures.get(key) ?? { sources: new Set(), letters: FALSE, targets: new Set() };
      failures.set(key, failure);
      failure.sources.add(source);
      failure.letters = joint.alphabet.bdd.or(failure.letters, guard);
      failure.targets.add(lost.to);
    }
  });
  return [...failures.values()];
}

/** A function that gives, for each of the last steps into some states, the letters that can be read there. */
function lookBack(graph: Graph<Transition>): (states: ReadonlySet<number>, steps: number) => Bdd[] {
  const { bdd, budget } = graph.alphabet;
  const sources = predecessors(graph);
  const arriving = sources.map(() => FALSE);
  for (const edges of graph.edges)
    for (const { to, guard } of edges) arriving[to] = bdd.or(arriving[to], guard);
  return (states, steps) => {
    const guards: Bdd[] = [];
    for (let layer = states; guards.length < steps;) {
      const earlier = new Set<number>();
      let letters = FALSE;
      for (const state of layer) {
        budget.tick(sources[state].length);
        letters = bdd.or(letters, arriving[state]);
        for (const source of sources[state]) earlier.add(source);
      }
      guards.unshift(letters);
      layer = earlier;
    }
    return guards;
  };
}

/** Whether one of `starts` accepts a word whose letters meet these guards in turn, again and again. */
function acceptsRounds(
  parity: ParityAutomaton,
  starts: ReadonlySet<number>,
  guards: readonly Bdd[],
): boolean {
  const ring = {
    alphabet: parity.alphabet,
    edges: guards.map((guard, at) => [{ to: (at + 1) % guards.length, guard }]),
  };
  const runs = product(
    parity,
    ring,
    [...starts].map((state): Pair => [state, 0]),
    (to, guard, { color }): ColoredEdge => ({ to, guard, color }),
  );
  return decompose(runs).nodes.some(({ accepting }) => accepting);
}
