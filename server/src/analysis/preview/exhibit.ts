import type { ParsedDocument, Statement } from '../../syntax/document';
import { printLasso } from '../../syntax/lasso';
import type { Ask } from '../analyst';
import type { Approximation } from '../approximations/approximation';
import { type Choice, type Goal, goalName, usualChoice } from '../approximations/choice';
import { choiceFor, claimedOrigin, type Origin, ownOrigin } from '../approximations/origin';
import { requestAt, type Site } from '../approximations/site';
import type { Outcome, Stopped } from '../question';
import type { Settings } from '../settings';
import { wholeSubject } from '../subject';

/** The statement itself, what it says that it approximates, or an approximation of the latter. */
export type Shown = 'written' | 'origin' | Goal;

export interface Missing {
  readonly reason: string;
  /** That shows why. */
  readonly word?: string;
}

export function whyStopped({ reason }: Stopped): Missing {
  return { reason: `Unknown: ${reason}.` };
}

/** The statement at the offset, or else the one that it leads up to, as a comment does. */
export function statementNear({ statements, text }: ParsedDocument, offset: number): Statement | undefined {
  const before = statements.findLast(({ start }) => start <= offset);
  const isOnItsLine = before && !/[\r\n]/.test(text.slice(before.end, offset));
  return isOnItsLine ? before : (statements.find(({ start }) => start > offset) ?? before);
}

/** What the preview is about: a valid statement, or the whole specification that it belongs to. */
export class Exhibit implements Site {
  readonly written: Origin;
  readonly claimed: Origin | undefined;

  constructor(
    readonly document: ParsedDocument,
    readonly statement: Statement,
    readonly settings: Settings,
    readonly isWhole: boolean,
  ) {
    const claimed = isWhole ? undefined : claimedOrigin(document, statement);
    this.claimed = typeof claimed === 'object' ? claimed : undefined;
    this.written = isWhole
      ? { kind: 'specification', subject: wholeSubject(document), text: document.text }
      : { ...ownOrigin(document, statement), statement };
  }

  get origin(): Origin {
    return this.claimed ?? this.written;
  }

  /** How the statement says that it was made, or else the usual and sound way to approximate it. */
  get usual(): Choice {
    const choice = choiceFor(this.document, this.statement, this.settings.precision);
    return this.isWhole ? usualChoice('gr1', 'under', this.settings.precision) : choice;
  }

  /** The statement's own method is kept, unless it has to reach another class. */
  choice({ target, direction, n }: Goal): Choice {
    const { usual } = this;
    return usual.target === target && usual.direction === direction
      ? { ...usual, n }
      : usualChoice(target, direction, n);
  }

  approximation(ask: Ask, goal: Goal): Promise<Outcome<Approximation>> {
    const request = this.isWhole ? { subject: this.written.subject } : requestAt(this);
    return ask('approximation', { ...request, choice: this.choice(goal) });
  }

  /** An automaton stays as it is written. All else becomes a deterministic parity automaton. */
  async hoa(ask: Ask, shown: Shown): Promise<string | Missing> {
    if (typeof shown === 'string') {
      const { kind, subject, text } = this[shown];
      if (kind === 'automaton') return text;
      const outcome = await ask('translation', { subject, to: 'parity', heading: {} });
      return outcome.kind === 'answer' ? outcome.value : whyStopped(outcome);
    }
    const outcome = await this.approximation(ask, shown);
    if (outcome.kind === 'stopped') return whyStopped(outcome);
    const { value } = outcome;
    if (value.kind === 'automaton') return value.hoa;
    const reason = `There is no ${goalName(shown)}: ${value.reason}`;
    return value.kind === 'none' ? { reason: `${reason}:`, word: printLasso(value.lasso) } : { reason };
  }
}
