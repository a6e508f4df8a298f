import { ALWAYS, combine, negate } from '../../automata/acceptance';
import type { Budget } from '../../base/budget';
import { type Bdd, FALSE, not, TRUE } from '../../boolean/bdd';
import type { GameForm } from '../form/game-form';
import { Arena } from './arena';
import { type Game, winningStates } from './fixpoints';
import { isDeep } from './objective';
import { decidingFlags, reachableStates } from './reachable';
import { Rules } from './rules';

const REACHABILITY = {
  promising: { headStart: 200_000, share: 0.4 },
  otherwise: { headStart: 3_000_000, share: 0.25 },
};

export interface SolvedGame extends Game {
  readonly region: Bdd;
}

export interface Solution {
  readonly isRealizable: boolean;
  readonly arena: Arena;
  /** The moves that keep the form's presumed steps, and those that keep its other safety assumptions. */
  readonly presumed: Bdd;
  readonly assumed: Bdd;
  /** The game that is left once a safety assumption has failed. */
  readonly aftermath: SolvedGame;
  /** The game in which the system tries to make an assumption fail, whatever becomes of the guarantees. */
  readonly sabotage: SolvedGame;
  /** The game for the guarantees. Its region is exact only if the form is realizable. */
  readonly main: SolvedGame;
}

/** The games of a form, with the one for the guarantees in another state. */
export type GamesWith<Main extends Game> = Omit<Solution, 'isRealizable' | 'main'> & { readonly main: Main };

/**
 * Solves the plain implication as a series of strict games. A system that has broken a guarantee wins only if
 * an assumption fails, so it may break one exactly when it enters the states from which it can force that.
 */
export function solve(form: GameForm, budget: Budget): Solution {
  const { main: game, ...rest } = upToMainGame(form, budget);
  // A play may pass up the chance to sabotage, so the region must hold what lies beyond it.
  const main = solveGame(game, rest.sabotage.rules.escape);
  return { ...rest, main, isRealizable: rest.arena.holdsInitially(main.region) };
}

/** Solves the games that the one for the guarantees rests on. */
export function upToMainGame(form: GameForm, budget: Budget): GamesWith<Game> {
  const arena = new Arena(form, budget);
  const { bdd } = arena;
  const [presumed, assumed] = [form.presumed, form.assumptions.safety].map((steps) =>
    arena.keep(arena.conjoin(arena.compile(steps))),
  );
  const unfair = negate(arena.compileCondition(form.assumptions.liveness));
  const goals = arena.compileCondition(form.guarantees.liveness);
  const binding = arena.compile(form.binding);
  const safety = [...binding, ...arena.compile(form.guarantees.safety)];
  const solved = (game: Game): SolvedGame => ({ ...game, region: winningStates(game) });
  /** The moves among `moves` that keep what binds the system and lead into the region. */
  const leaving = (moves: Bdd, { region }: SolvedGame): Bdd =>
    moves === FALSE || region === FALSE ? FALSE : arena.conjoin([moves, arena.before(region), ...binding]);

  const needsAftermath = assumed !== TRUE && binding.length > 0;
  const afterwards = {
    rules: new Rules(arena, needsAftermath ? binding : [], not(presumed)),
    condition: ALWAYS,
  };
  const aftermath = needsAftermath ? solved(afterwards) : { ...afterwards, region: TRUE };
  const excuses = arena.keep(bdd.or(not(presumed), leaving(not(assumed), aftermath)));
  const canBreak = safety.length > binding.length;
  const breaking = { rules: new Rules(arena, binding, excuses), condition: unfair };
  const sabotage = canBreak ? solved(breaking) : { ...breaking, region: FALSE };
  const rules = canBreak
    ? new Rules(arena, safety, bdd.or(excuses, leaving(TRUE, sabotage)))
    : breaking.rules;
  const main = { rules, condition: combine('or', [unfair, goals]) };
  return { arena, presumed, assumed, aftermath, sabotage, main };
}

/** Stops as soon as the initial state is lost. The region may leave out states that safe moves reach only by one in `ending`. */
export function solveGame(game: Game, ending = game.rules.escape): SolvedGame {
  const { arena } = game.rules;
  const solvedWithin = (states: Bdd): SolvedGame => ({
    ...game,
    region: winningStates(game, (region) => !arena.holdsInitially(region), states),
  });
  // A deep condition goes through far more fixpoints, and many latches on few signals repeat each other.
  const { inputs, outputs, latches } = arena.form;
  const isPromising = isDeep(game.condition) || latches.length > 2 * (inputs.length + outputs.length);
  const flags = decidingFlags(game);
  const first = arena.budget.race<SolvedGame | (() => Bdd)>(
    () => solvedWithin(TRUE),
    (own) => reachableStates(game.rules, ending, flags, own),
    isPromising ? REACHABILITY.promising : REACHABILITY.otherwise,
  );
  return typeof first === 'function' ? solvedWithin(first()) : first;
}
