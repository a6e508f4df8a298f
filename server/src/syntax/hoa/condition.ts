import { fold } from '../../base/fold';
import { combine, type Condition, foldCondition } from '../../automata/acceptance';
import type { ConditionNode } from './tree';

/** The operands below any nest of the same connective. Flattening level by level would be quadratic. */
function flatOperands(node: ConditionNode): ConditionNode[] {
  const operands: ConditionNode[] = [];
  const pending = 'set' in node ? [] : node.operands.toReversed();
  for (let part = pending.pop(); part; part = pending.pop()) {
    if ('set' in part || part.kind !== node.kind) operands.push(part);
    else for (const operand of part.operands.toReversed()) pending.push(operand);
  }
  return operands;
}

/** `complementOf` gives the set that stands for `!set`. */
export function toCondition(root: ConditionNode, complementOf: (set: number) => number): Condition {
  return fold<ConditionNode, Condition>(root, flatOperands, (node, operands) => {
    if (!('set' in node)) return combine(node.kind, operands);
    return { kind: node.kind, set: node.isComplemented ? complementOf(node.set.value) : node.set.value };
  });
}

export function printCondition(root: Condition): string {
  return foldCondition<string>(root, (part, operands) => {
    if ('set' in part) return `${part.kind === 'inf' ? 'Inf' : 'Fin'}(${part.set})`;
    if (operands.length === 0) return part.kind === 'and' ? 't' : 'f';
    // Concatenation shares the operands' text, where `join` would copy it at every level.
    const text = operands.reduce((left, right) => `${left} ${part.kind === 'and' ? '&' : '|'} ${right}`);
    return part === root ? text : `(${text})`;
  });
}

/** A function that gives two conditions the same number if they differ only in the order of operands. */
export function shapeNumbering(): (condition: Condition) => number {
  const numbers = new Map<string, number>();
  return (condition) =>
    foldCondition<number>(condition, (part, operands) => {
      const key = `${part.kind} ${'set' in part ? part.set : operands.sort((a, b) => a - b).join()}`;
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return numbers.get(key)!;
    });
}
