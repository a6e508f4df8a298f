import {
  ALWAYS,
  type Condition,
  foldCondition,
  holds,
  mapSets,
  negate,
  NEVER,
} from '../../automata/acceptance';
import { type Bdd, type BddManager, FALSE } from '../../boolean/bdd';

// Emerson-Lei conditions whose sets are BDDs of moves. Their Zielonka trees are never built: a node's
// children are found when the game comes to it.

/** The verdict on a play that meets each of the condition's sets again and again. */
export function acceptsAll(condition: Condition): boolean {
  return holds(condition, () => true);
}

/** The condition for plays that take only these moves. */
export function restricted(bdd: BddManager, condition: Condition, moves: Bdd): Condition {
  return mapSets(condition, (kind, set) => {
    const isMet = bdd.intersects(moves, set);
    if (isMet && !bdd.implies(moves, set)) return { kind, set };
    return isMet === (kind === 'inf') ? ALWAYS : NEVER;
  });
}

/** Sets of moves such that each play that meets them all again and again has the verdict of `acceptsAll`. */
export function decisiveSets(bdd: BddManager, root: Condition): Bdd[] {
  const sets = foldCondition<Bdd[] | undefined>(acceptsAll(root) ? root : negate(root), (part, operands) => {
    if ('set' in part) return part.kind === 'inf' ? [part.set] : undefined;
    const met = operands.filter((each) => each !== undefined);
    if (part.kind === 'and') return met.length === operands.length ? met.flat() : undefined;
    if (met.length === 0) return undefined;
    const single = bdd.orAll(met.filter(({ length }) => length === 1).flat());
    const [shortest = [FALSE]] = met.filter(({ length }) => length !== 1).sort((a, b) => a.length - b.length);
    return shortest.map((set) => bdd.or(set, single));
  });
  return [...new Set(sets)];
}

/** Whether it nests more than a GR(1) condition does. */
export function isDeep(root: Condition): boolean {
  const mixed = foldCondition<{ kinds: number; count: number }>(root, (part, operands) => {
    if ('set' in part) return { kinds: part.kind === 'inf' ? 1 : 2, count: 0 };
    const kinds = operands.reduce((all, each) => all | each.kinds, 0);
    return { kinds, count: operands.reduce((sum, each) => sum + each.count, Number(kinds === 3)) };
  });
  return mixed.count > 1;
}
