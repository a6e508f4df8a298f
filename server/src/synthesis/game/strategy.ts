import { type Bdd, FALSE, not, TRUE } from '../../boolean/bdd';
import { attractor, type Ring } from './fixpoints';
import { Rules } from './rules';
import { type SolvedGame, type Solution, solveGame } from './solve';

/** What the strategy is after: a goal, by its index; a failed assumption; or nothing, since one has failed. */
export type Aim = number | 'sabotage' | 'nothing';

export interface Option {
  readonly moves: Bdd;
  readonly then: Aim;
}

/** The winning moves of a state, best first. `isIn` tells whether a set holds the state. */
export type Strategy = (aim: Aim, isIn: (states: Bdd) => boolean) => Option[];

/** A strategy that starts with aim 0. It breaks a guarantee to make an assumption fail only if it has to. */
export function strategyOf({ arena, assumed, main, sabotage }: Solution): Strategy {
  const { bdd } = arena;
  let game = main;
  if (main.rules.escape !== not(assumed)) {
    const honest = solveGame({ ...main, rules: new Rules(arena, main.rules.safety, not(assumed)) });
    if (arena.holdsInitially(honest.region)) game = honest;
  }
  const goals = game.goals.length > 0 ? game.goals : [TRUE];
  const safe = arena.keep(bdd.and(arena.conjoin(game.rules.safety), assumed));
  const pursuits = goals.map((goal) => pursuit(game, goal));
  const blocking = game === main ? pursuit(sabotage, FALSE) : () => [];
  const excused: Option = { moves: not(assumed), then: 'nothing' };

  return (aim, isIn) => {
    if (aim === 'nothing') return [{ moves: TRUE, then: aim }];
    if (aim === 'sabotage') return [excused, ...blocking(isIn).map((moves) => ({ moves, then: aim }))];
    const pursuing = pursuits[aim](isIn).map((moves, rank) => ({
      moves: bdd.and(moves, safe),
      then: rank === 0 ? (aim + 1) % goals.length : aim,
    }));
    return [...pursuing, excused, { moves: game.rules.escape, then: 'sabotage' }];
  };
}

/** For a state: the moves that meet the goal, those that come nearer, and those that wait for a premise. */
function pursuit(game: SolvedGame, goal: Bdd): (isIn: (states: Bdd) => boolean) => Bdd[] {
  const { arena } = game.rules;
  const { bdd } = arena;
  const rings: (Ring & { readonly earlier: Bdd })[] = [];
  attractor(game, goal, game.region, ({ states, waiting }) => {
    const last = rings.at(-1);
    const earlier = arena.keep(last ? bdd.or(last.earlier, last.states) : FALSE);
    rings.push({ states: arena.keep(states), waiting, earlier });
  });
  return (isIn) => {
    const { states, waiting, earlier } = rings.find((ring) => isIn(ring.states))!;
    return [
      bdd.and(goal, arena.before(game.region)),
      arena.before(earlier),
      bdd.and(waiting, arena.before(states)),
    ];
  };
}
