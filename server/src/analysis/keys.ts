import { primitives } from '#primitives';
import type { Allowance } from './question';

const LONGEST_PLAIN_KEY = 1000;
const known = new WeakMap<object, string>();

function fingerprint(input: unknown): string {
  // A statement's body is large, and stands in many questions.
  const text = JSON.stringify(input, (key, value: unknown) => (key === 'body' ? keyOf('', value) : value));
  return text.length <= LONGEST_PLAIN_KEY ? text : primitives.digest(text);
}

/** Equal for equal questions, and short. Inputs never change, so each object is read once. */
export function keyOf(name: string, input: unknown): string {
  if (!(input instanceof Object)) return `${name} ${fingerprint(input)}`;
  if (!known.has(input)) known.set(input, fingerprint(input));
  return `${name} ${known.get(input)}`;
}

/** An outcome that a budget shaped holds for that budget only. */
export function withAllowance(key: string, { milliseconds, states, megabytes }: Allowance): string {
  return `${milliseconds} ${states} ${megabytes} ${key}`;
}
