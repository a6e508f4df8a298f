import { type Bdd, FALSE, not, TRUE } from './bdd';
import { evaluate, sizeOf, substitution, variablesOf } from './functions';
import type { Workspace } from './workspace';

const CLUSTER_NODES = 2000;

/** A latch that starts false. `primed` is the variable for its next value, right beside its own. */
export interface StateBit {
  readonly variable: Bdd;
  readonly primed: Bdd;
  readonly next: Bdd;
}

/** A part of the relation, with the variables that no later part mentions. */
interface Stage {
  readonly cluster: Bdd;
  readonly quantified: Bdd;
}

/**
 * A transition relation in parts, with early quantification (Burch, Clarke and Long, 1991). All its methods may
 * tidy, and hold their own arguments.
 */
export class Transitions {
  private readonly clusters: Bdd[];
  private forward?: Stage[];
  private backward?: Stage[];

  /** A step gives values to the `free` variables that meet the constraints. All BDDs given must stay alive. */
  constructor(
    private readonly space: Workspace,
    private readonly bits: readonly StateBit[],
    private readonly free: readonly Bdd[],
    constraints: readonly Bdd[],
  ) {
    const { bdd } = space;
    const updates = bits.map(({ primed, next }) => not(bdd.xor(primed, next)));
    this.clusters = clustered(space, inQuantifyingOrder(space, [...constraints, ...updates]));
  }

  holdsInitially(states: Bdd): boolean {
    return evaluate(this.space.bdd, states, () => false);
  }

  image(states: Bdd): Bdd {
    this.forward ??= this.schedule([...this.free, ...this.bits.map(({ variable }) => variable)]);
    return this.renamed(this.product(states, this.forward), 'primed', 'variable');
  }

  /** The states with one of `moves` into `states`. */
  preimage(states: Bdd, moves = TRUE): Bdd {
    this.backward ??= this.schedule([...this.free, ...this.bits.map(({ primed }) => primed)]);
    return this.product(this.space.bdd.and(moves, this.renamed(states, 'variable', 'primed')), this.backward);
  }

  /** The result is kept. */
  reachable(): Bdd {
    const { space } = this;
    const { bdd } = space;
    let reached = bdd.andAll(this.bits.map(({ variable }) => not(variable)));
    let frontier = reached;
    return space.holding(
      () => [reached, frontier],
      () => {
        while (frontier !== FALSE) {
          const limit = sizeOf(bdd, [frontier]);
          frontier = bdd.and(
            this.image(sizeOf(bdd, [reached], limit) < limit ? reached : frontier),
            not(reached),
          );
          reached = bdd.or(reached, frontier);
        }
        return space.keep(reached);
      },
    );
  }

  private product(start: Bdd, stages: readonly Stage[]): Bdd {
    return stages.reduce((rest, { cluster, quantified }) => {
      const result = this.space.bdd.andExists(rest, cluster, quantified);
      this.space.tidy(result);
      return result;
    }, start);
  }

  private renamed(f: Bdd, from: keyof StateBit, to: keyof StateBit): Bdd {
    const { bdd } = this.space;
    const partners = new Map(this.bits.map((bit) => [bdd.top(bit[from]), bit[to]]));
    return substitution(bdd, bdd, (level) => partners.get(level) ?? bdd.variable(level))(f);
  }

  private schedule(variables: readonly Bdd[]): Stage[] {
    const { space, clusters } = this;
    const lastUse = new Map(
      clusters.flatMap((cluster, at) => variablesOf(space.bdd, [cluster]).map((each) => [each, at] as const)),
    );
    return clusters.map((cluster, at) => ({
      cluster,
      quantified: space.keep(space.bdd.andAll(variables.filter((each) => (lastUse.get(each) ?? 0) === at))),
    }));
  }
}

/** Next comes the part that frees the most variables and brings in the fewest. */
function inQuantifyingOrder({ bdd }: Workspace, parts: readonly Bdd[]): Bdd[] {
  const left = new Map(parts.map((part) => [part, variablesOf(bdd, [part])]));
  const uses = new Map<Bdd, number>();
  for (const variable of [...left.values()].flat()) uses.set(variable, (uses.get(variable) ?? 0) + 1);
  const seen = new Set<Bdd>();
  const gainOf = (variables: readonly Bdd[]): number =>
    variables.reduce((sum, each) => sum + 1 / uses.get(each)! - (seen.has(each) ? 0 : 1), 0);
  const order: Bdd[] = [];
  while (left.size > 0) {
    bdd.budget.tick(left.size);
    let [best, bestGain] = [TRUE, -Infinity];
    for (const [part, variables] of left) {
      const gain = gainOf(variables);
      if (gain > bestGain) [best, bestGain] = [part, gain];
    }
    for (const variable of left.get(best)!) {
      uses.set(variable, uses.get(variable)! - 1);
      seen.add(variable);
    }
    left.delete(best);
    order.push(best);
  }
  return order;
}

/** Conjoins neighbours while they stay small. There is at least one cluster, and they are kept. */
function clustered(space: Workspace, parts: readonly Bdd[]): Bdd[] {
  const { bdd } = space;
  const isSmall = (f: Bdd): boolean => sizeOf(bdd, [f], CLUSTER_NODES) <= CLUSTER_NODES;
  const clusters = [TRUE];
  for (const part of parts) {
    const last = clusters.at(-1)!;
    const joined = isSmall(last) && isSmall(part) ? bdd.and(last, part) : undefined;
    if (joined !== undefined && isSmall(joined)) clusters[clusters.length - 1] = joined;
    else clusters.push(part);
    space.tidy(...clusters, ...parts);
  }
  return clusters.map((cluster) => space.keep(cluster));
}
