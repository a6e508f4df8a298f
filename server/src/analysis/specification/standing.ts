import type { Statement } from '../../syntax/document';
import type { Approximated } from '../../synthesis/realize';
import type { Scene } from '../diagnostics/finding';
import { type Outcome, valueOf } from '../question';
import type { InputOf, OutputOf } from '../questions';
import { commandAllowance } from '../settings';
import { subjectAt, wholeSubject } from '../subject';
import { automatonGame, type Game, type GameSite } from './game';
import type { StatementVerdict } from './verdicts';

type GameQuestion = 'realizability' | 'leastPrecisions' | 'conflict' | 'vacuousWin';

/** Games have a thread of their own and the longer budget, so they never delay the diagnostics. */
export function lookUpGame<Name extends GameQuestion>(
  { lookUp, settings }: Scene,
  name: Name,
  game: Game,
): Outcome<OutputOf<Name>> | undefined {
  return lookUp(name, game as InputOf<Name>, { ...commandAllowance(settings), priority: 'background' });
}

/** By the statement's text alone, so an edit elsewhere leaves it known. */
export function verdictOnStatement(
  { document, lookUp }: Scene,
  { body }: Statement,
): StatementVerdict | undefined {
  const outcome = lookUp('statementVerdict', subjectAt(document, body));
  return outcome && (valueOf(outcome) ?? 'beyond');
}

export type Standing =
  | { readonly kind: 'pending' | 'written' | 'rewrite' }
  | { readonly kind: 'unknown'; readonly reason: string }
  | ({ readonly kind: 'not-gr1' } & Extract<OutputOf<'specificationVerdict'>, { isGr1: false }>);

/** The class of a whole specification. If all its statements are Büchi conditions, nothing more is asked. */
export function standingOf(scene: Scene, { game, statements }: GameSite): Standing {
  const verdicts = statements.map((statement) => verdictOnStatement(scene, statement));
  if (verdicts.includes(undefined)) return { kind: 'pending' };
  if (!verdicts.includes('beyond')) return { kind: verdicts.includes('buchi') ? 'rewrite' : 'written' };
  const shape = scene.lookUp('shape', wholeSubject(scene.document));
  if (valueOf(shape)?.gr1AsWritten) return { kind: 'written' };
  const outcome = shape && scene.lookUp('specificationVerdict', game);
  if (!outcome) return { kind: 'pending' };
  if (outcome.kind === 'stopped') return { kind: 'unknown', reason: outcome.reason };
  return outcome.value.isGr1 ? { kind: 'rewrite' } : { kind: 'not-gr1', ...outcome.value };
}

/** Of a game that is not GR(1): the approximations that were found realizable and that a fix can make, the best first. */
export function realizableFixes(scene: Scene, game: Game): Approximated[] {
  if (!valueOf(lookUpGame(scene, 'realizability', game))?.isRealizable) return [];
  const found = valueOf(lookUpGame(scene, 'leastPrecisions', game)) ?? [];
  return found.filter(({ route }) => route !== 'conjuncts');
}

/** Of an automaton in a list that is not GR(1): the least realizable n, if it has `controllable-AP:` and one was found. */
export function realizablePrecision(scene: Scene, statement: Statement): number | undefined {
  const site = automatonGame(scene.document, statement);
  return site && realizableFixes(scene, site.game)[0]?.n;
}
