import type { ParsedDocument, Statement } from '../../syntax/document';
import { signalsOf } from '../../syntax/hoa/tree';
import type { TextEdit } from '../../syntax/problem';
import { counted, skip } from '../../syntax/text';
import type { Plan } from '../offer';
import type { Settings } from '../settings';
import type { Subject } from '../subject';
import type { Choice, Goal } from './choice';
import { type Result, standingAlone, withClaim } from './claim';
import { ABOVE, claimedOrigin, originOf, refersAbove } from './origin';

/** A statement that is to be approximated. If it is an approximation already, its origin is. */
export interface Site {
  readonly document: ParsedDocument;
  readonly statement: Statement;
  readonly settings: Settings;
}

export type Destination = 'here' | 'file';

/** Few states can have very many edges, so the text counts too. */
const GENEROUS_CHARACTERS_PER_STATE = 5000;
const TRAILING_COMMENT = /[ \t]*\/\*(?:(?!\/\*).)*?\*\/[ \t]*(?=[\r\n]|$)/y;

/** The part of a request that the site decides. */
export function requestAt({ document, statement }: Site): { subject: Subject; controllable?: string[] } {
  const controllable = statement.automaton && signalsOf(statement.automaton)?.outputs;
  return { subject: originOf(document, statement).subject, controllable };
}

/** In a .hoa file an original stays, and its approximation goes below it. All else is replaced. */
export function goesBelow({ document, statement }: Site): boolean {
  return document.language === 'hoa' && typeof claimedOrigin(document, statement) !== 'object';
}

/** The edit that puts a result in its place, whatever its size. */
export function editFor(site: Site, result: Result, choice: Goal & Partial<Choice>): TextEdit {
  const { document, statement } = site;
  const origin = originOf(document, statement);
  if (!goesBelow(site)) {
    const text = withClaim(result, origin.statement ? ABOVE : origin.text, choice);
    return { start: statement.body.start, end: statement.body.end, text };
  }
  const end = skip(TRAILING_COMMENT, document.text, statement.end);
  const text = withClaim(result, refersAbove(statement) ? origin.text : ABOVE, choice);
  return { start: end, end, text: `\n\n${text}` };
}

/** Puts a result in its place, or in a file of its own if that is wanted or it is too large to read. */
export function placed(
  site: Site,
  result: Result & { readonly states: number },
  choice: Goal & Partial<Choice>,
  destination: Destination,
): Exclude<Plan, { kind: 'refusal' }> {
  const most = site.settings.largestInlineAutomaton;
  const isTooLarge = result.states > most || result.hoa.length > most * GENEROUS_CHARACTERS_PER_STATE;
  const detail = counted(result.states, 'state');
  if (destination === 'here' && !isTooLarge)
    return { kind: 'edit', edits: [editFor(site, result, choice)], detail };
  const text = `${standingAlone(result, requestAt(site).subject, choice)}\n`;
  if (destination === 'file') return { kind: 'open', language: 'hoa', text, detail };
  const notice = `The result (${detail}) is too large to read in place, so it opened in its own file. The setting omegaLasso.largestInlineAutomaton is the limit.`;
  return { kind: 'open', language: 'hoa', text, detail: `${detail}, in its own file`, notice };
}
