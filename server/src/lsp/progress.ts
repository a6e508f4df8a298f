import type { CancellationToken, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Ask } from '../analysis/analyst';
import { commandAllowance } from '../analysis/settings';
import type { Document } from './document';
import type { Server } from './server';

const QUIET_MILLISECONDS = 300;

/**
 * Runs work that the user started, with the budget of a command. If it takes more than a moment, it
 * shows progress that can be cancelled. An edit of the document cancels it too.
 */
export function withProgress<Result>(
  server: Server,
  document: Document,
  token: CancellationToken,
  title: string,
  work: (ask: Ask, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  return server.during(document, token, async (request) => {
    const user = new AbortController();
    const signal = AbortSignal.any([request, user.signal]);
    let shown: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
    const timer = setTimeout(() => {
      shown = server.connection.window.createWorkDoneProgress().then(
        (reporter) => {
          reporter.begin(title, undefined, undefined, true);
          reporter.token.onCancellationRequested(() => user.abort());
          return reporter;
        },
        () => undefined,
      );
    }, QUIET_MILLISECONDS);
    try {
      return await work(server.asker({ ...commandAllowance(server.settings), signal }), signal);
    } finally {
      clearTimeout(timer);
      void shown?.then((reporter) => reporter?.done());
    }
  });
}
