import type { SourceStatement } from '../../languages/language';
import { gamesOf, type LocatedModel } from '../../languages/models';
import { contains, related, type Span } from '../../languages/problem';
import { dialogOffers } from '../approximations/offers';
import type { Analysis, Finding } from '../diagnostics/finding';
import { verdictSpan } from '../diagnostics/list-verdicts';
import { blamedExpressions, formulaOffer } from '../formulas/fixes';
import { gr1Verdict, type Gr1Verdict } from '../gr1-verdict';
import { extensionFindings } from '../monitors/findings';
import type { Offer } from '../offer';
import { notGr1Message, proofNotes, REWRITE } from '../properties/wording';
import { valueOf } from '../question';
import { approximationOffers, exactOffer, exactWholeOffer, wholeInFileOffer } from './fixes';
import { realizableFixes, realizableFormulas, verdictOnStatement } from './look-ups';
import type { StatementVerdict } from './verdicts';

const MOST_USES = 5;
const UNDECIDED =
  'the specification is not GR(1); whether this statement adds to that is unknown, as its check ran out of effort';

/** Which statements keep a specification out of GR(1), and which only need a rewrite. */
export function classFindings(analysis: Analysis): Finding[] {
  const { document } = analysis;
  if (document.kind !== 'specification') return [];
  if (document.language.monitors) return extensionFindings(analysis);
  const valid = document.statements.filter(({ isValid }) => isValid);
  const having = (...kinds: (StatementVerdict | undefined)[]): SourceStatement[] =>
    valid.filter((each) => kinds.includes(verdictOnStatement(analysis, each)));
  const [game] = gamesOf(document);
  const verdict = game && gr1Verdict(analysis.lookUp, game.model);
  if (verdict?.isGr1 && verdict.isAsWritten) return [];

  const rewritable = having('buchi');
  const hints = rewritable.map((statement): Finding => ({
    ...verdictSpan(statement),
    code: 'gr1-rewrite',
    message: REWRITE,
    offers: () => [
      { ...exactOffer(analysis, [statement]), isPreferred: true },
      ...(rewritable.length > 1 && document.language.automata ? [exactOffer(analysis, rewritable)] : []),
    ],
  }));
  return verdict
    ? [...hints, ...findingsOnWhole(analysis, game, verdict, having('beyond', 'unknown'))]
    : hints;
}

/** What a finding marks, and the statements that it is part of. */
interface Blamed {
  readonly place: Span;
  readonly statements: Iterable<SourceStatement>;
  /** It is only not known to be harmless. */
  readonly isUndecided: boolean;
}

/** An automaton replaces a statement, and a formula only the subformula to blame. It is `undefined` while answers are awaited. */
function blame(
  analysis: Analysis,
  game: LocatedModel,
  verdict: Gr1Verdict,
  suspects: readonly SourceStatement[],
): Blamed[] | undefined {
  const { document, lookUp } = analysis;
  const areAll = (kind: StatementVerdict, statements: Iterable<SourceStatement>): boolean =>
    [...statements].every(
      (each) => !each.scope && each.role === 'guarantee' && verdictOnStatement(analysis, each) === kind,
    );
  const whole = (
    statement: SourceStatement,
    isUndecided = verdictOnStatement(analysis, statement) === 'unknown',
  ): Blamed => ({
    place: verdictSpan(statement),
    statements: [statement],
    isUndecided,
  });
  const suspected = suspects.map((statement) => whole(statement));
  if (!document.language.automata) {
    const outcome = lookUp('formulaRecipe', { model: game.model });
    const recipe = valueOf(outcome);
    const expressions = (recipe ? blamedExpressions(document, game, recipe) : [])
      // The rules also replace what they only failed to classify.
      .filter(({ statements }) => !areAll('buchi', statements))
      .map((each) => ({ ...each, isUndecided: areAll('unknown', each.statements) }));
    return outcome && (expressions.length > 0 ? expressions : suspected);
  }
  const outcome = verdict.proof && lookUp('blamedStatements', game.model);
  if (verdict.proof && !outcome) return undefined;
  return (
    valueOf(outcome)?.map(({ index, isProven }) => whole(game.statements[index], !isProven)) ?? suspected
  );
}

function findingsOnWhole(
  analysis: Analysis,
  game: LocatedModel,
  verdict: Gr1Verdict,
  suspects: readonly SourceStatement[],
): Finding[] {
  const { document, settings } = analysis;
  if (verdict.isGr1) {
    return suspects.map((statement) => ({
      ...verdictSpan(statement),
      code: 'gr1-rewrite',
      message: `${REWRITE} for the specification as a whole`,
      offers: () => [{ ...exactWholeOffer(analysis), isPreferred: true }],
    }));
  }
  const blamed = blame(analysis, game, verdict, suspects) ?? [];
  const [automata, formulas] = [
    realizableFixes(analysis, game.model),
    realizableFormulas(analysis, game.model),
  ];
  const realizable = document.language.automata
    ? (automata[0]?.n ?? formulas?.n)
    : (formulas?.n ?? automata[0]?.n);
  const offersFor = ([statement]: Iterable<SourceStatement>): Offer[] => {
    const asFormula = formulaOffer(document, game, formulas, realizable ?? settings.precision);
    if (!document.language.automata) {
      const inFile = wholeInFileOffer(
        analysis,
        automata[0]?.n ?? realizable ?? settings.precision,
        automata.length > 0,
      );
      return formulas || automata.length === 0
        ? [{ ...asFormula, isPreferred: true }, inFile]
        : [
            { ...inFile, isPreferred: true },
            { ...asFormula, isFallback: false },
          ];
    }
    const others = approximationOffers(
      analysis,
      statement,
      blamed.flatMap(({ statements }) => [...statements]),
      automata,
    );
    const offers =
      formulas && automata.length === 0
        ? [{ ...asFormula, isPreferred: true }, ...others.map((offer) => ({ ...offer, isPreferred: false }))]
        : [...others, asFormula];
    return [...offers, ...dialogOffers({ document, settings, statement })];
  };

  // The fault of the whole must lie in an undecided statement if no other has it.
  const hasCulprit = blamed.some(({ isUndecided }) => !isUndecided);
  return blamed.map(({ place, statements, isUndecided }): Finding => {
    const span = { start: place.start, end: place.end };
    const offers = (): Offer[] => offersFor(statements);
    if (verdict.isGr1 === undefined)
      return {
        ...span,
        code: 'gr1-unknown',
        message: `GR(1) check stopped: ${verdict.stopped.reason}`,
        offers,
      };
    if (isUndecided && hasCulprit) return { ...span, code: 'gr1-unknown', message: UNDECIDED, offers };
    const uses = [...statements]
      .filter((statement) => !contains(statement, span))
      .slice(0, MOST_USES)
      .map(({ body }) => related(body, 'It is part of this statement.'));
    const message = notGr1Message(realizable ? `${realizable} (realizable)` : settings.precision);
    return {
      ...span,
      code: 'not-gr1',
      message,
      related: [...proofNotes(span, 'The specification', verdict.proof), ...uses],
      offers,
    };
  });
}
