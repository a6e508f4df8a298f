import { type ColoredEdge, type Graph, hasDisjointGuards, type ParityAutomaton } from './automaton';
import { determinizeWeak } from './breakpoint';
import type { BuchiAutomaton } from './buchi';
import { colorForest, recolored } from './cycle-forest';
import { safra } from './safra';
import { smallBuchi } from './simulation';
import { isWeak } from './weak';

export function determinize(buchi: BuchiAutomaton): ParityAutomaton {
  if (hasDisjointGuards(buchi)) return buchi;
  const forest = colorForest(buchi);
  return isWeak(forest) ? determinizeWeak(recolored(forest, 1)) : safra(buchi);
}

/** For any parity automaton; one that is deterministic stays as it is. */
export function asDeterministic(graph: Graph<ColoredEdge>): ParityAutomaton {
  return hasDisjointGuards(graph) ? graph : determinize(smallBuchi(graph));
}
