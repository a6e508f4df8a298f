import type { Formula } from '../../ltl/formula';
import type { Tokenized } from '../format-blanks';
import type { SourceStatement } from '../language';
import type { File } from './files';
import type { Evaluator } from './meaning/evaluator';
import type { Constraint } from './syntax/tree';

/** A constraint gives a statement for its justices, one for its steps and one for its initial conditions. */
export interface SpectraStatement extends SourceStatement {
  /** Of a valid one. */
  readonly formula?: Formula;
  readonly constraint?: Constraint;
}

export interface SpectraDocument extends Tokenized {
  readonly statements: readonly SpectraStatement[];
  /** Unless the text was refused. */
  readonly file?: File;
  /** It has the names, and the values of the defines and variables. */
  readonly evaluator?: Evaluator;
}
