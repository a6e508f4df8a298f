import { postorder } from '../../base/fold';
import { type Aig, simulate } from '../../boolean/aig/aig';
import { printFormula } from '../../languages/notation';
import { type Formula, operandsOf, propositionsOf } from '../../ltl/formula';
import { type Model, type Role, variablesIn } from '../../model/model';
import { specificationOf } from '../../model/specification';
import { type Variable, variablesAmong, withBusesApart } from '../../model/variables';
import { type Playable, playableOf } from '../../synthesis/simulation';
import type { Context } from '../question';
import { withWinner } from './solved';

/** All that the simulator needs of a game. It then runs without the server. */
export interface Simulation extends Omit<Playable, 'goals'> {
  /** A goal has a text if it is a short condition on single signals. */
  readonly goals: readonly { readonly statement: number; readonly text?: string }[];
  /** The user plays the environment against a controller, or the system against a counter-strategy. */
  readonly user: 'environment' | 'system';
  /** The other player moves before it sees the user's move. */
  readonly answersFirst: boolean;
  readonly inputs: readonly Variable[];
  readonly outputs: readonly Variable[];
  readonly roles: readonly Role[];
  /** The guarantees that bound or define variables. */
  readonly definitions: readonly number[];
  /** Moves for the user to begin with. From `loopStart` on they repeat. */
  readonly opening?: {
    readonly moves: readonly (readonly boolean[])[];
    readonly loopStart?: number;
    /** The play goes on by itself until the user's side has lost. */
    readonly goesOn?: boolean;
  };
}

export interface SimulationRequest {
  readonly game: Model;
  /** The game whose winner plays, if that has other statements: fewer guarantees, say. */
  readonly played?: Model;
  /** The realizable game that it approximates. Its controller then opens the play. */
  readonly original?: Model;
}

const LONGEST_OPENING = 200;
const MOST_GOAL_PARTS = 6;

export function simulation({ game, played, original }: SimulationRequest, { budget }: Context): Simulation {
  const rival = original && withWinner(original, budget, ({ circuit }) => circuit);
  return withWinner(played ?? game, budget, (winner, { routes, decision }) => {
    const { isRealizable } = decision;
    const specification = played ? specificationOf(game, budget) : routes.specification;
    const playable = playableOf(specification, winner, isRealizable ? 'assume' : 'guarantee', budget);
    return {
      ...playable,
      goals: playable.goals.map(({ statement, step }) => ({ statement, text: goalText(step, game) })),
      user: isRealizable ? 'environment' : 'system',
      answersFirst: (game.semantics === 'moore') === isRealizable,
      inputs: variablesAmong(game.inputs, game.variables),
      outputs: variablesAmong(game.outputs, game.variables),
      definitions: game.statements.flatMap(({ role, isImplicit }, index) =>
        isImplicit && role === 'guarantee' ? index : [],
      ),
      roles: game.statements.map(({ role }) => role),
      opening: rival && playBetween(rival, winner.circuit, game.semantics === 'moore'),
    };
  });
}

function goalText(step: Formula, game: Model): string | undefined {
  const singles = withBusesApart(variablesIn(game)).filter(
    ({ domain, origin }) => !domain && origin !== 'generated',
  );
  const names = new Map(singles.map(({ name, bits }) => [bits[0], name]));
  if (
    postorder(step, operandsOf).length > MOST_GOAL_PARTS ||
    !propositionsOf(step).every((name) => names.has(name))
  )
    return undefined;
  return printFormula(step, { quoted: (part) => (part.op === 'atom' ? names.get(part.name) : undefined) });
}

/** The controller's moves against the counter-strategy, until both are where they have been before. */
function playBetween(controller: Aig, counterStrategy: Aig, isMoore: boolean): Simulation['opening'] {
  const players = isMoore ? [controller, counterStrategy] : [counterStrategy, controller];
  let states = players.map(({ latches }) => latches.map(() => false));
  const [moves, seen] = [[] as boolean[][], new Map<string, number>()];
  while (!seen.has(states.join(';')) && moves.length < LONGEST_OPENING) {
    seen.set(states.join(';'), moves.length);
    const answer = (player: number, read: readonly boolean[]): boolean[] => {
      const valueOf = simulate(players[player], read, states[player]);
      return players[player].outputs.map(({ wire }) => valueOf(wire)!);
    };
    const first = answer(
      0,
      players[0].inputs.map(() => false),
    );
    const read = [answer(1, first), first];
    moves.push(isMoore ? first : read[0]);
    states = players.map(
      (aig, player) => aig.latches.map(simulate(aig, read[player], states[player])) as boolean[],
    );
  }
  return { moves, loopStart: seen.get(states.join(';')) };
}
