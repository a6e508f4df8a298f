import type { Ask } from '../../analysis/executor';
import { guessesIn } from '../../analysis/guesses';
import { valueOf } from '../../analysis/question';
import { originalsOfGame } from '../../analysis/specification/lost-realizability';
import { describeStory } from '../../analysis/specification/stories';
import type { AutomatonNode } from '../../languages/automaton-source';
import { gameAt, type LocatedModel } from '../../languages/models';
import { oneLine, textOf } from '../../languages/text';
import type { Model } from '../../model/model';
import { withGuarantees } from '../../synthesis/explain';
import type { Document } from '../document';
import { withProgress } from '../progress';
import { SimulationRequest, type SimulationResult } from '../protocol';
import type { Server } from '../server';
import { NO_GAME } from './commands';

const LONGEST_STATEMENT = 200;

export function simulation(server: Server): void {
  server.connection.onRequest(SimulationRequest, ({ uri, offset }, token) => {
    const document = server.documents.get(uri);
    const game = document && gameAt(document.parsed, offset);
    if (!document || !game) return { problem: NO_GAME };
    return withProgress(server, document, token, 'Preparing the simulator', (ask) =>
      prepare(ask, document, game),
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
  const outcome = await ask('simulation', { game, conflict, original });
  if (outcome.kind === 'stopped') return { problem: `The strategy could not be made: ${outcome.reason}.` };
  const story =
    conflict && !original ? valueOf(await ask('story', withGuarantees(game, conflict))) : undefined;
  return {
    simulation: outcome.value,
    version: document.version,
    statements: statements.map(({ body, automaton }, index) => ({
      range: document.rangeOf(body),
      text: oneLine(automaton ? describeAutomaton(automaton) : textOf(parsed.text, body), LONGEST_STATEMENT),
      isInConflict: conflict?.includes(index) ?? false,
    })),
    story: story && describeStory(story, parsed, withGuarantees(located, conflict!).statements),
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
