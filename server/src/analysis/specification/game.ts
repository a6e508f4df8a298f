import type { Role, Signature } from '../../synthesis/specification';
import type { ParsedDocument, Statement } from '../../syntax/document';
import { signalsOf } from '../../syntax/hoa/tree';
import { type Subject, subjectAt } from '../subject';

/** A specification as text without positions, for the questions about it. */
export interface Game extends Signature {
  readonly statements: readonly { readonly role: Role; readonly subject: Subject }[];
}

/** A game in its document. */
export interface GameSite {
  readonly game: Game;
  /** Those of the game, in its order. */
  readonly statements: readonly Statement[];
}

/** The game of a specification, or of each automaton with `controllable-AP:` in a list. Errors leave none. */
export function gamesOf(document: ParsedDocument): GameSite[] {
  if (document.kind === 'list') {
    return document.statements.flatMap((statement) => automatonGame(document, statement) ?? []);
  }
  if (document.problems.some(({ severity }) => severity === 'error')) return [];
  return [siteOf(document, document.statements, document)];
}

export function automatonGame(document: ParsedDocument, statement: Statement): GameSite | undefined {
  const signals = statement.isValid && statement.automaton ? signalsOf(statement.automaton) : undefined;
  return signals && siteOf(document, [statement], { ...signals, semantics: 'mealy' });
}

/** The game that holds the offset, or else the first. */
export function gameAt(document: ParsedDocument, offset: number): GameSite | undefined {
  const sites = gamesOf(document);
  return sites.findLast(({ statements }) => statements[0]?.start <= offset) ?? sites[0];
}

export function siteOf(
  document: ParsedDocument,
  statements: readonly Statement[],
  { inputs, outputs, semantics }: Signature,
): GameSite {
  const texts = statements.map(({ role, body }) => ({ role, subject: subjectAt(document, body) }));
  return { game: { inputs, outputs, semantics, statements: texts }, statements };
}
