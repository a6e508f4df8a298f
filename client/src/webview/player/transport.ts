import { fill, html, icon, iconButton } from '../dom';
import type { Timeline } from './timeline';

const MILLISECONDS_PER_STEP = 800;

/** The current step of the player, and the buttons that move it. */
export class Transport {
  private readonly play = iconButton('play', 'Play', () => this.setPlaying(this.timer === undefined));
  private readonly counter = html('output');
  readonly element = html('div', { class: 'transport' }, [
    iconButton('first', 'First letter', () => this.goTo(0)),
    iconButton('back', 'Previous letter', () => this.step(-1)),
    this.play,
    iconButton('forward', 'Next letter', () => this.step(1)),
    this.counter,
  ]);
  private timeline: Timeline | undefined;
  private time = 0;
  private timer: ReturnType<typeof setInterval> | undefined;

  constructor(private readonly onTime: (time: number) => void) {}

  /** With `undefined` there is nothing to play. */
  load(timeline: Timeline | undefined, isSameWord = false): void {
    this.timeline = timeline;
    this.element.hidden = !timeline;
    if (!timeline) this.setPlaying(false);
    this.goTo(isSameWord ? this.time : 0);
  }

  goTo(time: number): void {
    this.time = Math.max(0, Math.min(time, (this.timeline?.length ?? 0) - 1));
    this.counter.textContent = `letter ${this.time + 1}`;
    this.onTime(this.time);
  }

  step(by: 1 | -1): void {
    const next = this.time + by;
    this.goTo(next === this.timeline?.length ? (this.timeline.loop ?? next) : next);
  }

  private setPlaying(isPlaying: boolean): void {
    clearInterval(this.timer);
    this.timer = isPlaying ? setInterval(() => this.step(1), MILLISECONDS_PER_STEP) : undefined;
    this.play.title = this.play.ariaLabel = isPlaying ? 'Pause' : 'Play';
    fill(this.play, [icon(isPlaying ? 'pause' : 'play')]);
  }
}
