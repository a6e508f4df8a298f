import { Budget } from '../base/budget';
import { type Body, type Model, modelOf, type Signature, UNOWNED } from '../model/model';
import { packFormula } from '../model/packed';
import { asFormula } from '../model/property';
import { specificationOf, wholeProperty } from '../model/specification';
import { signalsOf } from './automaton-source';
import { packHoa } from './hoa/pack';
import type { Original, SourceDocument, SourceStatement } from './language';
import { printFormula } from './ltl/print';
import type { Span, TextEdit } from './problem';
import { applyEdits, textOf } from './text';

/** One object for each statement, so that it is packed once and its key is worked out once. */
const models = new WeakMap<Span, Model>();

/** A valid statement by itself. */
export function statementModel(document: SourceDocument, statement: SourceStatement): Model {
  const { body, automaton } = statement;
  if (!models.has(body)) {
    models.set(
      body,
      modelOf(automaton ? packHoa(automaton) : packFormula(document.language.formulaOf(document, statement))),
    );
  }
  return models.get(body)!;
}

export function bodyOf(document: SourceDocument, statement: SourceStatement): Body {
  return statementModel(document, statement).statements[0].body;
}

/** A model with the statements that it was read from, in its order. */
export interface LocatedModel {
  readonly model: Model;
  readonly statements: readonly SourceStatement[];
}

export function locatedModel(
  document: SourceDocument,
  statements: readonly SourceStatement[],
  { inputs, outputs, semantics, variables }: Signature,
): LocatedModel {
  const bodies = statements.map((statement) => ({
    role: statement.role,
    scope: statement.scope,
    isJoined: statement.isJoined,
    isImplicit: statement.isImplicit,
    body: bodyOf(document, statement),
  }));
  return {
    model: { inputs, outputs, semantics, isStrict: document.isStrict, variables, statements: bodies },
    statements,
  };
}

/** The same model with other bodies for some statements. */
export function withBodies(
  { model, statements }: LocatedModel,
  bodies: ReadonlyMap<SourceStatement, Body>,
): Model {
  return {
    ...model,
    statements: model.statements.map((each, at) => ({
      ...each,
      body: bodies.get(statements[at]) ?? each.body,
    })),
  };
}

const games = new WeakMap<SourceDocument, LocatedModel[]>();

/** The game of a specification, or of each automaton with `controllable-AP:` in a list. Errors leave none. */
export function gamesOf(document: SourceDocument): LocatedModel[] {
  const { kind, statements, problems } = document;
  if (!games.has(document)) {
    const isBroken = problems.some(({ severity }) => severity === 'error');
    games.set(
      document,
      kind === 'list'
        ? statements.flatMap((statement) => automatonGame(document, statement) ?? [])
        : isBroken
          ? []
          : [locatedModel(document, statements, document)],
    );
  }
  return games.get(document)!;
}

export function automatonGame(
  document: SourceDocument,
  statement: SourceStatement,
): LocatedModel | undefined {
  const signals = statement.isValid && statement.automaton ? signalsOf(statement.automaton) : undefined;
  return signals && locatedModel(document, [statement], { ...signals, semantics: 'mealy' });
}

/** The game that holds the offset, or else the first. */
export function gameAt(document: SourceDocument, offset: number): LocatedModel | undefined {
  const all = gamesOf(document);
  return all.findLast(({ statements }) => statements[0]?.start <= offset) ?? all[0];
}

function asText(model: Model): string {
  return printFormula(asFormula(wholeProperty(specificationOf(model, new Budget()))));
}

export function ownOriginal(document: SourceDocument, statement: SourceStatement): Original {
  return {
    kind: statement.automaton ? 'automaton' : 'formula',
    model: statementModel(document, statement),
    text: textOf(document.text, statement.body),
    portableText: () =>
      document.language.portableText?.(document, [{ ...statement, role: 'guarantee' }]) ??
      asText(statementModel(document, statement)),
  };
}

/** With a `signature`, its inputs and outputs come first in automata; otherwise names come as they are used. */
export function wholeOriginal(document: SourceDocument, signature = UNOWNED): Original {
  const { statements, text, language } = document;
  const { model } = locatedModel(document, statements, signature);
  return {
    kind: 'specification',
    model,
    text,
    portableText: () => language.portableText?.(document, statements) ?? asText(model),
  };
}

const claims = new WeakMap<SourceStatement, Original | string | undefined>();

/** What a statement says that it approximates, or why that cannot be read. */
export function claimedOriginal(
  document: SourceDocument,
  statement: SourceStatement,
): Original | string | undefined {
  if (!claims.has(statement)) claims.set(statement, document.language.automata?.claimed(document, statement));
  return claims.get(statement);
}

/** What a statement stands for: what it says that it approximates, or else itself. */
export function originalOf(document: SourceDocument, statement: SourceStatement): Original {
  const claimed = claimedOriginal(document, statement);
  return typeof claimed === 'object' ? claimed : ownOriginal(document, statement);
}

/** The model with these originals in the place of their approximations. */
export function withOriginals(
  located: LocatedModel,
  originals: ReadonlyMap<SourceStatement, Original>,
): Model {
  // One automaton may stand for a whole specification, whose assumptions bear on it alone.
  const bodyFor = ({ model }: Original): Body =>
    model.statements.length === 1 && model.statements[0].role === 'guarantee'
      ? model.statements[0].body
      : { kind: 'specification', model };
  return withBodies(
    located,
    new Map([...originals].map(([statement, original]) => [statement, bodyFor(original)])),
  );
}

/** The document as it would be after the edits. */
export function reread(
  { language, text, options }: SourceDocument,
  edits: readonly TextEdit[],
): SourceDocument {
  return language.read(applyEdits(text, edits), options);
}

/** A statement of a list. */
export function aloneIn(document: SourceDocument, statement: SourceStatement): LocatedModel {
  return { model: statementModel(document, statement), statements: [statement] };
}
