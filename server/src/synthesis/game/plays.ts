import { combine, type Condition, negate } from '../../automata/acceptance';
import { type Bdd, FALSE, TRUE } from '../../boolean/bdd';
import { hasGreedyPlay } from './greedy-play';
import { Rules } from './rules';
import { type Solution, solveGame } from './solve';

/** How the system wins, if it is not by meeting the guarantees. */
export type Vacuity = 'unsatisfiable-assumptions' | 'breaks-assumptions';

/** Whether the system wins even without its guarantees. Otherwise the environment can keep the assumptions against every strategy. */
export function canSabotage({ arena, sabotage, main }: Solution): boolean {
  // Where no guarantee can be broken, that game has not been solved.
  return arena.holdsInitially(main.rules === sabotage.rules ? solveGame(sabotage).region : sabotage.region);
}

/** Of a realizable form: whether no word meets the assumptions, or no play of any winning strategy does. */
export function vacuityOf({ arena, presumed, assumed, sabotage, main }: Solution): Vacuity | undefined {
  const { bdd } = arena;
  const hasPlay = (safety: readonly Bdd[], condition: Condition): boolean => {
    const constraints = [presumed, assumed, ...safety];
    return (
      hasGreedyPlay(arena, constraints, condition) ||
      arena.holdsInitially(solveGame({ rules: new Rules(arena, constraints, FALSE, true), condition }).region)
    );
  };
  const fair = negate(sabotage.condition);
  if (!hasPlay([], fair)) return 'unsatisfiable-assumptions';

  // A strategy can follow any play that stays winning, and win in some other way once the play is left.
  const staying = arena.keep(arena.conjoin([arena.before(main.region), ...main.rules.safety]));
  const unrisky =
    arena.form.semantics === 'mealy'
      ? TRUE
      : arena.keep(bdd.forall(bdd.or(main.rules.escape, staying), arena.inputs));
  return hasPlay([staying, unrisky], combine('and', [fair, main.condition]))
    ? undefined
    : 'breaks-assumptions';
}
