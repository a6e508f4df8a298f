import type { Graph, Transition } from './automaton';

/** The numbers of edges that are strongly connected, so that one closed walk takes them all. */
export type Cycle = readonly number[];

const UNSEEN = -1;
const OPEN = -2;

/** Numbers a graph's edges, state by state, and finds the strongly connected parts of any set of them. */
export class EdgeIndex<E extends Transition> {
  readonly edges: E[] = [];
  readonly source: number[] = [];
  /** The number of each state's first edge. */
  readonly firstEdge: number[] = [];

  // Scratch space, so that a search costs only as much as the edges that it is given.
  private readonly head: number[];
  private readonly nextEdge: number[];
  private readonly order: number[];
  private readonly lowLink: number[];
  private readonly component: number[];

  constructor(readonly graph: Graph<E>) {
    for (let state = 0; state < graph.edges.length; state++) {
      const outgoing = graph.edges[state];
      this.firstEdge.push(this.edges.length);
      for (let at = 0; at < outgoing.length; at++) {
        this.edges.push(outgoing[at]);
        this.source.push(state);
      }
    }
    this.nextEdge = this.source.slice();
    this.head = this.firstEdge.map(() => -1);
    this.order = this.head.slice();
    this.lowLink = this.head.slice();
    this.component = this.head.slice();
  }

  all(): number[] {
    return this.source.map((_, edge) => edge);
  }

  /** The largest cycles within `subset`. */
  cycles(subset: readonly number[] = this.all()): Cycle[] {
    const { component, source, edges } = this;
    const byComponent = new Array<number[] | undefined>(this.label(subset));
    const cycles: number[][] = [];
    for (let at = 0; at < subset.length; at++) {
      const edge = subset[at];
      const id = component[source[edge]];
      if (id !== component[edges[edge].to]) continue;
      const members = byComponent[id];
      if (members) members.push(edge);
      else cycles.push((byComponent[id] = [edge]));
    }
    return cycles;
  }

  /** Each state's strongly connected component. No edge leads to a higher number. */
  components(): number[] {
    this.component.fill(UNSEEN);
    let count = this.label(this.all());
    return this.component.map((id) => (id === UNSEEN ? count++ : id));
  }

  /** Tarjan's algorithm, with an explicit stack. Returns the number of components. */
  private label(subset: readonly number[]): number {
    const { head, nextEdge, order, lowLink, component, source, edges } = this;
    this.graph.alphabet.budget.tick(subset.length);
    for (let at = subset.length - 1; at >= 0; at--) {
      const edge = subset[at];
      nextEdge[edge] = head[source[edge]];
      head[source[edge]] = edge;
      component[source[edge]] = component[edges[edge].to] = UNSEEN;
    }
    const path: number[] = [];
    const open: number[] = [];
    let visited = 0;
    let count = 0;
    const enter = (state: number): void => {
      order[state] = lowLink[state] = visited++;
      component[state] = OPEN;
      path.push(state);
      open.push(state);
    };
    for (let at = 0; at < subset.length; at++) {
      if (component[source[subset[at]]] === UNSEEN) enter(source[subset[at]]);
      while (path.length > 0) {
        const state = path[path.length - 1];
        const edge = head[state];
        if (edge >= 0) {
          head[state] = nextEdge[edge];
          const { to } = edges[edge];
          if (component[to] === UNSEEN) enter(to);
          else if (component[to] === OPEN) lowLink[state] = Math.min(lowLink[state], order[to]);
          continue;
        }
        path.pop();
        if (lowLink[state] === order[state]) {
          while (component[state] === OPEN) component[open.pop()!] = count;
          count++;
        } else {
          const parent = path[path.length - 1];
          lowLink[parent] = Math.min(lowLink[parent], lowLink[state]);
        }
      }
    }
    return count;
  }
}
