import type { Statement } from '../../syntax/document';
import type { Related } from '../../syntax/problem';
import { counted } from '../../syntax/text';
import type { Finding, Scene } from '../diagnostics/finding';
import { verdictSpan } from '../diagnostics/list-verdicts';
import { valueOf } from '../question';
import { type GameSite, gamesOf } from './game';
import { lostRealizability } from './lost-realizability';
import { lookUpGame } from './standing';
import { VACUITY_MESSAGES } from './wording';

const MOST_RELATED = 20;

/** What the game shows: guarantees that conflict, or a win that owes nothing to the guarantees. */
export function gameFindings(scene: Scene): Finding[] {
  return gamesOf(scene.document).flatMap((site) => {
    const verdict = valueOf(lookUpGame(scene, 'realizability', site.game));
    if (verdict?.mayBeVacuous) return vacuityFindings(scene, site);
    return verdict?.isRealizable === false
      ? (lostRealizability(scene, site) ?? conflictFindings(scene, site))
      : [];
  });
}

function pointersTo(statements: readonly Statement[], message: string): Related[] {
  return statements.slice(0, MOST_RELATED).map((statement) => ({ ...verdictSpan(statement), message }));
}

function conflictFindings(scene: Scene, { game, statements }: GameSite): Finding[] {
  const conflict = valueOf(lookUpGame(scene, 'conflict', game));
  if (!conflict) return [];
  const guarantees = conflict.indices.map((index) => statements[index]);
  const others = guarantees.length - 1;
  const message = [
    'unrealizable: no controller meets this ',
    scene.document.kind === 'list' ? 'automaton' : 'guarantee',
    others > 0 ? ` together with ${counted(others, 'other')}` : '',
    statements.some(({ role }) => role === 'assume') ? ', even under the assumptions' : '',
    conflict.isMinimal || others === 0 ? '' : ' (the budget ran out, so fewer may conflict)',
  ].join('');
  return guarantees.map((statement) => ({
    ...verdictSpan(statement),
    code: 'unrealizable',
    message,
    related: pointersTo(
      guarantees.filter((other) => other !== statement),
      'It conflicts with this guarantee.',
    ),
  }));
}

function vacuityFindings(scene: Scene, { game, statements }: GameSite): Finding[] {
  const code = valueOf(lookUpGame(scene, 'vacuousWin', game));
  if (!code) return [];
  // A lone implication has its assumptions inside.
  const [first = statements[0], ...others] = statements.filter(({ role }) => role === 'assume');
  const related = pointersTo(others, 'This is an assumption too.');
  return [{ ...verdictSpan(first), code, message: VACUITY_MESSAGES[code], related }];
}
