import type { CancellationToken } from 'vscode-languageserver';
import type { Ask } from '../analysis/analyst';
import { type Goal, goalName } from '../analysis/approximations/choice';
import { standingAlone } from '../analysis/approximations/claim';
import { approximationPlan } from '../analysis/approximations/offers';
import type { Plan } from '../analysis/offer';
import { type Exhibit, whyStopped } from '../analysis/preview/exhibit';
import { describe, exhibitAt, sourceOf } from '../analysis/preview/focus';
import { offeredWords } from '../analysis/preview/offered-words';
import { valueOf } from '../analysis/question';
import type { Priority } from '../analysis/workers/pool';
import type { Document } from './document';
import { carryOut } from './plans';
import { withProgress } from './progress';
import { type PreviewMethod, type PreviewParams, previewRequest, type PreviewResult } from './protocol';
import type { Server } from './server';

interface Asked {
  readonly document: Document;
  readonly exhibit: Exhibit;
  readonly ask: Ask;
  readonly token: CancellationToken;
}

/** An approximation as a file of its own, with the headers that say what it approximates. */
async function opening(ask: Ask, exhibit: Exhibit, goal: Goal): Promise<Plan> {
  const result = valueOf(await exhibit.approximation(ask, goal));
  if (result?.kind !== 'automaton') return { kind: 'refusal', reason: `No ${goalName(goal)} was found.` };
  return {
    kind: 'open',
    language: 'hoa',
    text: standingAlone(result, exhibit.origin.subject, exhibit.choice(goal)),
  };
}

/** Answers the preview's page. */
export function preview(server: Server): void {
  const { connection, documents } = server;

  connection.onRequest(previewRequest('focus'), (params) => {
    const document = documents.get(params.uri);
    if (!document) return null;
    const exhibit = exhibitAt(document.parsed, params, server.settings);
    if (typeof exhibit === 'string') return { problem: exhibit };
    const line = document.positionAt(exhibit.statement.start).line + 1;
    return { ...describe(exhibit, params.cursor), version: document.version, line };
  });

  /** A request about an older version, or one that an edit overtakes, is answered with null. */
  function serve<Method extends Exclude<PreviewMethod, 'focus'>>(
    method: Method,
    priority: Priority,
    handle: (params: PreviewParams<Method>, asked: Asked) => Promise<PreviewResult<Method> | null>,
  ): void {
    connection.onRequest(previewRequest(method), async (params, token) => {
      const document = documents.get(params.uri);
      const exhibit =
        document?.version === params.version && exhibitAt(document.parsed, params, server.settings);
      if (!exhibit || typeof exhibit === 'string') return null;
      return server.during(document, token, async (signal) => {
        const result = await handle(params, {
          document,
          exhibit,
          token,
          ask: server.asker({ signal, priority }),
        });
        return signal.aborted ? null : result;
      });
    });
  }

  serve('picture', 'interactive', async ({ shown, viewpoint }, { exhibit, ask }) => {
    const hoa = await exhibit.hoa(ask, shown);
    if (typeof hoa !== 'string') return hoa;
    const outcome = await ask('diagram', { hoa, viewpoint });
    return outcome.kind === 'answer' ? { diagram: outcome.value } : whyStopped(outcome);
  });

  serve('size', 'background', async ({ goal }, { exhibit, ask }) => {
    const result = valueOf(await exhibit.approximation(ask, goal));
    return result ? (result.kind === 'automaton' ? result.states : 'none') : 'unknown';
  });

  serve('words', 'diagnostic', ({ shown }, { exhibit, ask }) => offeredWords(ask, exhibit, shown));

  serve('play', 'interactive', async ({ shown, word }, { exhibit, ask }) => {
    const found = await Promise.all(shown.map((each) => exhibit.hoa(ask, each)));
    const outcome = await ask('playback', {
      automata: found.map((hoa) => (typeof hoa === 'string' ? hoa : null)),
      word,
    });
    return outcome.kind === 'answer' ? outcome.value : { problem: whyStopped(outcome).reason };
  });

  serve('source', 'interactive', async ({ shown, state, edge }, { document, exhibit }) =>
    document.rangeOf(sourceOf(exhibit, shown, state, edge)),
  );

  serve('text', 'interactive', async ({ shown, format }, { exhibit, ask }) => {
    if (format === 'hoa' && typeof shown === 'object') {
      const plan = await opening(ask, exhibit, shown);
      return plan.kind === 'open' ? plan.text : null;
    }
    const hoa = await exhibit.hoa(ask, shown);
    if (typeof hoa !== 'string') return null;
    return format === 'hoa' ? hoa : (valueOf(await ask('drawing', { hoa, format })) ?? null);
  });

  serve('insert', 'interactive', async ({ goal }, { document, exhibit, token }) => {
    const plan = await withProgress(server, document, token, `Computing the ${goalName(goal)}`, (ask) =>
      exhibit.isWhole ? opening(ask, exhibit, goal) : approximationPlan(ask, exhibit, exhibit.choice(goal)),
    );
    await carryOut(server, document, plan);
    return null;
  });
}
