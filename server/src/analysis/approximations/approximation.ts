import { approximate, type Method, type Refusal } from '../../approximation/approximate';
import { stateBased } from '../../automata/state-based';
import { Alphabet } from '../../boolean/alphabet';
import type { Context } from '../question';
import { readSubject, type Subject } from '../subject';
import type { Choice } from './choice';
import { type Printed, printResult } from './result';

export interface ApproximationRequest {
  readonly subject: Subject;
  readonly choice: Choice;
  readonly stateBased?: boolean;
  readonly controllable?: readonly string[];
}

export type Approximation = (Printed & { readonly exact: boolean; readonly method: Method }) | Refusal;

export async function approximation(
  { subject, choice, ...printing }: ApproximationRequest,
  { budget }: Context,
): Promise<Approximation> {
  const alphabet = new Alphabet(budget);
  const result = await approximate(readSubject(subject, alphabet), alphabet, choice);
  if (result.kind !== 'automaton') return result;
  const { exact, method } = result;
  const automaton = printing.stateBased ? stateBased(result.automaton) : result.automaton;
  return { ...printResult(automaton, printing), exact, method };
}
