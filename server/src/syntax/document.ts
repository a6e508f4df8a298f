import type { AutomatonNode } from './hoa/tree';
import type { FormulaNode } from './ltl/tree';
import type { Place, Problem, Span } from './problem';

export type Language = 'ltl' | 'hoa';
export type Dialect = 'spot' | 'spin' | 'acacia';
export type Semantics = 'mealy' | 'moore';

/** All that a statement's meaning depends on beside its text. Plain data, and small. */
export interface ReadingContext {
  readonly dialect: Dialect;
  /** The declared names that would otherwise be read as operators, such as `Grant`; sorted. */
  readonly names: readonly string[];
}

export const DEFAULT_CONTEXT: ReadingContext = { dialect: 'spot', names: [] };

/** A formula or an automaton, with its keyword and its `;`. */
export interface Statement extends Span {
  /** A bare formula is a guarantee, in a list too. */
  readonly role: 'assume' | 'guarantee';
  readonly keyword?: Span;
  /** Of a Spin block or an Acacia+ unit. */
  readonly name?: string;
  /** The formula or automaton alone: what is analysed, and what a fix replaces. */
  readonly body: Span;
  /** False if the body has an error, and so no meaning. An undeclared name leaves it true. */
  readonly isValid: boolean;
  /** A valid statement has exactly one of these two. */
  readonly formula?: FormulaNode;
  readonly automaton?: AutomatonNode;
}

export interface Declaration extends Place {
  readonly name: string;
  readonly role: 'input' | 'output';
}

/** An `inputs`, `outputs` or `semantics` statement. */
export interface Directive extends Span {
  readonly kind: 'inputs' | 'outputs' | 'semantics';
  readonly keyword: Span;
  readonly values: readonly (Span & { readonly name: string })[];
}

export interface ParsedDocument {
  readonly text: string;
  readonly language: Language;
  /** A .hoa file is a list of automata, of which each may be a specification by itself. */
  readonly kind: 'list' | 'specification';
  readonly context: ReadingContext;
  readonly statements: readonly Statement[];
  readonly directives: readonly Directive[];
  /** Those of the .part file first; a name that is declared twice is here twice. */
  readonly declarations: readonly Declaration[];
  /** Each name once, in the order of its declaration. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Names that a specification uses and does not declare. With any, it is no game. */
  readonly undeclared: readonly string[];
  readonly semantics: Semantics;
  readonly comments: readonly Span[];
  /** In the order of the text. With an error among them, a specification as a whole has no verdict. */
  readonly problems: readonly Problem[];
}
