import { LIMITS } from '../../base/limits';
import { COST, Reading } from '../reading';

/**
 * Counts the words, brackets and operators of a long text without its comments, and throws a `Refusal`
 * if these pass the limit. Reading would find the same, but only after building millions of nodes.
 */
export function refuseIfTooLarge(masked: string): void {
  // The labels of automata cost nothing, so counting would be wrong there.
  if (masked.length * COST.token < LIMITS.elements || masked.includes('HOA:')) return;
  const trial = new Reading(masked);
  const token = /[\w.]+|"[^"]*"|[()]|[^\s\w.()"]+/g;
  while (token.test(masked)) trial.spend(token.lastIndex - 1, COST.token);
}
