import type { SourceDocument, SourceStatement } from '../../languages/language';
import { gamesOf, type LocatedModel, reread } from '../../languages/models';
import type { Related } from '../../languages/problem';
import { counted, oneLine } from '../../languages/text';
import { type PackedFormula, unpackFormula } from '../../model/packed';
import { withGuarantees } from '../../synthesis/explain';
import type { Analysis, Finding } from '../diagnostics/finding';
import { verdictSpan } from '../diagnostics/list-verdicts';
import type { Ask } from '../executor';
import { recordsLosingRealizability } from '../formulas/records';
import { describeGuesses, guessesIn } from '../guesses';
import { type Offer, type Plan, simulatorOffer } from '../offer';
import { valueOf } from '../question';
import { isControllerAlready, lookUpGame, otherVerdict } from './look-ups';
import { lostRealizability } from './lost-realizability';
import { describeWeakness } from './sanity';
import { describeStory } from './stories';
import { VACUITY_MESSAGES } from './wording';

const MOST_RELATED = 20;
const LONGEST_ASSUMPTION = 80;

/** What the game shows: guarantees that conflict, or a win that owes nothing to the guarantees. */
export function gameFindings(analysis: Analysis): Finding[] {
  return gamesOf(analysis.document).flatMap((located) => {
    if (isControllerAlready(analysis, located) !== false) return [];
    const verdict = valueOf(lookUpGame(analysis, 'realizability', located.model));
    // The lens shows it, and only knows what has been asked here.
    otherVerdict(analysis, located.model);
    if (verdict?.isRealizable) return realizableFindings(analysis, located, verdict.mayBeVacuous);
    return verdict?.isRealizable === false
      ? (lostRealizability(analysis, located) ??
          recordsLosingRealizability(analysis) ??
          conflictFindings(analysis, located))
      : [];
  });
}

/** Each once, though it may have given several statements. */
function writtenAt(statements: readonly SourceStatement[], indices: readonly number[]): SourceStatement[] {
  return indices.map((index) => statements[index]).filter(({ isJoined }) => !isJoined);
}

function realizableFindings(analysis: Analysis, located: LocatedModel, mayBeVacuous: boolean): Finding[] {
  const { model: game, statements } = located;
  // The premise of an exact monitor is no assumption of the user's, and to make it fail is what they asked for.
  if (analysis.document.records.some(({ monitors }) => monitors?.some(({ hasPremise }) => hasPremise)))
    return [];
  const vacuous = mayBeVacuous ? lookUpGame(analysis, 'vacuousWin', game) : undefined;
  if ((mayBeVacuous && !vacuous) || analysis.document.kind === 'list') return [];
  const code = valueOf(vacuous);
  const weak =
    code === 'unsatisfiable-assumptions' ? undefined : valueOf(lookUpGame(analysis, 'weakness', game));
  const offers = (statement: SourceStatement): Offer[] =>
    weak ? [simulatorOffer('Show how the system forces it', statement, 'sabotage')] : [];
  if (code) {
    // A lone implication has its assumptions inside.
    const [first = statements[0], ...others] = statements.filter(
      ({ role, isJoined, isImplicit }) => role === 'assume' && !isJoined && !isImplicit,
    );
    return [
      {
        ...verdictSpan(first),
        code,
        message: VACUITY_MESSAGES[code],
        related: pointersTo(others, 'This is an assumption too.'),
        offers: () => offers(first),
      },
    ];
  }
  const assumptions = writtenAt(statements, weak?.indices ?? []);
  const weaknesses = assumptions.map((statement): Finding => ({
    ...verdictSpan(statement),
    code: 'not-well-separated',
    message: describeWeakness(weak!, assumptions.length - 1),
    related: pointersTo(
      assumptions.filter((other) => other !== statement),
      'This assumption is among them too.',
    ),
    offers: () => offers(statement),
  }));
  const redundant = (valueOf(lookUpGame(analysis, 'redundant', game)) ?? []).map(
    ({ index, isTrivial }): Finding => {
      const statement = statements[index];
      const [noun, others] =
        statement.role === 'assume' ? ['assumption', 'other assumptions'] : ['guarantee', 'other statements'];
      return {
        ...verdictSpan(statement),
        code: 'vacuous',
        message: `this ${noun} makes no difference: it ${isTrivial ? 'always holds' : `follows from the ${others}`}`,
      };
    },
  );
  return [...weaknesses, ...redundant];
}

function pointersTo(statements: readonly SourceStatement[], message: string): Related[] {
  return statements.slice(0, MOST_RELATED).map((statement) => ({ ...verdictSpan(statement), message }));
}

function conflictFindings(analysis: Analysis, located: LocatedModel): Finding[] {
  const { model: game, statements } = located;
  const outcome = lookUpGame(analysis, 'conflict', game);
  if (!outcome) return [];
  const all = [...statements.keys()].filter(
    (index) => statements[index].role === 'guarantee' && !statements[index].isImplicit,
  );
  const conflict = valueOf(outcome) ?? { indices: all, isMinimal: false };
  const guarantees = writtenAt(statements, conflict.indices);
  const others = guarantees.length - 1;
  const { indices } = conflict;
  const told = lookUpGame(analysis, 'story', withGuarantees(game, indices));
  const story = valueOf(told);
  const repair =
    told && analysis.document.kind !== 'list'
      ? valueOf(lookUpGame(analysis, 'repair', { game, indices, story }))
      : undefined;
  const message = [
    'unrealizable: no controller meets this ',
    analysis.document.kind === 'list' ? 'automaton' : guarantees[0]?.isImplicit ? 'declaration' : 'guarantee',
    others > 0 ? ` together with ${counted(others, 'other')}` : '',
    statements.some(({ role, isImplicit }) => role === 'assume' && !isImplicit)
      ? ', even under the assumptions'
      : '',
    conflict.isMinimal || others === 0 ? '' : ' (the budget ran out, so fewer may conflict)',
    story ? `: ${describeStory(story, analysis.document, withGuarantees(located, indices).statements)}` : '',
    ...[...describeGuesses(guessesIn(analysis.document, statements[0])), otherVerdict(analysis, game) ?? []]
      .flat()
      .map((remark) => `; ${remark}`),
  ].join('');
  return guarantees.map((statement) => ({
    ...verdictSpan(statement),
    code: 'unrealizable',
    message,
    related: pointersTo(
      guarantees.filter((other) => other !== statement),
      'It conflicts with this guarantee.',
    ),
    offers: () => [
      ...(repair ? assumptionOffers(analysis.document, repair) : []),
      simulatorOffer('Play against the environment', statement),
    ],
  }));
}

/** The edit is tried on the text, so the verdict is that of what the user gets. */
function assumptionOffers(document: SourceDocument, assumption: PackedFormula): Offer[] {
  const added = document.language.assuming(document, unpackFormula(assumption));
  const [game] = added ? gamesOf(reread(document, [added.edit])) : [];
  if (!added || !game) return [];
  const plan = async (ask: Ask): Promise<Plan> =>
    valueOf(await ask('realizability', game.model))?.isRealizable
      ? { kind: 'edit', edits: [added.edit] }
      : { kind: 'refusal', reason: 'The specification was not found realizable with this assumption.' };
  return [{ title: `Assume ${oneLine(added.text, LONGEST_ASSUMPTION)}, which makes it realizable`, plan }];
}
