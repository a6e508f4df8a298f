import type { Ask } from '../../analysis/executor';
import { guessesIn } from '../../analysis/guesses';
import { valueOf } from '../../analysis/question';
import { originalsOfGame } from '../../analysis/specification/lost-realizability';
import { sabotageOf } from '../../analysis/specification/sanity';
import type { Simulation } from '../../analysis/specification/simulation';
import { describeStory } from '../../analysis/specification/stories';
import type { AutomatonNode } from '../../languages/automaton-source';
import type { SourceStatement } from '../../languages/language';
import { gameAt, type LocatedModel } from '../../languages/models';
import { oneLine, textOf } from '../../languages/text';
import type { Model } from '../../model/model';
import { withGuarantees } from '../../synthesis/explain';
import type { Document } from '../document';
import { withProgress } from '../progress';
import { type PreparedSimulation, SimulationRequest, type SimulationResult } from '../protocol';
import type { Server } from '../server';
import { NO_GAME } from './commands';

const LONGEST_STATEMENT = 200;

export function simulation(server: Server): void {
  server.connection.onRequest(SimulationRequest, ({ uri, offset, aim }, token) => {
    const document = server.documents.get(uri);
    const game = document && gameAt(document.parsed, offset);
    if (!document || !game) return { problem: NO_GAME };
    return withProgress(server, document, token, 'Preparing the simulator', (ask) =>
      aim === 'sabotage' ? prepareSabotage(ask, document, game) : prepare(ask, document, game),
    );
  });
}

async function prepare(ask: Ask, document: Document, located: LocatedModel): Promise<SimulationResult> {
  const { parsed } = document;
  const { model: game, statements } = located;
  const verdict = await ask('realizability', game);
  if (verdict.kind === 'stopped') return { problem: `It is unknown who wins: ${verdict.reason}.` };
  const { isRealizable } = verdict.value;
  const conflict = isRealizable ? undefined : valueOf(await ask('conflict', game))?.indices;
  const original = isRealizable ? undefined : await firstRealizable(ask, originalsOfGame(parsed, located));
  const outcome = await ask('simulation', {
    game,
    played: conflict && withGuarantees(game, conflict),
    original,
  });
  if (outcome.kind === 'stopped') return { problem: `The strategy could not be made: ${outcome.reason}.` };
  const story =
    conflict && !original ? valueOf(await ask('story', withGuarantees(game, conflict))) : undefined;
  return {
    ...shownWith(outcome.value, document, statements, conflict),
    story: story && describeStory(story, parsed, withGuarantees(located, conflict!).statements),
  };
}

/** The system does nothing but make the assumptions fail that are not well-separated. */
async function prepareSabotage(
  ask: Ask,
  document: Document,
  located: LocatedModel,
): Promise<SimulationResult> {
  const weakness = valueOf(await ask('weakness', located.model));
  if (!weakness) return { problem: 'No way was found for the system to force an assumption to fail.' };
  const { shown, played } = sabotageOf(located, weakness);
  const outcome = await ask('simulation', { game: shown.model, played });
  if (outcome.kind === 'stopped') return { problem: `The strategy could not be made: ${outcome.reason}.` };
  return shownWith(
    { ...outcome.value, opening: { moves: weakness.opening, goesOn: true } },
    document,
    shown.statements,
  );
}

function shownWith(
  played: Simulation,
  document: Document,
  statements: readonly SourceStatement[],
  conflict: readonly number[] = [],
): PreparedSimulation {
  const { parsed, version } = document;
  return {
    simulation: played,
    version,
    statements: statements.map(({ body, automaton, isImplicit = false }, index) => ({
      range: document.rangeOf(body),
      text: oneLine(automaton ? describeAutomaton(automaton) : textOf(parsed.text, body), LONGEST_STATEMENT),
      isInConflict: conflict.includes(index),
      isImplicit,
    })),
    guesses: guessesIn(parsed, statements[0]),
  };
}

function describeAutomaton({ approximates, name }: AutomatonNode): string {
  return approximates ? `an approximation of ${approximates.value}` : (name?.value ?? 'an automaton');
}

async function firstRealizable(ask: Ask, games: readonly Model[]): Promise<Model | undefined> {
  for (const game of games) if (valueOf(await ask('realizability', game))?.isRealizable) return game;
  return undefined;
}
