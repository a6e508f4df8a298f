import type { ColoredEdge, ParityAutomaton } from '../automata/automaton';
import { classOf, type ColorRange, type Target } from '../automata/classes';
import { type ColorForest, type CycleNode, leastColors } from '../automata/cycle-forest';
import { explore } from '../automata/explore';
import { reduce, trimmedForest } from '../automata/reduce';
import { finished, stateName } from './finish';
import { interior } from './interior';
import type { PrecisionCheck } from './precision';

/** Where the target has no room for all the rejecting cycles of a chain, the ones that stay liveness conditions. */
type Preference = 'inner' | 'outer';

/**
 * Counters on odd colors. A rejecting node of the cycle decomposition either keeps an odd color or
 * is counted: a run that takes more than `bound` of its own edges without leaving it is rejected.
 * No surviving run has that node's color as its highest, so the color can become even.
 */
class Counters {
  private readonly colors = new Map<CycleNode, number>();
  /** For each node, the counted nodes from the root down to it. */
  private readonly countedAbove = new Map<CycleNode | undefined, readonly CycleNode[]>([[undefined, []]]);
  private readonly innermost: (CycleNode | undefined)[] = [];

  constructor(
    private readonly forest: ColorForest,
    private readonly range: ColorRange,
    preference: Preference,
  ) {
    const needed = leastColors(forest.nodes, range.lowest);
    for (const node of forest.nodes) {
      const ceiling = node.parent ? this.colors.get(node.parent)! : range.highest;
      const [odd, even] = ceiling % 2 === 1 ? [ceiling, ceiling - 1] : [ceiling - 1, ceiling];
      const hasRoom = odd >= (node.children.length > 0 ? range.lowest + 1 : 1);
      const isWorthRoom = preference === 'outer' || odd === ceiling || needed.get(node)! <= odd;
      const keepsOdd = !node.accepting && hasRoom && isWorthRoom;
      this.colors.set(node, keepsOdd ? odd : even);
      const above = this.countedAbove.get(node.parent)!;
      this.countedAbove.set(node, node.accepting || keepsOdd ? above : [...above, node]);
      for (const edge of node.cycle) this.innermost[forest.index.source[edge]] = node;
    }
  }

  get counted(): CycleNode[] {
    return this.forest.nodes.filter((node) => this.countedAbove.get(node)!.at(-1) === node);
  }

  /** Beyond this many edges of a counted node, an n-lasso has closed a rejecting cycle. */
  safeBound(n: number): number {
    const { index, owner } = this.forest;
    const sources = (node: CycleNode): number =>
      new Set(node.cycle.filter((edge) => owner[edge] === node).map((edge) => index.source[edge])).size;
    return n * this.counted.reduce((most, node) => Math.max(most, sources(node)), 0);
  }

  build(bound: number): ParityAutomaton {
    const { index, owner } = this.forest;
    const { graph } = index;
    const countersOf = (state: number): readonly CycleNode[] => this.countedAbove.get(this.innermost[state])!;
    const { alphabet, edges, states } = explore<{ state: number; counts: number[] }, ColoredEdge>(
      graph.alphabet,
      [{ state: 0, counts: countersOf(0).map(() => 0) }],
      ({ state, counts }) => `${state} ${counts.join()}`,
      ({ state, counts }, idOf) =>
        graph.edges[state].flatMap(({ to, guard }, offset) => {
          const node = owner[index.firstEdge[state] + offset];
          const running = this.countedAbove.get(node)!.length;
          const next = countersOf(to).map((counted, at) =>
            at < running ? counts[at] + Number(counted === node) : 0,
          );
          if (next[running - 1] > bound) return [];
          return [
            {
              to: idOf({ state: to, counts: next }),
              guard,
              color: node ? this.colors.get(node)! : this.range.lowest,
            },
          ];
        }),
    );
    const stateNames = states.map(({ state, counts }) =>
      stateName(graph, state, counts.length > 0 ? `count ${counts.join('/')}` : undefined),
    );
    return { alphabet, edges, stateNames };
  }
}

/** Sound for every bound. A realizable property has a realizable one for some bound. */
export function underapproximateWithBound(
  parity: ParityAutomaton,
  target: Target,
  bound: number,
): ParityAutomaton {
  const within = classOf(target);
  const sound =
    within === 'co-safety'
      ? interior(parity)
      : new Counters(trimmedForest(parity), within, 'inner').build(bound);
  return finished(reduce(sound), within);
}

export interface CounterResult {
  readonly automaton: ParityAutomaton;
  readonly bound: number;
}

/** The reduced result for the least precise bound; `undefined` if that takes more than `mostStates`. */
export async function counter(
  check: PrecisionCheck,
  range: ColorRange,
  mostStates?: number,
): Promise<CounterResult | undefined> {
  const forest = trimmedForest(check.original);
  const [inner, outer] = (['inner', 'outer'] as const).map(
    (preference) => new Counters(forest, range, preference),
  );
  const outerCounted = new Set(outer.counted);
  const isOneChoice =
    inner.counted.length === outerCounted.size && inner.counted.every((node) => outerCounted.has(node));
  const first = await withLeastBound(inner, check, mostStates);
  const second = isOneChoice
    ? undefined
    : await withLeastBound(outer, check, first ? first.automaton.edges.length : mostStates);
  const best =
    second && (!first || second.automaton.edges.length < first.automaton.edges.length) ? second : first;
  return best && { automaton: reduce(best.automaton), bound: best.bound };
}

/** Gallops from n - 1, which is usually right, and then bisects. */
async function withLeastBound(
  counters: Counters,
  check: PrecisionCheck,
  mostStates: number | undefined,
): Promise<CounterResult | undefined> {
  const { budget } = check.original.alphabet;
  const safe = counters.safeBound(check.n);
  let best: CounterResult | undefined;
  let [tooLow, enough] = [-1, safe + 1];
  let bound = Math.min(check.n - 1, safe);
  for (let stride = 1; tooLow + 1 < enough; stride *= 2) {
    const build = (): ParityAutomaton => counters.build(bound);
    const automaton = mostStates === undefined ? build() : budget.attempt({ states: mostStates }, build);
    const isTooLow = automaton && bound < safe && !(await check.isPrecise(automaton));
    if (isTooLow) tooLow = bound;
    else [enough, best] = [bound, automaton && { automaton, bound }];
    const middle = (tooLow + enough) >> 1;
    bound = isTooLow ? Math.min(bound + stride, middle) : Math.max(bound - stride, middle);
  }
  return best;
}
