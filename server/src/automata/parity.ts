import { FALSE, not, TRUE } from '../boolean/bdd';
import { ALWAYS, type Condition, fin, inf, maxParity } from './acceptance';
import {
  type Automaton,
  type ColoredEdge,
  enabledLetters,
  type Graph,
  type Marks,
  type ParityAutomaton,
} from './automaton';

export function mapColors(
  graph: Graph<ColoredEdge>,
  newColor: (color: number) => number,
): Graph<ColoredEdge> {
  const { alphabet, stateNames } = graph;
  const edges = graph.edges.map((outgoing) =>
    outgoing.map(({ to, guard, color }) => ({ to, guard, color: newColor(color) })),
  );
  return { alphabet, edges, stateNames };
}

/** The lowest and highest color on any edge; 0 and 0 if there is none. */
export function colorRange(graph: Graph<ColoredEdge>): { lowest: number; highest: number } {
  let lowest = Infinity;
  let highest = 0;
  for (const edges of graph.edges) {
    for (const { color } of edges) {
      lowest = Math.min(lowest, color);
      highest = Math.max(highest, color);
    }
  }
  return { lowest: Math.min(lowest, highest), highest };
}

/** Sends the letters without an edge to a rejecting sink, which is then the last state. */
export function completed(parity: ParityAutomaton): ParityAutomaton {
  const { alphabet } = parity;
  const sink = parity.edges.length;
  const edges = parity.edges.map((outgoing) => {
    const missing = not(enabledLetters(alphabet, outgoing));
    return missing === FALSE ? outgoing : [...outgoing, { to: sink, guard: missing, color: 1 }];
  });
  if (edges.every((outgoing, state) => outgoing === parity.edges[state])) return parity;
  edges.push([{ to: sink, guard: TRUE, color: 1 }]);
  return { alphabet, edges, stateNames: parity.stateNames };
}

export function complement(parity: ParityAutomaton): ParityAutomaton {
  return mapColors(completed(parity), (color) => color + 1);
}

function withMarks(
  graph: Graph<ColoredEdge>,
  acceptance: Condition,
  setCount: number,
  marksOf: (color: number) => Marks,
): Automaton {
  const { alphabet, stateNames } = graph;
  const edges = graph.edges.map((outgoing) =>
    outgoing.map(({ to, guard, color }) => ({ to, guard, marks: marksOf(color) })),
  );
  return { alphabet, stateNames, initial: [0], edges, acceptance, setCount };
}

/** The same automaton with marks, under the simplest parity condition that its colors allow. */
export function asAutomaton(graph: Graph<ColoredEdge>): Automaton {
  const { lowest, highest } = colorRange(graph);
  const count = highest - lowest + 1;
  if (count === 1 && highest % 2 === 0) return withMarks(graph, ALWAYS, 0, () => []);
  if (count > 2) {
    return withMarks(graph, maxParity(lowest % 2 === 0 ? 'even' : 'odd', count), count, (color) => [
      color - lowest,
    ]);
  }
  return withMarks(graph, highest % 2 === 0 ? inf(0) : fin(0), 1, (color) => (color === highest ? [0] : []));
}

/** For an automaton on the colors 1 and 2: a Büchi condition, even where a simpler one would do. */
export function asBuchi(graph: Graph<ColoredEdge>): Automaton {
  return withMarks(graph, inf(0), 1, (color) => (color === 2 ? [0] : []));
}
