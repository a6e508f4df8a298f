import type { Statement } from '../../syntax/document';
import type { Finding, Scene } from '../diagnostics/finding';
import { verdictSpan } from '../diagnostics/list-verdicts';
import { describeProof, NOT_GR1_REASON, notGr1Message, REWRITE } from '../properties/wording';
import { approximationOffers, exactOffer, exactWholeOffer } from './fixes';
import { type GameSite, gamesOf } from './game';
import { realizableFixes, standingOf, verdictOnStatement } from './standing';

const LONGEST_LASSO = 300;

/** Which statements keep a specification out of GR(1), and which only need a rewrite. */
export function classFindings(scene: Scene): Finding[] {
  const { document } = scene;
  if (document.kind !== 'specification') return [];
  const valid = document.statements.filter(({ isValid }) => isValid);
  const having = (verdict: string): Statement[] =>
    valid.filter((each) => verdictOnStatement(scene, each) === verdict);
  const [site] = gamesOf(document);
  if (site && standingOf(scene, site).kind === 'written') return [];

  const rewritable = having('buchi');
  const hints = rewritable.map((statement): Finding => ({
    ...verdictSpan(statement),
    code: 'gr1-rewrite',
    message: REWRITE,
    offers: () => [
      { ...exactOffer(scene, [statement]), isPreferred: true },
      ...(rewritable.length > 1 ? [exactOffer(scene, rewritable)] : []),
    ],
  }));
  return site ? [...hints, ...findingsOnWhole(scene, site, having('beyond'))] : hints;
}

function findingsOnWhole(scene: Scene, site: GameSite, suspects: readonly Statement[]): Finding[] {
  const standing = standingOf(scene, site);
  if (standing.kind === 'rewrite') {
    return suspects.map((statement) => ({
      ...verdictSpan(statement),
      code: 'gr1-rewrite',
      message: `${REWRITE} for the specification as a whole`,
      offers: () => [{ ...exactWholeOffer(scene), isPreferred: true }],
    }));
  }
  if (standing.kind !== 'not-gr1' && standing.kind !== 'unknown') return [];

  const blamed =
    standing.kind === 'unknown' ? suspects : standing.blamed.map((index) => site.statements[index]);
  const realizable = realizableFixes(scene, site.game);
  const precision = realizable.length > 0 ? `${realizable[0].n} (realizable)` : scene.settings.precision;
  return blamed.map((statement): Finding => {
    const span = verdictSpan(statement);
    const offers: Finding['offers'] = () => approximationOffers(scene, statement, blamed, realizable);
    if (standing.kind === 'unknown') {
      return { ...span, code: 'gr1-unknown', message: `GR(1) check stopped: ${standing.reason}`, offers };
    }
    const proof = describeProof(standing.proof).filter((line) => line.length <= LONGEST_LASSO);
    const reasons = [
      NOT_GR1_REASON,
      ...(proof.length === 3 ? proof.map((line) => `The specification ${line}`) : []),
    ];
    return {
      ...span,
      code: 'not-gr1',
      message: notGr1Message(precision),
      related: reasons.map((text) => ({ ...span, message: text })),
      offers,
    };
  });
}
