import { setsOf } from '../../automata/acceptance';
import { type Budget, risingEfforts } from '../../base/budget';
import { type Bdd, FALSE, not, TRUE } from '../../boolean/bdd';
import { sizeOf, substitution, variablesOf } from '../../boolean/functions';
import { Transitions } from '../../boolean/transitions';
import { Workspace } from '../../boolean/workspace';
import type { Game } from './fixpoints';
import type { Rules } from './rules';

/** A larger set of states costs each fixpoint more than it saves. */
const MOST_NODES = 5000;
const FIRST_EFFORT = 50_000;

/**
 * Looks for a small set of states that holds the initial one, and that no safe move leaves but one in `ending`. Monitors
 * that watch the same signals reach few of their joint states, and the rest only bloat the fixpoints.
 * It works in a manager of its own, since the game has no variables for next values. So the game can go on between
 * its turns. Its result copies the set into the game's manager.
 */
export function* reachableStates(
  { arena, safety }: Rules,
  ending: Bdd,
  flags: readonly Bdd[],
  budget: Budget,
): Generator<void, (() => Bdd) | undefined> {
  const space = new Workspace(budget);
  const isLatch = new Set(arena.latches.map(({ variable }) => variable));
  const [copies, primes, originals] = [new Map<Bdd, Bdd>(), new Map<Bdd, Bdd>(), new Map<Bdd, Bdd>()];
  // The game may be in the midst of an operation, so its manager is only read.
  const byLevel = new Map<number, Bdd>();
  for (const block of arena.blocks.toSorted(([f], [g]) => arena.bdd.top(f) - arena.bdd.top(g))) {
    if (block === arena.spare) continue;
    const fresh = space
      .addBlock(block.length + block.filter((each) => isLatch.has(each)).length)
      .toReversed();
    for (const variable of block) {
      const copy = fresh.pop()!;
      copies.set(variable, copy);
      originals.set(copy, variable);
      byLevel.set(arena.bdd.top(variable), copy);
      if (isLatch.has(variable)) primes.set(variable, fresh.pop()!);
    }
  }
  const copy = substitution(arena.bdd, space.bdd, (level) => byLevel.get(level)!);
  const bits = arena.latches.map(({ variable, next }) => ({
    variable: copies.get(variable)!,
    primed: primes.get(variable)!,
    next: space.keep(copy(next)),
  }));
  const free = [...copies].flatMap(([variable, own]) => (isLatch.has(variable) ? [] : own));
  const flagged = space.keep(space.bdd.orAll(flags.map(copy)));
  const constraints = [not(ending), ...safety].map((each) => space.keep(copy(each)));

  const efforts = risingEfforts(FIRST_EFFORT);
  let steps = efforts.next().value;
  function* inTurns<Result>(work: () => Result): Generator<void, Result> {
    for (; ; steps = efforts.next().value) {
      const result = budget.attempt({ steps }, work);
      yield;
      if (result !== undefined) return result;
    }
  }

  const { bdd } = space;
  const transitions = yield* inTurns(() => new Transitions(space, bits, free, constraints));
  let frontier = bdd.andAll(bits.map(({ variable }) => not(variable)));
  let reached = bdd.or(frontier, flagged);
  while (frontier !== FALSE) {
    const image = yield* inTurns(() =>
      space.holding(
        () => [reached, frontier],
        () => transitions.image(frontier),
      ),
    );
    frontier = bdd.and(image, not(reached));
    reached = bdd.or(reached, frontier);
    if (sizeOf(bdd, [reached], 4 * MOST_NODES) > 4 * MOST_NODES) return undefined;
  }
  if (reached === TRUE || sizeOf(bdd, [reached]) > MOST_NODES) return undefined;
  return () => substitution(bdd, arena.bdd, (level) => originals.get(bdd.variable(level))!)(reached);
}

/**
 * The latches that a move can set for good, and that then decide a set of the condition, such as one for a broken
 * assumption. Behind them nearly every state is reached, and none is hard.
 */
export function decidingFlags({ rules: { arena }, condition }: Game): Bdd[] {
  const { bdd } = arena;
  const isLatch = new Set(arena.latches.map(({ variable }) => variable));
  const sets = setsOf(condition);
  return arena.latches.flatMap(({ variable, next }) =>
    bdd.implies(variable, next) &&
    variablesOf(bdd, [next]).some((each) => !isLatch.has(each)) &&
    sets.filter((set) => bdd.implies(variable, set) || bdd.implies(variable, not(set))).length > 1
      ? variable
      : [],
  );
}
