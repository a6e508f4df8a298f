import { guessesIn } from '../analysis/guesses';
import { signalsOf } from '../languages/automaton-source';
import type { Original, SourceStatement } from '../languages/language';
import { automatonGame, gamesOf, type LocatedModel, ownOriginal, wholeOriginal } from '../languages/models';
import { formatDiagnostic, type Input, noteErrors } from './inputs';

/** What gets one result: a formula or automaton of a list, or a whole specification. */
export interface Item extends Original {
  readonly input: Input;

  /** Unless it is a specification. */
  readonly statement?: SourceStatement;
  readonly offset: number;
}

/** Prints the input's errors, warnings and guesses, and says whether there are errors. */
export function printProblems(input: Input): boolean {
  const serious = input.document.problems.filter(
    ({ severity, guess }) => severity === 'error' || severity === 'warning' || guess,
  );
  for (const problem of serious) console.error(formatDiagnostic(input, problem));
  noteErrors(serious);
  return serious.some(({ severity }) => severity === 'error');
}

/** Prints the input's problems, and gives its valid items. */
export function itemsOf(input: Input): Item[] {
  printProblems(input);
  return validItems(input);
}

/** The items that no error touches. */
export function validItems(input: Input): Item[] {
  const { document } = input;
  if (document.kind === 'specification') {
    if (document.problems.some(({ severity }) => severity === 'error')) return [];
    return [{ ...wholeOriginal(document, document), input, offset: 0 }];
  }
  return document.statements
    .filter(({ isValid }) => isValid)
    .map((statement) => ({ ...ownOriginal(document, statement), input, statement, offset: statement.start }));
}

/** For `controllable-AP:`, so that the automaton of a specification is one too. HOA knows only Mealy's semantics. */
export function outputsOf({ input: { document }, statement }: Item): readonly string[] | undefined {
  if (statement) return statement.automaton && signalsOf(statement.automaton)?.outputs;
  return document.semantics === 'mealy' ? document.outputs : undefined;
}

export function gameOfItem({ input: { document }, statement }: Item): LocatedModel | undefined {
  return statement ? automatonGame(document, statement) : gamesOf(document)[0];
}

export function guessesOf({ input, statement }: Item): string[] {
  return guessesIn(input.document, statement);
}
