import type { PreviewFocus } from '../../../server/src/lsp/protocol';
import { fill, html, iconButton } from './dom';
import { vscode } from './extension';
import { type PageState, state } from './state';

/** Names what is shown, and holds the switches of the whole page. */
export class Header {
  private readonly title = html('h1');
  private readonly where = html('span');
  private readonly scope = html('select', { 'aria-label': 'Scope' }, [
    html('option', {}, ['This statement']),
    html('option', {}, ['Whole specification']),
  ]);
  private readonly compare: HTMLElement;
  private readonly player: HTMLElement;
  private readonly pin = iconButton('pin', 'Pin: stop following the cursor', () =>
    vscode.postMessage({ kind: 'pin', isPinned: !state.anchor?.isPinned }),
  );
  readonly element = html('header', { class: 'top' });

  constructor(change: (choices: Partial<PageState>) => void) {
    this.compare = iconButton(
      'compare',
      'Compare with an approximation',
      () => change({ isComparing: !state.isComparing }),
      'Compare',
    );
    this.player = iconButton(
      'word',
      'Play a word',
      () => change({ isPlayerOpen: !state.isPlayerOpen }),
      'Play',
    );
    this.scope.addEventListener('change', () => change({ isWhole: this.scope.selectedIndex === 1 }));
    fill(this.element, [
      html('div', { class: 'names' }, [this.title, html('p', { class: 'where' }, [this.where, this.scope])]),
      html('div', { class: 'tools' }, [this.compare, this.player, this.pin]),
    ]);
  }

  update(focus: PreviewFocus, fileName: string): void {
    this.title.textContent = this.title.title = focus.title;
    this.where.textContent = focus.isWhole ? fileName : `${fileName}, line ${focus.line}`;
    this.scope.hidden = !focus.isInSpecification;
    this.scope.selectedIndex = Number(state.isWhole);
    this.compare.ariaPressed = String(state.isComparing);
    this.player.ariaPressed = String(state.isPlayerOpen);
    this.pin.ariaPressed = String(!!state.anchor?.isPinned);
  }
}
