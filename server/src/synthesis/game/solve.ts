import type { Budget } from '../../base/budget';
import { type Bdd, FALSE, not, TRUE } from '../../boolean/bdd';
import type { Gr1Form } from '../form/form';
import { Arena } from './arena';
import { attractor, type Game, winningStates } from './fixpoints';
import { Rules } from './rules';

export interface SolvedGame extends Game {
  readonly region: Bdd;
}

export interface Solution {
  readonly isRealizable: boolean;
  readonly arena: Arena;
  /** The moves that keep the safety assumptions. */
  readonly assumed: Bdd;
  /** The game in which the system tries to make an assumption fail, whatever becomes of the guarantees. */
  readonly sabotage: SolvedGame;
  /** The game for the guarantees. Its region is exact only if the form is realizable. */
  readonly main: SolvedGame;
}

/**
 * Solves the plain implication as two strict games. A system that has broken a guarantee wins only if
 * an assumption fails, so it may break one exactly when it enters the states from which it can force that.
 */
export function solve(form: Gr1Form, budget: Budget): Solution {
  const arena = new Arena(form, budget);
  const assumed = arena.keep(arena.conjoin(arena.compile(form.assumptions.safety)));
  const fairness = arena.compile(form.assumptions.liveness);
  const premises = [...fairness, ...arena.compile(form.premises)];
  const goals = arena.compile(form.guarantees.liveness);
  const safety = arena.compile(form.guarantees.safety);

  const breaking = { rules: new Rules(arena, [], not(assumed)), premises: fairness, goals: [FALSE] };
  const sabotage = { ...breaking, region: arena.keep(attractor(breaking, FALSE, TRUE)) };
  const escape = arena.bdd.or(not(assumed), arena.before(sabotage.region));
  const main = solveGame({ rules: new Rules(arena, safety, escape), premises, goals });
  return { isRealizable: arena.holdsInitially(main.region), arena, assumed, sabotage, main };
}

/** Stops as soon as the initial state is lost. */
export function solveGame(game: Game): SolvedGame {
  return { ...game, region: winningStates(game, (states) => !game.rules.arena.holdsInitially(states)) };
}
