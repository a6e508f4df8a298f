import type { ColoredEdge, Graph, Transition } from '../automaton';
import { type Cycle, EdgeIndex } from '../edge-index';

export interface CycleNode {
  readonly cycle: Cycle;
  readonly accepting: boolean;
  readonly parent: CycleNode | undefined;
  /** The largest cycles inside this one with the opposite verdict. */
  readonly children: CycleNode[];
}

/**
 * The alternating cycle decomposition (Casares, Colcombet and Fijalkow, "Optimal transformations of
 * games and automata using Muller conditions", 2021). Each root is a strongly connected component.
 * Parents come before their children.
 */
export function alternatingCycleDecomposition(
  index: EdgeIndex<Transition>,
  accepts: (cycle: Cycle) => boolean,
  largestWithin: (cycle: Cycle, accepting: boolean) => Cycle[],
): CycleNode[] {
  const nodes = index
    .cycles()
    .map((cycle): CycleNode => ({ cycle, accepting: accepts(cycle), parent: undefined, children: [] }));
  for (const parent of nodes) {
    for (const cycle of largestWithin(parent.cycle, !parent.accepting)) {
      const child: CycleNode = { cycle, accepting: !parent.accepting, parent, children: [] };
      parent.children.push(child);
      nodes.push(child);
    }
  }
  return nodes;
}

/** The cycle decomposition of a parity automaton, where siblings share no state. */
export interface Decomposition {
  readonly index: EdgeIndex<ColoredEdge>;
  readonly nodes: readonly CycleNode[];
  /** The innermost node of each edge, if it is on a cycle. A cycle through it within that node has the node's verdict. */
  readonly owner: readonly (CycleNode | undefined)[];
}

export function decompose(graph: Graph<ColoredEdge>): Decomposition {
  const index = new EdgeIndex(graph);
  const { edges } = index;
  const accepts = (cycle: Cycle): boolean => highestColor(edges, cycle) % 2 === 0;

  const largestWithin = (outer: Cycle, accepting: boolean): Cycle[] => {
    const found: Cycle[] = [];
    const pending = [outer];
    for (const cycle of pending) {
      let wanted = -1;
      for (let at = 0; at < cycle.length; at++) {
        const { color } = edges[cycle[at]];
        if (color > wanted && (color % 2 === 0) === accepting) wanted = color;
      }
      if (wanted < 0) continue;
      for (const inner of index.cycles(cycle.filter((edge) => edges[edge].color <= wanted))) {
        (accepts(inner) === accepting ? found : pending).push(inner);
      }
    }
    return found;
  };

  const nodes = alternatingCycleDecomposition(index, accepts, largestWithin);
  const owner = edges.map((): CycleNode | undefined => undefined);
  for (const node of nodes) node.cycle.forEach((edge) => (owner[edge] = node));
  return { index, nodes, owner };
}

function highestColor(edges: readonly ColoredEdge[], cycle: Cycle): number {
  let highest = 0;
  for (let at = 0; at < cycle.length; at++) highest = Math.max(highest, edges[cycle[at]].color);
  return highest;
}

/** The least color from `lowest` up that each node can have (Carton and Maceiras, 1999). */
export function leastColors(nodes: readonly CycleNode[], lowest: number): Map<CycleNode, number> {
  const colors = new Map<CycleNode, number>();
  for (const node of nodes.toReversed()) {
    let color = lowest;
    for (const child of node.children) color = Math.max(color, colors.get(child)!);
    colors.set(node, (color % 2 === 0) === node.accepting ? color : color + 1);
  }
  return colors;
}

/** The highest color that the cycles need when colors start at `lowest`. */
export function highestNeeded(nodes: readonly CycleNode[], lowest: number): number {
  let highest = lowest;
  for (const color of leastColors(nodes, lowest).values()) highest = Math.max(highest, color);
  return highest;
}

/** The same graph and language with the least colors from `lowest` up. */
export function recolored({ index, nodes, owner }: Decomposition, lowest: number): Graph<ColoredEdge> {
  const colors = leastColors(nodes, lowest);
  const { alphabet, stateNames } = index.graph;
  let number = 0;
  const edges = index.graph.edges.map((outgoing) =>
    outgoing.map((edge) => {
      const node = owner[number++];
      const color = node ? colors.get(node)! : lowest;
      return color === edge.color ? edge : { to: edge.to, guard: edge.guard, color };
    }),
  );
  return { alphabet, edges, stateNames };
}
