import { LIMITS } from '../../base/limits';
import { COST, Reading } from '../reading';
import { Scanner } from './scanner';

/**
 * Counts the targets and marks of a long text, and throws a `Refusal` if these alone pass the limit.
 * Reading would find the same, but only after building millions of edges.
 */
export function refuseIfTooLarge(text: string): void {
  if (text.length < 2 * LIMITS.elements) return;
  const trial = new Reading(text);
  let cost = 1;
  for (const scanner = new Scanner(text); !scanner.is('end-of-text'); scanner.advance()) {
    if (scanner.is('number')) trial.spend(scanner.start, cost);
    else if (scanner.is('{') || scanner.is('}')) cost = scanner.is('{') ? COST.mark : 1;
    else if (scanner.is('[')) {
      const labelEnd = text.indexOf(']', scanner.end);
      if (labelEnd < 0) return;
      scanner.end = labelEnd;
    }
  }
}
