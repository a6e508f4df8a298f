import type { SourceDocument } from '../languages/language';
import type { Span, TextEdit } from '../languages/problem';
import { applyEdits, editBetween } from '../languages/text';
import type { Ask } from './executor';
import type { Outcome } from './question';

/** What taking an offer comes to. Texts may end their lines in `\n`: they get the document's line ending. */
export type Plan =
  | {
      readonly kind: 'edit';
      readonly edits: readonly TextEdit[];
      readonly detail?: string;
      /** What it approximates, if that is less than the edits cover. */
      readonly replaced?: readonly Span[];
    }
  | {
      readonly kind: 'open';
      readonly language: string;
      readonly text: string;
      readonly detail?: string;
      /** Shown to the user when the file opens. */
      readonly notice?: string;
    }
  | { readonly kind: 'refusal'; readonly reason: string };

/** Something that the user can do to a document: a quick fix or another code action. */
export type Offer = {
  /** A plan's `detail`, such as "6 states", is added in parentheses if it is known in time. */
  readonly title: string;
  readonly isPreferred?: boolean;
  /** It is preferred where the preferred offer does not come to a short edit. */
  readonly isFallback?: boolean;
  /** Its result may be out of reach, so it is shown only once its plan has been made. */
  readonly isDoubtful?: boolean;
} & (
  | { readonly edits: readonly TextEdit[] }
  // `ask` brings its own budget and cancellation.
  | { readonly plan: (ask: Ask) => Promise<Plan> }
  // A command of our own client; other clients do not get the offer.
  | { readonly command: string; readonly arguments: readonly unknown[] }
);

const MOST_READABLE_LINES = 150;

export function isShortEdit(plan: Plan | undefined): plan is Plan & { kind: 'edit' } {
  return (
    plan?.kind === 'edit' &&
    plan.edits.reduce((lines, { text }) => lines + text.split('\n').length, 0) <= MOST_READABLE_LINES
  );
}

/** The plan for an answer, or the refusal that says which budget ran out. */
export function planOn<Value>(outcome: Outcome<Value>, plan: (value: Value) => Plan): Plan {
  return outcome.kind === 'answer'
    ? plan(outcome.value)
    : { kind: 'refusal', reason: `Approximating stopped: ${outcome.reason}.` };
}

export const SIMULATE = 'omegaLasso.simulate';

export function simulatorOffer(title: string, { start }: Span, ...aim: [] | ['sabotage']): Offer {
  return { title, command: SIMULATE, arguments: [start, ...aim] };
}

export const SHOW_FORBIDDEN_PLAY = 'Show the play that the approximation forbids';

/** A plan on another text, as one on this. */
export function throughText(document: SourceDocument, restored: SourceDocument, plan: Plan): Plan {
  if (plan.kind !== 'edit') return plan;
  return {
    kind: 'edit',
    edits: [editBetween(document.text, applyEdits(restored.text, plan.edits))],
    detail: plan.detail,
  };
}
