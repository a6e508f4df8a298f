import type { SourceStatement } from '../../languages/language';
import { automatonGame, type LocatedModel, statementModel } from '../../languages/models';
import type { Model } from '../../model/model';
import type { Approximated } from '../../synthesis/realize';
import type { Analysis } from '../diagnostics/finding';
import type { RealizableRecipe } from '../formulas/questions';
import { otherReading, describeOtherVerdict } from '../guesses';
import { type Outcome, valueOf } from '../question';
import type { InputOf, OutputOf } from '../questions';
import { commandAllowance } from '../settings';
import type { StatementVerdict } from './verdicts';

type GameQuestion =
  | 'realizability'
  | 'leastPrecisions'
  | 'leastWholePrecision'
  | 'conflict'
  | 'story'
  | 'repair'
  | 'weakness'
  | 'redundant'
  | 'vacuousWin'
  | 'realizableRecipe';

/** Games have a thread of their own and the longer budget, so they never delay the diagnostics. */
export function lookUpGame<Name extends GameQuestion>(
  { lookUp, settings }: Analysis,
  name: Name,
  input: InputOf<Name>,
): Outcome<OutputOf<Name>> | undefined {
  return lookUp(name, input, { ...commandAllowance(settings), priority: 'background' });
}

/** Whether an automaton with `controllable-AP:` is a controller and so no specification, once that is known. */
export function isControllerAlready(
  { document, lookUp }: Analysis,
  { model, statements }: LocatedModel,
): boolean | undefined {
  if (document.kind !== 'list' || statements[0].automaton?.setCount?.value !== 0) return false;
  const outcome = lookUp('isController', model);
  return outcome && valueOf(outcome) === true;
}

/** By the statement alone, so an edit elsewhere leaves it known. */
export function verdictOnStatement(
  { document, lookUp }: Analysis,
  statement: SourceStatement,
): StatementVerdict | undefined {
  const outcome = lookUp('statementVerdict', statementModel(document, statement));
  return outcome && (valueOf(outcome) ?? 'unknown');
}

/** Of a game that is not GR(1): the approximations that were found realizable and that a fix can make, the best first. */
export function realizableFixes(analysis: Analysis, game: Model): Approximated[] {
  if (!valueOf(lookUpGame(analysis, 'realizability', game))?.isRealizable) return [];
  if (!analysis.document.language.automata) {
    // An automaton can only go into a file of its own, so it is sought where no formula is quickly found.
    const brief = lookUpGame(analysis, 'realizableRecipe', { model: game, isBrief: true });
    const n =
      brief && !valueOf(brief) ? valueOf(lookUpGame(analysis, 'leastWholePrecision', game)) : undefined;
    return n ? [{ route: 'whole', n }] : [];
  }
  const found = valueOf(lookUpGame(analysis, 'leastPrecisions', game)) ?? [];
  return found.filter(({ route }) => route !== 'conjuncts');
}

/** Of an automaton in a list that is not GR(1): the least realizable n, if it has `controllable-AP:` and one was found. */
export function realizablePrecision(analysis: Analysis, statement: SourceStatement): number | undefined {
  const game = automatonGame(analysis.document, statement);
  return game && realizableFixes(analysis, game.model)[0]?.n;
}

/** Of a game that is not GR(1): the least n that is found realizable by the rules on formulas. */
export function realizableFormulas(analysis: Analysis, model: Model): RealizableRecipe | undefined {
  const outcome = lookUpGame(analysis, 'realizability', model);
  if (!outcome || valueOf(outcome)?.isRealizable === false) return undefined;
  const brief = lookUpGame(analysis, 'realizableRecipe', { model, isBrief: true });
  // Where automata can stand in, their search is the one that is sure to end well.
  if (!brief || valueOf(brief) || analysis.document.language.automata) return valueOf(brief);
  const whole = valueOf(outcome) && lookUpGame(analysis, 'leastWholePrecision', model);
  const isAwaited = valueOf(outcome) && !whole;
  return isAwaited ? undefined : valueOf(lookUpGame(analysis, 'realizableRecipe', { model, isBrief: false }));
}

/** Of a game whose semantics was guessed: what the other one gives, once that is known to differ. */
export function otherVerdict(analysis: Analysis, game: Model): string | undefined {
  const verdict = valueOf(lookUpGame(analysis, 'realizability', game));
  const other = verdict && otherReading(analysis.document, game, verdict.isRealizable);
  const outcome = other && lookUpGame(analysis, 'realizability', other);
  return outcome && describeOtherVerdict(other, outcome);
}
