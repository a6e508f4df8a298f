import { fold, postorder } from '../base/fold';

/**
 * An Emerson-Lei condition on the acceptance sets that a run meets infinitely often. True is the
 * empty `and`, false the empty `or`. Conditions nest thousands deep, so walk them with `foldCondition`.
 */
export type Condition =
  | { readonly kind: 'inf' | 'fin'; readonly set: number }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] };

export const ALWAYS: Condition = { kind: 'and', operands: [] };
export const NEVER: Condition = { kind: 'or', operands: [] };

export function inf(set: number): Condition {
  return { kind: 'inf', set };
}

export function fin(set: number): Condition {
  return { kind: 'fin', set };
}

/** Flattens operands of the same kind and folds constants. */
export function combine(kind: 'and' | 'or', parts: readonly Condition[]): Condition {
  const operands: Condition[] = [];
  for (const part of parts) {
    if ('set' in part) operands.push(part);
    else if (part.kind === kind) for (const operand of part.operands) operands.push(operand);
    else if (part.operands.length === 0) return kind === 'and' ? NEVER : ALWAYS;
    else operands.push(part);
  }
  if (operands.length === 0) return kind === 'and' ? ALWAYS : NEVER;
  return operands.length === 1 ? operands[0] : { kind, operands };
}

export function subconditions(condition: Condition): readonly Condition[] {
  return 'set' in condition ? [] : condition.operands;
}

export function foldCondition<Value>(
  root: Condition,
  combineValues: (condition: Condition, operands: Value[]) => Value,
): Value {
  return fold(root, subconditions, combineValues);
}

/** Replaces each `Inf` and `Fin`. */
export function mapSets(
  root: Condition,
  replace: (kind: 'inf' | 'fin', set: number) => Condition,
): Condition {
  return foldCondition<Condition>(root, (part, operands) =>
    'set' in part ? replace(part.kind, part.set) : combine(part.kind, operands),
  );
}

export function negate(root: Condition): Condition {
  return foldCondition<Condition>(root, (part, operands) => {
    if ('set' in part) return part.kind === 'inf' ? fin(part.set) : inf(part.set);
    return combine(part.kind === 'and' ? 'or' : 'and', operands);
  });
}

export function holds(root: Condition, recurs: (set: number) => boolean): boolean {
  return foldCondition<boolean>(root, (part, operands) => {
    if ('set' in part) return recurs(part.set) === (part.kind === 'inf');
    return part.kind === 'and' ? !operands.includes(false) : operands.includes(true);
  });
}

/** The sets that the condition names, in order; with `kind`, only those under it. */
export function setsOf(root: Condition, kind?: 'inf' | 'fin'): number[] {
  const sets = postorder(root, subconditions).flatMap((part) =>
    'set' in part && (kind ?? part.kind) === part.kind ? [part.set] : [],
  );
  return [...new Set(sets)].sort((a, b) => a - b);
}

/** HOA's canonical `parity max even` or `parity max odd` condition on sets 0 to `count` - 1. */
export function maxParity(accepting: 'even' | 'odd', count: number): Condition {
  let condition = accepting === 'odd' ? ALWAYS : NEVER;
  for (let set = 0; set < count; set++) {
    const accepts = (set % 2 === 0) === (accepting === 'even');
    condition = accepts ? combine('or', [inf(set), condition]) : combine('and', [fin(set), condition]);
  }
  return condition;
}
