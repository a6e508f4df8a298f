import type { SourceDocument, SourceStatement } from '../language';
import { contains, type Span } from '../problem';
import type { Declaration } from './meaning/names';
import type { FormulaValue, Value } from './meaning/values';
import type { Token } from '../tokens';
import { type Expression, type Item, type Name, pathTo, rootsOf, type Section } from './syntax/tree';

export interface TlsfStatement extends SourceStatement {
  /** Of a valid one. */
  readonly mapped?: FormulaValue;
}

export interface TlsfDocument extends SourceDocument {
  readonly statements: readonly TlsfStatement[];
  readonly tokens: readonly Token[];
  readonly blocks: readonly Section[];
  readonly items: readonly Item[];
  readonly globals: ReadonlyMap<string, Declaration>;
  /** For each mention of a name, those in `approximates:` comments too. */
  readonly declarations: ReadonlyMap<Name, Declaration>;
  /** Of the signals, the parameters and the definitions without arguments. */
  readonly values: ReadonlyMap<Declaration, Value>;
  /** The first value of each call and big operator. */
  readonly samples: ReadonlyMap<Expression, Value>;
  /** How the text writes each proposition, such as `r[0]` for `r_0`. */
  readonly signalTexts: ReadonlyMap<string, string>;
}

/** The item at a span, and its expressions around it, the outermost first. */
export function locate(items: readonly Item[], span: Span): { item?: Item; path: Expression[] } {
  const item = items.find((each) => contains(each, span));
  return { item, path: item ? rootsOf(item).flatMap((root) => pathTo(root, span)) : [] };
}
