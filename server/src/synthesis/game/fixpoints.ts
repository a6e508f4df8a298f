import { type Bdd, FALSE, not, TRUE } from '../../boolean/bdd';
import type { Rules } from './rules';

/** The system wins by an escape, or by staying safe while (GF each premise) -> (GF each goal). All are kept. */
export interface Game {
  readonly rules: Rules;
  readonly premises: readonly Bdd[];
  readonly goals: readonly Bdd[];
}

/** States from which the system meets a goal, reaches an earlier ring, or stays in this one by `waiting` moves. */
export interface Ring {
  readonly states: Bdd;
  readonly waiting: Bdd;
}

/**
 * The states from which the system wins (Piterman, Pnueli and Sa'ar, 2006), with liveness on moves. The
 * inner fixpoints stay inside the outer one. Once `isHopeless` holds of a superset, that is returned.
 */
export function winningStates(game: Game, isHopeless: (states: Bdd) => boolean = () => false): Bdd {
  const { rules, goals } = game;
  const { arena } = rules;
  const staySafe = (region: Bdd): Bdd =>
    arena.fixpoint(region, (states) =>
      isHopeless(states) ? states : arena.bdd.and(states, rules.force(rules.offer(rules.into(states)))),
    );
  let region = staySafe(TRUE);
  for (let turn = 0, unchanged = 0; unchanged < goals.length && !isHopeless(region); turn++) {
    const smaller = attractor(game, goals[turn % goals.length], region);
    unchanged = smaller === region ? unchanged + 1 : 0;
    if (unchanged === 0) region = staySafe(smaller);
  }
  return arena.keep(region);
}

/** The states of `region` from which the system, staying in it, meets `goal` or keeps a premise false. */
export function attractor(game: Game, goal: Bdd, region: Bdd, onRing?: (ring: Ring) => void): Bdd {
  const { rules, premises } = game;
  const { arena } = rules;
  const { bdd } = arena;
  const waits = premises.length > 0 ? premises.map(not) : [FALSE];
  const meeting = rules.offer(bdd.and(goal, rules.into(region)));
  let reached = FALSE;
  let progress = meeting;

  const ringFor = (waiting: Bdd): Bdd => {
    if (waiting === FALSE) return bdd.and(region, rules.force(progress));
    return arena.fixpoint(region, (states) => {
      const offered = bdd.or(progress, rules.offer(bdd.and(waiting, rules.into(states))));
      return bdd.and(states, rules.force(offered));
    });
  };
  return arena.holding(
    () => [region, meeting, reached, progress],
    () => {
      for (let turn = 0, unchanged = 0; unchanged < waits.length && reached !== region; turn++) {
        const waiting = waits[turn % waits.length];
        const states = ringFor(waiting);
        const larger = bdd.or(reached, states);
        unchanged = larger === reached ? unchanged + 1 : 0;
        if (unchanged > 0) continue;
        onRing?.({ states, waiting });
        reached = larger;
        if (reached === region) break;
        const entering = rules.into(reached);
        progress = bdd.or(meeting, rules.offer(entering));
        arena.tidy(entering);
      }
      return reached;
    },
  );
}
