import type { ParsedDocument, Statement } from '../../syntax/document';
import { printName } from '../../syntax/ltl/print';
import type { Span } from '../../syntax/problem';
import { applyEdits, counted, indentationAt, skip, textOf } from '../../syntax/text';
import type { Ask } from '../analyst';
import { usualChoice } from '../approximations/choice';
import { withClaim } from '../approximations/claim';
import { portableText } from '../approximations/origin';
import { describeRefusal } from '../approximations/wording';
import type { Scene } from '../diagnostics/finding';
import type { Plan } from '../offer';

const REST_OF_LINE = /[ \t]*(\r\n?|\n)/y;

/**
 * Replaces all statements with one guarantee: a 3-color automaton whose header holds their text, comments
 * and all. The statements of `restored` count as having those bodies.
 */
export async function wholePlan(
  ask: Ask,
  { document, settings }: Scene,
  n: number,
  restored: ReadonlyMap<Statement, string> = new Map(),
): Promise<Plan> {
  const { statements, text, context } = document;
  const bodies = (role: Statement['role']): string[] =>
    statements
      .filter((each) => each.role === role)
      .map((each) => restored.get(each) ?? textOf(text, each.body));
  const subject = { context, assumptions: bodies('assume'), guarantees: bodies('guarantee') };
  const choice = usualChoice('gr1', 'under', n);
  const outcome = await ask('approximation', { subject, choice });
  if (outcome.kind === 'stopped')
    return { kind: 'refusal', reason: `Approximating stopped: ${outcome.reason}.` };
  const result = outcome.value;
  if (result.kind !== 'automaton') return { kind: 'refusal', reason: describeRefusal(result) };
  const detail = counted(result.states, 'state');

  // Other dialects have no `guarantee`.
  const isOurDialect = context.dialect === 'spot';
  if (!isOurDialect || result.states > settings.largestInlineAutomaton) {
    const text = `${declarationsOf(document)}\nguarantee ${withClaim(result, portableText(subject), choice)}\n`;
    const notice = isOurDialect
      ? `The result (${detail}) is too large to read in place, so it opened as a specification of its own.`
      : undefined;
    return { kind: 'open', language: 'ltl', text, detail: `${detail}, in its own file`, notice };
  }

  const span = { start: statements[0].start, end: statements.at(-1)!.end };
  const directives = document.directives.filter(({ start }) => span.start < start && start < span.end);
  const edits = [
    ...directives.map((directive) => ({ ...withLineBreak(text, directive), text: '' })),
    ...[...restored].map(([{ body }, original]) => ({ ...body, text: original })),
  ];
  const withoutDirectives = applyEdits(text.slice(0, span.end), edits).slice(span.start);
  // Without a keyword, the text would be read as a list, or as the body of the new guarantee.
  const original =
    statements.some(({ keyword }) => keyword) || statements.length === 1
      ? withoutDirectives
      : `guarantee ${withoutDirectives}`;
  const lines = [
    ...directives.map((directive) => textOf(text, directive)),
    `guarantee ${withClaim(result, original, choice)}`,
  ];
  return { kind: 'edit', edits: [{ ...span, text: lines.join('\n') }], detail };
}

function withLineBreak(text: string, { start, end }: Span): Span {
  return indentationAt(text, start) < 0 ? { start, end } : { start, end: skip(REST_OF_LINE, text, end) };
}

function declarationsOf({ inputs, outputs, semantics }: ParsedDocument): string {
  const declare = (keyword: string, names: readonly string[]): string =>
    names.length > 0 ? `${keyword} ${names.map(printName).join(', ')}\n` : '';
  return `${declare('inputs', inputs)}${declare('outputs', outputs)}semantics ${semantics}\n`;
}
