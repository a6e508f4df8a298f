import { postorder } from '../../../base/fold';
import type { Role } from '../../../model/model';
import type { Span } from '../../problem';

/** Its text has no `^`. */
export interface Name extends Span {
  readonly text: string;
}

export type Expression = Span & { readonly args: readonly Expression[] } & (
    | { readonly kind: 'number'; readonly value: number }
    | { readonly kind: 'constant'; readonly value: boolean }
    | { readonly kind: 'name' | 'call'; readonly name: Name }
    | { readonly kind: 'index' | 'next' | 'group' | 'table' }
    // An operator goes by the first of its spellings. Those of `ltl` are none of Spectra's: `FG`, say, or `U`.
    | { readonly kind: 'prefix' | 'infix' | 'reduction' | 'ltl'; readonly op: string; readonly sign: Span }
    | { readonly kind: 'quantifier'; readonly op: 'forall' | 'exists'; readonly binder: Parameter }
    // After the subject come the two ends of each member.
    | { readonly kind: 'member'; readonly isNegated: boolean }
  );

export type Regular = Span & { readonly args: readonly Regular[] } & (
    | { readonly kind: 'letter'; readonly condition: Expression }
    | { readonly kind: 'name'; readonly name: Name }
    | { readonly kind: 'repeat'; readonly least: Expression | number; readonly most: Expression | number }
    | { readonly kind: 'empty' | 'group' | 'not' | 'then' | 'or' | 'and' }
  );

export type Type = Span & { readonly sizes: readonly Expression[] } & (
    | { readonly kind: 'boolean' }
    | { readonly kind: 'enumeration'; readonly values: readonly Name[] }
    | { readonly kind: 'range'; readonly least: Expression; readonly most: Expression }
    | { readonly kind: 'alias'; readonly name: Name }
  );

/** Of a predicate, a pattern, a quantifier or a constraint. That of a pattern has no type. */
export interface Parameter extends Span {
  readonly kind: 'parameter';
  readonly name: Name;
  readonly type?: Type;
}

/** A condition with its keyword, without its `;`. */
export interface Line extends Span {
  readonly form?: 'ini' | 'G' | 'alw' | 'GF' | 'ltl';
  readonly keyword?: Span;
  readonly body: Expression;
}

interface Named<Kind> extends Span {
  readonly kind: Kind;
  readonly name: Name;
}

export type VariableDeclaration = Named<'variable'> & {
  readonly owner: 'env' | 'sys' | 'aux' | 'var';
  readonly type: Type;
};
export type Pattern = Named<'pattern'> & {
  readonly parameters: readonly Parameter[];
  readonly variables: readonly VariableDeclaration[];
  readonly lines: readonly Line[];
};
export type MonitorDeclaration = Named<'monitor'> & { readonly type: Type; readonly lines: readonly Line[] };
export type Counter = Named<'counter'> & {
  readonly type: Type;
  readonly lines: readonly Line[];
  readonly events: Partial<Record<'inc' | 'dec' | 'reset', Expression>>;
  readonly limits: Partial<Record<'overflow' | 'underflow', string>>;
};

export interface Constraint extends Span {
  readonly kind: 'constraint';
  readonly role: Role;
  readonly name?: Name;
  readonly parameters: readonly Parameter[];
  readonly body: Span;
  /** It has one of these two. A trigger that is written with `regexp(…)` has no left side. */
  readonly line?: Line;
  readonly trigger?: { readonly left?: Regular; readonly right: Regular; readonly mayWait: boolean };
}

export type Declaration =
  | VariableDeclaration
  | Pattern
  | MonitorDeclaration
  | Counter
  | Constraint
  | (Named<'type'> & { readonly type: Type })
  | (Named<'define'> & { readonly sizes: readonly Expression[]; readonly body: Expression })
  | (Named<'predicate'> & { readonly parameters: readonly Parameter[]; readonly body: Expression })
  | (Named<'regexp'> & { readonly body: Regular })
  // These have no bearing on a verdict.
  | (Span & {
      readonly kind: 'weight' | 'existential' | 'test';
      readonly name?: Name;
      readonly conditions: readonly Expression[];
      readonly regular?: Regular;
    })
  // It has a syntax error. Its name still counts as declared.
  | (Span & { readonly kind: 'broken'; readonly name?: Name; readonly role?: Role });

export interface Import extends Span {
  readonly path: Span & { readonly text: string };
}

export function operandsIn<Node extends { readonly args: readonly Node[] }>({ args }: Node): readonly Node[] {
  return args;
}

export function partsOf(root: Expression): Expression[] {
  return postorder(root, operandsIn);
}

export function withoutGroups<Node extends { readonly kind: string; readonly args: readonly Node[] }>(
  node: Node,
): Node {
  while (node.kind === 'group') [node] = node.args;
  return node;
}

export function hasLtl(root: Expression): boolean {
  return partsOf(root).some(({ kind }) => kind === 'ltl');
}

export function regularsOf(declaration: Declaration): Regular[] {
  if (declaration.kind === 'regexp') return [declaration.body];
  if (declaration.kind === 'constraint')
    return [declaration.trigger?.left ?? [], declaration.trigger?.right ?? []].flat();
  return 'regular' in declaration && declaration.regular ? [declaration.regular] : [];
}

export function linesOf(declaration: Declaration): readonly Line[] {
  if (declaration.kind === 'constraint') return declaration.line ? [declaration.line] : [];
  return 'lines' in declaration ? declaration.lines : [];
}

/** The outermost expressions of a declaration, those in its types aside. */
export function expressionsOf(declaration: Declaration): Expression[] {
  const inRegular = (part: Regular): Expression[] => {
    if (part.kind === 'letter') return [part.condition];
    return part.kind === 'repeat' ? [part.least, part.most].filter((bound) => typeof bound === 'object') : [];
  };
  return [
    ...(declaration.kind === 'define' ? declaration.sizes : []),
    ...(declaration.kind === 'define' || declaration.kind === 'predicate' ? [declaration.body] : []),
    ...(declaration.kind === 'counter' ? Object.values(declaration.events) : []),
    ...('conditions' in declaration ? declaration.conditions : []),
    ...linesOf(declaration).map(({ body }) => body),
    ...regularsOf(declaration).flatMap((root) => postorder(root, operandsIn).flatMap(inRegular)),
  ];
}
