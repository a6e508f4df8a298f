import { Condition, foldCondition } from '../../automata/acceptance';
import { type Bdd, BddManager, FALSE, not, TRUE } from '../../boolean/bdd';
import type { Game } from './fixpoints';
import type { Rules } from './rules';

/** A Streett pair, as sets of moves. */
interface Pair {
  readonly request: Bdd;
  readonly grant: Bdd;
}

/** A game that the system wins by serving requests in turn. Its BDDs are kept. */
export interface GameInTurns extends Game {
  readonly region: Bdd;
  readonly pairs: readonly Pair[];
}

/** How to serve one pair. Its BDDs are kept. */
export interface Turn {
  /** The states, and under Mealy semantics the inputs, in which it is requested or on its way to a grant. */
  readonly wanted: Bdd;
  readonly grant: Bdd;
  /** The moves that bring the grant nearer. Unsafe ones may be among them. */
  readonly moves: Bdd;
}

/**
 * The game, if the system wins it by serving requests in turn. If it can force a grant after each request, it wins
 * by always pursuing the pending pair that it served longest ago. This takes one fixpoint for each pair, where the
 * exact game may take one for each set of pairs. A no proves nothing.
 */
export function wonByTurns(game: Game): GameInTurns | undefined {
  const { rules, condition } = game;
  const { arena } = rules;
  const { bdd } = arena;
  // The system must know what is asked before it moves, so whatever its move could make a request counts as one.
  const unseen = arena.form.semantics === 'mealy' ? arena.outputs : bdd.and(arena.inputs, arena.outputs);
  const pairs = strongerPairs(bdd, condition).map(({ request, grant }) => ({
    request: arena.keep(bdd.exists(request, unseen)),
    grant: arena.keep(grant),
  }));
  const serving = (region: Bdd, { request, grant }: Pair): Bdd => {
    let staying = FALSE;
    return arena.holding(
      () => [region, staying],
      () => {
        staying = rules.into(region);
        const near = arena.fixpoint(FALSE, (states) =>
          bdd.and(region, forcing(rules, bdd.and(staying, grant), states)),
        );
        return bdd.and(region, forcing(rules, bdd.and(staying, bdd.or(not(request), grant)), near));
      },
    );
  };
  const region = arena.fixpoint(TRUE, (states) =>
    arena.holdsInitially(states)
      ? pairs.reduce(serving, bdd.and(states, forcing(rules, FALSE, states)))
      : states,
  );
  return arena.holdsInitially(region) ? { ...game, region: arena.keep(region), pairs } : undefined;
}

/** The states from which the system can force one of `moves`, or one into `states`. */
function forcing(rules: Rules, moves: Bdd, states: Bdd): Bdd {
  return rules.arena.holding(
    () => [moves],
    () => rules.force(rules.offer(rules.arena.bdd.or(moves, rules.into(states)))),
  );
}

export function turnsOf({ rules, region, pairs }: GameInTurns): Turn[] {
  const { arena } = rules;
  const { bdd } = arena;
  const staying = arena.keep(rules.into(region));
  return pairs.map(({ request, grant }) => {
    const granting = arena.keep(bdd.and(staying, grant));
    let moves = granting;
    const near = arena.holding(
      () => [moves],
      () =>
        arena.fixpoint(FALSE, (states) => {
          const entering = rules.into(states);
          moves = bdd.or(moves, bdd.and(not(states), entering));
          return bdd.and(region, forcing(rules, granting, states));
        }),
    );
    return { wanted: arena.keep(bdd.or(request, near)), grant, moves: arena.keep(moves) };
  });
}

/** A Streett condition that implies the given one. Of a disjunction it keeps one operand, or one Fin and each Inf. */
function strongerPairs(bdd: BddManager, condition: Condition): Pair[] {
  return foldCondition<Pair[]>(condition, (part, operands) => {
    if ('set' in part)
      return [part.kind === 'inf' ? { request: TRUE, grant: part.set } : { request: part.set, grant: FALSE }];
    if (part.kind === 'and') return operands.flat();
    if (operands.some(({ length }) => length === 0)) return [];
    const several = operands.findLast(({ length }) => length > 1);
    if (several) return several;
    const pairs = operands.flat();
    const request = pairs.findLast((pair) => pair.request !== TRUE)?.request ?? TRUE;
    return [{ request, grant: bdd.orAll(pairs.map(({ grant }) => grant)) }];
  });
}
