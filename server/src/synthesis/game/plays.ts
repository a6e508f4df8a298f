import { type Bdd, FALSE, not, TRUE } from '../../boolean/bdd';
import type { Arena } from './arena';
import type { Solution } from './solve';

/** How the system wins, if it is not by meeting the guarantees. */
export type Vacuity = 'unsatisfiable-assumptions' | 'breaks-assumptions';

/** Of a realizable form: whether no word meets the assumptions, or no play of any winning strategy does. */
export function vacuityOf({ arena, assumed, sabotage, main }: Solution): Vacuity | undefined {
  // Otherwise the environment can keep the assumptions against every strategy.
  if (!arena.holdsInitially(sabotage.region)) return undefined;
  const fairness = sabotage.premises;
  if (!arena.holdsInitially(fairStates(arena, assumed, fairness))) return 'unsatisfiable-assumptions';

  // A strategy can follow any play that stays winning, and win in some other way once the play is left.
  const { bdd } = arena;
  const staying = arena.keep(bdd.and(arena.conjoin(main.rules.safety), arena.before(main.region)));
  const isMealy = arena.form.semantics === 'mealy';
  const unrisky = isMealy ? TRUE : bdd.forall(bdd.or(main.rules.escape, staying), arena.inputs);
  const moves = arena.keep(bdd.andAll([assumed, staying, unrisky]));
  const endings = [
    arena.keep(fairStates(arena, moves, [...fairness, ...main.goals])),
    ...main.premises
      .slice(fairness.length)
      .map((premise) => arena.keep(fairStates(arena, arena.keep(bdd.and(moves, not(premise))), fairness))),
  ];
  return arena.holdsInitially(leadingTo(arena, moves, bdd.orAll(endings))) ? undefined : 'breaks-assumptions';
}

function predecessors(arena: Arena, moves: Bdd, states: Bdd): Bdd {
  const { bdd } = arena;
  return bdd.andExists(moves, arena.before(states), bdd.and(arena.inputs, arena.outputs));
}

function leadingTo(arena: Arena, moves: Bdd, target: Bdd): Bdd {
  return arena.fixpoint(target, (states) => arena.bdd.or(states, predecessors(arena, moves, states)));
}

/** The states where an endless sequence of `moves` starts that has each of `recurring` again and again. */
function fairStates(arena: Arena, moves: Bdd, recurring: readonly Bdd[]): Bdd {
  const { bdd } = arena;
  const narrow = (states: Bdd, wanted: Bdd): Bdd =>
    arena.holding(
      () => [states],
      () => bdd.and(states, leadingTo(arena, moves, predecessors(arena, bdd.and(moves, wanted), states))),
    );
  return arena.fixpoint(TRUE, (states) =>
    states === FALSE ? FALSE : [TRUE, ...recurring].reduce(narrow, states),
  );
}
