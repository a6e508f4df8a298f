import type { ParityAutomaton } from '../automata/automaton';
import { colorForest } from '../automata/cycle-forest';
import { stateVerdicts } from '../automata/trim';

/** The largest co-safety language inside the automaton's: the words that reach a state that accepts everything. */
export function interior(parity: ParityAutomaton): ParityAutomaton {
  const { isUniversal } = stateVerdicts(colorForest(parity));
  const edges = parity.edges.map((outgoing, state) =>
    outgoing.map(({ to, guard }) => ({ to, guard, color: isUniversal[state] ? 2 : 1 })),
  );
  return { alphabet: parity.alphabet, edges, stateNames: parity.stateNames };
}
