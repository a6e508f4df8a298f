import type { Move, Play } from './play';

const MOST_LINES = 4;

/** Puts the state of a play into words. */
export class Status {
  constructor(
    private readonly play: Play,
    readonly lineOf: (statement: number) => number,
  ) {}

  /** The statements that have failed, or do in the loop. A user who must lose need not close the loop to see it. */
  get failing(): readonly number[] {
    const { play } = this;
    const start = play.loopStart ?? (play.simulation.user === 'system' ? play.repetition : undefined);
    const broken = play.steps.at(-1)?.broken ?? [];
    return start === undefined || (broken.length > 0 && play.loopStart === undefined)
      ? broken
      : play.failingInLoop(start);
  }

  /** What is wrong with a move, as the end of a sentence about it; or nothing. */
  faultOf(move: Move): string {
    const { play } = this;
    const last = play.steps.at(-1);
    const { broken, isViable } = play.preview(move);
    const fresh = broken.filter(
      (statement) => play.bindsUser(statement) && !last?.broken.includes(statement),
    );
    if (fresh.length > 0) return `would break the ${this.named(fresh)}`;
    return !isViable && last?.isViable !== false ? `would leave no way to meet all ${this.duties}` : '';
  }

  /** How the play stands, or nothing if all is well. */
  get summary(): { readonly text: string; readonly isBad: boolean } {
    const { play, failing } = this;
    const { steps, loopStart } = play;
    const own = failing.filter((statement) => play.bindsUser(statement));
    const isEnvironment = play.simulation.user === 'environment';
    const outcome = isEnvironment ? 'The controller owes nothing more.' : 'The environment wins.';
    const start = loopStart ?? play.repetition;
    const stretch =
      start === steps.length - 1
        ? `step ${steps.length} repeats`
        : `steps ${(start ?? 0) + 1} to ${steps.length} repeat`;
    const when = steps.findIndex(({ broken }) => broken.some((statement) => play.bindsUser(statement)));
    if (when >= 0) {
      const first = steps[when]!.broken.filter((statement) => play.bindsUser(statement));
      return { text: `Step ${when + 1} broke the ${this.named(first)}. ${outcome}`, isBad: true };
    }
    if (failing.length === 0)
      return {
        text: loopStart === undefined ? '' : `When ${stretch} for ever, every statement holds.`,
        isBad: false,
      };
    const named = own.length > 0 ? own : failing;
    const verdict = `the ${this.named(named)} ${new Set(named.map(this.lineOf)).size > 1 ? 'fail' : 'fails'}`;
    if (loopStart !== undefined)
      return { text: `When ${stretch} for ever, ${verdict}. ${own.length > 0 ? outcome : ''}`, isBad: true };
    if (isEnvironment)
      return { text: `The controller counts on an assumption to fail: ${verdict}.`, isBad: true };
    return { text: `You are back where you were. If ${stretch} for ever, ${verdict}.`, isBad: true };
  }

  get duties(): string {
    return this.play.simulation.user === 'environment' ? 'assumptions' : 'guarantees';
  }

  /** Such as "guarantees in lines 3, 5". They have one role. */
  named(statements: readonly number[]): string {
    const lines = [...new Set(statements.map(this.lineOf))];
    const noun = this.play.simulation.roles[statements[0]!] === 'assume' ? 'assumption' : 'guarantee';
    const listed = lines.slice(0, MOST_LINES).join(', ') + (lines.length > MOST_LINES ? ', …' : '');
    return lines.length > 1 ? `${noun}s in lines ${listed}` : `${noun} in line ${listed}`;
  }
}
