import { type Condition, holds, setsOf } from '../../automata/acceptance';
import { type Bdd, FALSE, not } from '../../boolean/bdd';
import { evaluate, leastModel } from '../../boolean/functions';
import type { Arena } from './arena';

const LONGEST_PLAY = 64;

/**
 * Whether a play is found that keeps the constraints and meets the condition, by always moving towards the set that
 * was met longest ago. It visits single states, so it is quick where fixpoints are not. A no proves nothing.
 */
export function hasGreedyPlay(arena: Arena, constraints: readonly Bdd[], condition: Condition): boolean {
  const { bdd, latches } = arena;
  const variables = bdd.andAll(latches.map(({ variable }) => variable));
  const lastMet = new Map(setsOf(condition).map((set) => [set, -1]));
  const [wanted, avoided] = [setsOf(condition, 'inf'), setsOf(condition, 'fin').map(not)];
  const lastVisit = new Map<Bdd, number>();
  let state = bdd.andAll(latches.map(({ variable }) => not(variable)));
  for (let step = 0; step < LONGEST_PLAY; step++) {
    const loopStart = lastVisit.get(state);
    if (loopStart !== undefined && holds(condition, (set) => lastMet.get(set)! >= loopStart)) return true;
    if (loopStart === undefined) lastVisit.set(state, step);

    const here = (moves: Bdd): Bdd => bdd.andExists(state, moves, variables);
    let letters = bdd.andAll(constraints.map(here));
    if (letters === FALSE) return false;
    wanted.sort((first, second) => lastMet.get(first)! - lastMet.get(second)!);
    for (const wish of [...wanted, ...avoided].map(here)) {
      if (bdd.intersects(letters, wish)) letters = bdd.and(letters, wish);
    }
    const holding = new Set([...leastModel(bdd, state), ...leastModel(bdd, letters)]);
    const isTaken = (moves: Bdd): boolean => evaluate(bdd, moves, (level) => holding.has(level));
    for (const set of lastMet.keys()) if (isTaken(set)) lastMet.set(set, step);
    state = bdd.andAll(latches.map(({ variable, next }) => (isTaken(next) ? variable : not(variable))));
  }
  return false;
}
