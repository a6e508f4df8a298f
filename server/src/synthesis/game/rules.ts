import { type Bdd, FALSE, not, TRUE } from '../../boolean/bdd';
import { sizeOf, support } from '../../boolean/functions';
import type { Arena } from './arena';

/** Safety constraints are conjoined up to this many nodes, and stay apart beyond. */
const CLUSTER_NODES = 4000;

interface Cluster {
  readonly constraint: Bdd;
  /** Those that no later cluster mentions. */
  readonly outputs: Bdd;
}

/** Who can force what in one step. The system must keep `safety`, unless its move is an `escape`, which wins. */
export class Rules {
  private readonly clusters: Cluster[];
  /** Mealy: the states and inputs that have an escape. */
  private readonly excused: Bdd;
  private readonly isMealy: boolean;
  private readonly inputs: Bdd;
  /** What safety asks of every letter, such as one grant at a time. */
  private readonly letters: Bdd;

  constructor(
    readonly arena: Arena,
    readonly safety: readonly Bdd[],
    readonly escape: Bdd,
    /** The system sets the inputs too, so it wins where some play does. */
    isCooperative = false,
  ) {
    const { bdd } = arena;
    const inputs = (this.inputs = isCooperative ? TRUE : arena.inputs);
    const outputs = isCooperative ? arena.keep(bdd.and(arena.inputs, arena.outputs)) : arena.outputs;
    arena.keep(escape);
    this.isMealy = isCooperative || arena.form.semantics === 'mealy';
    this.excused = arena.keep(this.isMealy ? bdd.exists(escape, outputs) : FALSE);
    const constraints = clustered(arena, safety).map((constraint) =>
      this.isMealy ? constraint : arena.keep(bdd.forall(bdd.or(escape, constraint), inputs)),
    );
    const isLatch = new Set(arena.latches.map(({ variable }) => bdd.top(variable)));
    const stateless = safety.filter(
      (constraint) => !support(bdd, [constraint]).some((level) => isLatch.has(level)),
    );
    this.letters = clustered(arena, stateless)[0];
    let unquantified = outputs;
    this.clusters = constraints.map((constraint, index) => {
      const later = bdd.variableSet(support(bdd, constraints.slice(index + 1)));
      const now = arena.keep(bdd.exists(unquantified, later));
      unquantified = bdd.exists(unquantified, now);
      return { constraint, outputs: now };
    });
  }

  /** Of the safe moves, those that lead into `states`. Unsafe ones may be among them. */
  into(states: Bdd): Bdd {
    return this.arena.beforeWithin(states, this.letters);
  }

  /** The first half of `force`. It distributes over union, so a fixpoint's constant part is done once. */
  offer(moves: Bdd): Bdd {
    return this.isMealy ? this.withSafeOutputs(moves) : moves;
  }

  /** The states from which the system can force an escape, or a safe move among those offered. */
  force(offered: Bdd): Bdd {
    const {
      arena: { bdd },
      inputs,
    } = this;
    if (this.isMealy) return not(bdd.andExists(not(this.excused), not(offered), inputs));
    return this.withSafeOutputs(not(bdd.andExists(not(this.escape), not(offered), inputs)));
  }

  private withSafeOutputs(moves: Bdd): Bdd {
    return this.clusters.reduce(
      (rest, { constraint, outputs }) => this.arena.bdd.andExists(rest, constraint, outputs),
      moves,
    );
  }
}

/** At least one cluster. They are kept. */
function clustered(arena: Arena, constraints: readonly Bdd[]): Bdd[] {
  const { bdd } = arena;
  const clusters = [TRUE];
  for (const constraint of constraints.toSorted((f, g) => bdd.top(g) - bdd.top(f))) {
    const joined = bdd.and(clusters.at(-1)!, constraint);
    if (sizeOf(bdd, [joined], CLUSTER_NODES) > CLUSTER_NODES) clusters.push(constraint);
    else clusters[clusters.length - 1] = joined;
    arena.holding(
      () => clusters,
      () => arena.tidy(),
    );
  }
  return clusters.map((cluster) => arena.keep(cluster));
}
