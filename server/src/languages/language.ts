import type { Choice, Goal } from '../approximation/choice';
import type { Formula } from '../ltl/formula';
import type { Clause, Model, Signature } from '../model/model';
import type { AutomatonNode } from './automaton-source';
import type { FormulaRecord } from './formula-records';
import type { Abstraction, Monitor } from './monitor-records';
import type { Problem, Span, TextEdit } from './problem';
import type { MappedFormula } from './source-map';
import type { SyntaxFeatures } from './syntax-features';

/** A formula or an automaton in its text, with its keyword and its `;`. In a list it is a guarantee. */
export interface SourceStatement extends Span, Clause {
  /** The formula or automaton alone: what is analysed, and what a fix replaces. */
  readonly body: Span;
  /** False if the body has an error, and so no meaning. */
  readonly isValid: boolean;
  /** It is LTL that the language's own tools do not read. */
  readonly isExtension?: boolean;
  /** Unless it is a formula. */
  readonly automaton?: AutomatonNode;
}

/** A text as its language read it. */
export interface SourceDocument extends Signature {
  readonly text: string;
  readonly language: Language;
  readonly options: ReadOptions;
  /** The statements of a list are analysed one by one. An automaton among them may be a specification by itself. */
  readonly kind: 'list' | 'specification';
  /** Where the specification begins, unless there is nothing in it. */
  readonly start?: number;
  readonly statements: readonly SourceStatement[];
  readonly comments: readonly Span[];
  /** The approximations that are written as formulas. */
  readonly records: readonly FormulaRecord[];
  /** The numbers that `ReadOptions` can set, with their present values. */
  readonly parameters?: readonly (Span & { readonly name: string; readonly value: number })[];
  /** In the order of the text. With an error among them, a specification as a whole has no verdict. */
  readonly problems: readonly Problem[];
}

export interface ReadOptions {
  /** The text of the file that declares its names, if there is one beside it. */
  readonly part?: string;
  /** Values in the place of those that the text gives. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** Only its last part matters. */
  readonly fileName?: string;
  /** The text of a file that it imports, by a path from its own folder. */
  readonly readFile?: (path: string) => string | undefined;
}

/** What an approximation is made from: a statement, a whole specification, or what a header quotes. */
export interface Original {
  readonly kind: 'formula' | 'automaton' | 'specification';
  readonly model: Model;
  readonly text: string;
  /** A text that means the same in the header of an automaton, where no dialect or declared name applies. */
  readonly portableText: () => string;
  /** If it is another statement of the document. */
  readonly statement?: SourceStatement;
}

/** All that a language gives. Its methods get only the documents that it read, and their valid statements. */
export interface Language<Document extends SourceDocument = SourceDocument> {
  /** As editors know it. */
  readonly id: string;
  /** The first is that of new files. */
  readonly extensions: readonly string[];
  /** Whether a text without a known extension is in this language. */
  recognizes(text: string): boolean;
  /** It never throws. */
  read(text: string, options: ReadOptions): Document;
  formulaOf(document: Document, statement: Document['statements'][number]): Formula;
  /** The innermost subformula at the offset, unless that is a name or the whole statement. */
  subformulaAt(
    document: Document,
    statement: Document['statements'][number],
    offset: number,
  ): { readonly span: Span; readonly text: string; readonly formula: Formula } | undefined;
  /** See `Original`. Without this, the statements' formula is printed. */
  portableText?(document: Document, statements: Document['statements']): string;
  /** The edit that adds an assumption, which is G or GF of a Boolean formula, and how that is written there. */
  assuming(
    document: Document,
    formula: Formula,
  ): { readonly edit: TextEdit; readonly text: string } | undefined;
  /** A language has this or `monitors`. */
  readonly formulas?: FormulaRecords<Document>;
  readonly monitors?: MonitorRecords<Document>;
  /** Unless its files cannot hold one. */
  readonly automata?: AutomatonRecords<Document>;
  readonly editor: SyntaxFeatures<Document>;
}

/** How a language records an approximation that is a formula. */
export interface FormulaRecords<Document extends SourceDocument> {
  mapped(document: Document, statement: Document['statements'][number]): MappedFormula;
  lineComment(document: Document): string;
  /**
   * The text for a formula in the place of an expression, if it can be said there. Its parts that are parts of
   * `source` keep their own text. It is `enclosed` in parentheses if the place needs that.
   */
  write(
    document: Document,
    place: Span,
    source: MappedFormula,
    formula: Formula,
  ): { readonly text: string; readonly isEnclosed: boolean } | undefined;
  /** The expression that comments which end at the offset and quote `original` are about, if no marks say otherwise. */
  unmarked(document: Document, offset: number, original: string): Span | undefined;
}

/** How a language without temporal operators records an approximation: as monitors, and justices on their states. */
export interface MonitorRecords<Document extends SourceDocument> {
  /** Of an extension: its conjuncts, each of which gets a monitor. */
  abstracted(document: Document, statement: Document['statements'][number]): Abstraction;
  /** `precision` is the text for that comment. The names that it takes go into `taken`. */
  write(
    document: Document,
    statement: Document['statements'][number],
    monitors: readonly Monitor[],
    precision: string,
    taken: Set<string>,
  ): TextEdit[];
}

/** How a language records an approximation that is an automaton. */
export interface AutomatonRecords<Document extends SourceDocument> {
  /** What the statement says that it approximates, or why that cannot be read. */
  claimed(document: Document, statement: SourceStatement): Original | string | undefined;
  /** Whether the statement stays, and its approximation goes below it. */
  goesBelow(document: Document, statement: SourceStatement): boolean;
  insert(document: Document, statement: SourceStatement, result: HoaResult, choice: Claimed): TextEdit;
  /** The edit that puts the original back, if the file can hold that. */
  restore(document: Document, statement: SourceStatement): TextEdit | undefined;
  /**
   * Replaces all statements with one automaton, or gives the text of a new file if that cannot be or is not
   * `inPlace`. The statements of `restored` count as those originals.
   */
  replaceAll(
    document: Document,
    result: HoaResult,
    choice: Claimed,
    restored: ReadonlyMap<SourceStatement, Original>,
    inPlace: boolean,
  ): TextEdit | string;
}

/** An approximation as HOA. It does not say yet where it came from. */
export interface HoaResult {
  readonly hoa: string;
  readonly exact?: boolean;
}

/** How an approximation was made. */
export type Claimed = Goal & Partial<Choice>;
