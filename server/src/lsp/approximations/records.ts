import type { Verdict } from '../../analysis/approximations/comparison';
import { claimOf, meaningsOf, recordOffers, recordsAt } from '../../analysis/formulas/records';
import { monitorClaimOf } from '../../analysis/monitors/records';
import { type Outcome, valueOf } from '../../analysis/question';
import { code } from '../../languages/markdown';
import { touches } from '../../languages/problem';
import { modelOf } from '../../model/model';
import { describeCheck } from '../properties/statement-hover';
import type { Server } from '../server';

const MOST_MEANINGS = 4;

/** The hover and the actions on an approximation that is written as a formula. */
export function formulaRecords(server: Server): void {
  server.offers.push(({ parsed }, span) =>
    recordsAt(parsed, span).flatMap((record) => recordOffers(parsed, record)),
  );

  server.hovers.push(async ({ parsed }, offset, ask) => {
    const record = recordsAt(parsed, { start: offset, end: offset }).at(-1);
    const monitors = record && monitorClaimOf(record);
    if (monitors) {
      const outcome = await ask('monitorClaim', monitors);
      if (outcome.kind === 'answer' && outcome.value === 'loose') return [];
      const [original, candidate] = monitors.pairs[0].map(modelOf);
      const paragraphs = await describeCheck(
        ask,
        code(record.comments.original),
        monitors.precision,
        outcome as Outcome<Verdict>,
        { original, candidate },
      );
      return [{ span: record.place!, markdown: paragraphs.join('\n\n') }];
    }
    const claim = record && claimOf(parsed, record);
    if (!claim) return [];
    const { comments, place } = record;
    const outcome = await ask('formulaClaim', claim);
    const recipe = valueOf(outcome)?.recipe;
    const meanings = recipe ? meaningsOf(parsed, record, recipe, code).slice(0, MOST_MEANINGS) : [];
    const lead = claim.precision.kind === 'over' ? 'Now this is enough' : 'Now this is demanded';
    const [original, candidate] = claim.pairs[0].map(modelOf);
    const paragraphs = [
      ...(meanings.length > 0 ? [`**${lead}:** ${meanings.join('; ')}.`] : []),
      ...(await describeCheck(ask, code(comments.original), claim.precision, outcome, {
        original,
        candidate,
      })),
    ];
    return [
      {
        span: touches(place!, { start: offset, end: offset }) ? place! : comments,
        markdown: paragraphs.join('\n\n'),
      },
    ];
  });
}
