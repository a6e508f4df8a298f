import type { SourceStatement } from '../../languages/language';
import { gamesOf } from '../../languages/models';
import type { Analysis, Finding } from '../diagnostics/finding';
import { gr1Verdict } from '../gr1-verdict';
import type { Offer } from '../offer';
import { notGr1Message, proofNotes } from '../properties/wording';
import { extensionsOf, monitorPlan, realizableMonitors, rewriting } from './fixes';

const EXACT = "GR(1) after an exact rewrite; the language's own tools read it only as a monitor";
const INEXACT =
  'the specification as a whole is GR(1), but no exact monitor can stand for this constraint beside the others';

/** On each constraint of LTL in a language that has none: that a monitor can stand for it, exactly or for some n. */
export function extensionFindings(analysis: Analysis): Finding[] {
  const { document, lookUp, settings } = analysis;
  const extensions = extensionsOf(document);
  const isExact = (statement: SourceStatement): boolean | undefined => {
    const made = rewriting(lookUp, document, [statement], 1);
    return made === undefined ? made : typeof made === 'object' && made.exact;
  };
  const [exact, inexact] = [true, false].map((wanted) =>
    extensions.filter((each) => isExact(each) === wanted),
  );
  const offer = (
    title: string,
    statements: readonly SourceStatement[],
    n: number,
    isPreferred: boolean,
  ): Offer => ({
    title,
    isPreferred,
    plan: (ask) => monitorPlan(ask, document, statements, n),
  });
  const hints = exact.map((statement): Finding => ({
    ...statement.body,
    code: 'gr1-rewrite',
    severity: 'information',
    message: EXACT,
    offers: () => [
      offer('Replace with the exact monitor', [statement], 1, true),
      ...(exact.length > 1
        ? [offer(`Replace all ${exact.length} such constraints with their exact monitors`, exact, 1, false)]
        : []),
    ],
  }));
  const [game] = gamesOf(document);
  // The lens shows it, and only knows what has been asked here.
  const verdict = game && gr1Verdict(lookUp, game.model);
  if (!verdict || inexact.length === 0) return hints;

  const realizable = realizableMonitors(analysis);
  const n = realizable ?? settings.precision;
  const remark = `for n=${n}${realizable ? ', realizable' : ''}`;
  const findings = inexact.map((statement): Finding => {
    const { body } = statement;
    const offers = (): Offer[] =>
      extensions.length === 1
        ? [offer(`Approximate with a monitor ${remark}`, extensions, n, true)]
        : [
            offer(
              `Approximate all ${extensions.length} constraints of LTL with monitors ${remark}`,
              extensions,
              n,
              true,
            ),
            offer(`Approximate this one with a monitor for n=${n}`, [statement], n, false),
          ];
    if (verdict.isGr1 === undefined)
      return {
        ...body,
        code: 'gr1-unknown',
        severity: 'information',
        message: `GR(1) check stopped: ${verdict.stopped.reason}`,
        offers,
      };
    if (verdict.isGr1)
      return { ...body, code: 'gr1-rewrite', severity: 'information', message: INEXACT, offers };
    return {
      ...body,
      code: 'not-gr1',
      message: notGr1Message(realizable ? `${n} (realizable)` : n),
      related: proofNotes(body, 'The specification', verdict.proof),
      offers,
    };
  });
  return [...hints, ...findings];
}
