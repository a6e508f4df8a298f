import type { OfferedWords } from '../../../../server/src/analysis/preview/offered-words';
import { fill, html } from '../dom';
import { request } from '../extension';
import { Latest } from '../latest';
import type { Scene } from '../scene';
import { state } from '../state';

/** Words worth playing: what an approximation lost, what breaks a claim, why a property is not GR(1). */
export class Offers {
  readonly element = html('dl', { class: 'offers', 'aria-label': 'Words to play' });
  private readonly latest = new Latest(this.element, () => this.show([]));

  constructor(private readonly wordButton: (word: string, label?: string) => HTMLElement) {}

  update({ place, focus, shown }: Scene): void {
    this.latest.update([focus.digest, shown], place.version, async (signal) => {
      const groups = await request('words', { ...place, shown }, signal);
      if (groups) this.show(groups);
      return !!groups;
    });
    this.markPlayed();
  }

  private show(groups: readonly OfferedWords[]): void {
    fill(
      this.element,
      groups.map(({ heading, explanation, words, isWarning }) =>
        html('div', { class: isWarning ? 'warning' : undefined }, [
          html('dt', { title: explanation }, [heading]),
          html(
            'dd',
            {},
            words.length > 0 ? words.map(({ word, label }) => this.wordButton(word, label)) : [explanation],
          ),
        ]),
      ),
    );
    this.markPlayed();
  }

  private markPlayed(): void {
    for (const chip of this.element.querySelectorAll('button')) {
      chip.ariaPressed = String(state.isPlayerOpen && chip.value === state.word);
    }
  }
}
