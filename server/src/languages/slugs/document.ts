import type { Formula } from '../../ltl/formula';
import type { Clause } from '../../model/model';
import type { SourceDocument, SourceStatement } from '../language';
import type { Span } from '../problem';
import type { Declaration } from './meaning';
import type { Line, Node } from './syntax';

export const SECTION_CLAUSES: Readonly<Record<string, Clause>> = {
  ENV_INIT: { role: 'assume', scope: 'initial' },
  SYS_INIT: { role: 'guarantee', scope: 'initial' },
  ENV_TRANS: { role: 'assume', scope: 'invariant' },
  SYS_TRANS: { role: 'guarantee', scope: 'invariant' },
  ENV_LIVENESS: { role: 'assume' },
  SYS_LIVENESS: { role: 'guarantee' },
};

export interface SlugsSection extends Span {
  /** It is empty if the section is unknown. */
  readonly name: string;
  readonly header: Span;
  readonly lines: readonly Line[];
}

export interface SlugsStatement extends SourceStatement {
  readonly section: string;
  /** Of a valid one. */
  readonly formula?: Formula;
  readonly root?: Node;
}

export interface SlugsDocument extends SourceDocument {
  readonly statements: readonly SlugsStatement[];
  readonly sections: readonly SlugsSection[];
  readonly declarations: ReadonlyMap<string, Declaration>;
  /** The names in the formulas. */
  readonly mentions: readonly Declaration['name'][];
}
