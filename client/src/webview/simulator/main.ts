// The simulator's page.
import type { FromSimulator, ToSimulator } from '../../simulator/messages';
import { button, fill, html } from '../dom';
import { SimulatorView } from './view';

declare function acquireVsCodeApi(): { postMessage(message: FromSimulator): void };

const vscode = acquireVsCodeApi();
const post = (message: FromSimulator): void => vscode.postMessage(message);
const banner = html('p', { class: 'banner', role: 'status' });
let view: SimulatorView | undefined;

function say(text: string, retry?: string): void {
  fill(banner, [
    text,
    retry && ' ',
    retry && button({ class: 'link' }, [retry], () => post({ kind: 'load' })),
  ]);
}

function show(next: SimulatorView | undefined): void {
  view = next;
  fill(document.body, [view?.element ?? html('main', { hidden: true }), banner]);
  if (document.hasFocus()) view?.focus();
}

addEventListener('message', ({ data: message }: MessageEvent<ToSimulator>) => {
  if (message.kind === 'loading') say('Preparing the strategy…');
  if (message.kind === 'stale')
    say('The text has changed. This is the play of the earlier one.', 'Load the new text');
  if (message.kind !== 'result') return;
  const { result, fileName } = message;
  if ('problem' in result) say(result.problem, 'Try again');
  else fill(banner, []);
  show('problem' in result ? undefined : new SimulatorView(result, fileName, post));
});
addEventListener('keydown', (event) => view?.onKey(event));
show(undefined);
post({ kind: 'load' });
