import { type Progress, ProgressLocation, window } from 'vscode';
import {
  type BaseLanguageClient,
  type Middleware,
  type ProgressToken,
  WorkDoneProgressCancelNotification,
} from 'vscode-languageclient';

interface Shown {
  readonly progress: Progress<{ message?: string }>;
  readonly end: () => void;
}

/** The library hides the server's progress in the status bar. A notification has the Cancel button in sight. */
export function progressAsNotifications(
  clientOf: () => BaseLanguageClient | undefined,
): Middleware['handleWorkDoneProgress'] {
  const shown = new Map<ProgressToken, Shown>();
  return (token, event, next) => {
    if (event.kind === 'report') return shown.get(token)?.progress.report({ message: event.message });
    if (event.kind === 'end') {
      shown.get(token)?.end();
      shown.delete(token);
      return next(token, event);
    }
    const { title, message, cancellable } = event;
    void window.withProgress(
      { location: ProgressLocation.Notification, title, cancellable },
      (progress, cancellation) => {
        const client = clientOf();
        cancellation.onCancellationRequested(() =>
          client?.sendNotification(WorkDoneProgressCancelNotification.type, { token }),
        );
        progress.report({ message });
        return new Promise<void>((resolve) => {
          const end = (): void => {
            stopListener?.dispose();
            resolve();
          };
          const stopListener = client?.onDidChangeState(end);
          shown.set(token, { progress, end });
        });
      },
    );
  };
}
