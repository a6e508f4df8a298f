// The public types of the library. They import nothing, so that no inner type becomes part of its promise.

export type LanguageId = 'ltl' | 'hoa' | 'tlsf' | 'spectra' | 'structuredslugs' | 'slugsin';

export interface ReadOptions {
  /** By default it is told from `fileName`, or else from how the text begins. */
  readonly language?: LanguageId;
  readonly fileName?: string;
  /** Values for the parameters of a TLSF file. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** The text of the `.part` file that goes with a `.ltl` file. */
  readonly part?: string;
  /** Gives the text of a file that this one imports, by the path relative to it. The library reads no file itself. */
  readonly readFile?: (path: string) => string | undefined;
}

export interface Problem {
  readonly severity: 'error' | 'warning' | 'information' | 'hint';
  /** One of the diagnostic codes. */
  readonly code: string;
  readonly message: string;
  /** Lines and columns count from 1. */
  readonly line: number;
  readonly column: number;
}

/** What a question is about: a formula or an automaton of a list, or a whole specification. Only `read` makes one. */
export interface Item {
  readonly kind: 'formula' | 'automaton' | 'specification';
  readonly line: number;
  /** What had to be guessed about the text. Every answer on this item depends on it. */
  readonly guesses: readonly string[];
}

export interface Reading {
  readonly language: LanguageId;
  readonly problems: readonly Problem[];
  /** Those that no error touches. */
  readonly items: readonly Item[];
}

export interface Limits {
  /** After this time the answer is "unknown". The default is 60. */
  readonly seconds?: number;
  /** Stops the work, with the answer "unknown". */
  readonly signal?: AbortSignal;
}

/** A budget ran out, or the work was stopped. This never stands for a no. */
export interface Unknown {
  readonly verdict: 'unknown';
  readonly reason: string;
}

export type Classification =
  | { readonly verdict: 'gr1'; readonly isAsWritten: boolean }
  /** The proof is a rejected, an accepted and a rejected lasso, each cycle inside the one before. */
  | { readonly verdict: 'not-gr1'; readonly proof: readonly string[] }
  | Unknown;

export interface Precision extends Limits {
  /** The length of the lassos to agree on, from 1 to 100. */
  readonly n: number;
  /** The default is `under`: the approximation accepts no word that the original rejects. */
  readonly direction?: 'under' | 'over';
}

export interface ApproximateOptions extends Precision {
  /** The default is `gr1`. */
  readonly target?: 'gr1' | 'buchi' | 'co-buchi' | 'safety' | 'co-safety' | `parity:${number}`;
  /** An automaton in HOA, which is the default, or a formula in Spot's syntax. */
  readonly as?: 'automaton' | 'formula';
}

export type Approximation =
  | { readonly verdict: 'approximated'; readonly text: string; readonly isExact: boolean }
  /** The target, or the form that was asked for, has no such approximation to offer. */
  | { readonly verdict: 'refused'; readonly reason: string }
  | Unknown;

export type Verification =
  | { readonly verdict: 'holds'; readonly isExact: boolean }
  /** The two differ on `lasso`, though they may not. */
  | { readonly verdict: 'fails'; readonly reason: string; readonly lasso: string }
  | Unknown;

export interface RealizeOptions extends Limits {
  /** Asks for the controller too, as a Mealy machine in HOA or as a circuit. */
  readonly controller?: 'hoa' | 'aiger' | 'verilog';
}

export type Realization =
  | {
      readonly verdict: 'realizable';
      readonly how: string;
      /** It is missing if it was not asked for, or if a budget ran out, which a remark then says. */
      readonly controller?: string;
      readonly remarks: readonly string[];
    }
  | { readonly verdict: 'unrealizable'; readonly how: string }
  | Unknown;
