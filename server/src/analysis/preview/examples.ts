import { acceptedWord } from '../../automata/emptiness';
import { asAutomaton, complement } from '../../automata/parity';
import { Alphabet } from '../../boolean/alphabet';
import type { Lasso } from '../../ltl/lasso';
import { toParity } from '../../translation/translate';
import type { Context } from '../question';
import { readSubject, type Subject } from '../subject';

/** A word in the language and one outside it, where they exist. */
export function examples(subject: Subject, { budget }: Context): { accepted?: Lasso; rejected?: Lasso } {
  const alphabet = new Alphabet(budget);
  const parity = toParity(readSubject(subject, alphabet), alphabet);
  return {
    accepted: acceptedWord(asAutomaton(parity)),
    rejected: acceptedWord(asAutomaton(complement(parity))),
  };
}
