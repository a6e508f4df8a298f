import { Alphabet } from '../../boolean/alphabet';
import { isEmptyProperty } from '../../translation/translate';
import type { Context } from '../question';
import { readSubject, type Subject } from '../subject';

/** Often within reach where `facts` is not, since it needs no deterministic automaton. */
export function isEmpty(subject: Subject, { budget }: Context): boolean {
  const alphabet = new Alphabet(budget);
  return isEmptyProperty(readSubject(subject, alphabet), alphabet);
}
