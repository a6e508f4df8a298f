import { edgeCount, stateCount } from '../../automata/automaton';
import { type Classification, classify, notGr1Proof } from '../../automata/classes';
import { Alphabet } from '../../boolean/alphabet';
import type { Lasso } from '../../ltl/lasso';
import type { Property } from '../../translation/property';
import { toParity } from '../../translation/translate';
import type { Context } from '../question';
import { readSubject, type Subject } from '../subject';

/** Of a language. The states and edges are those of our deterministic parity automaton for it. */
export interface Facts extends Classification {
  readonly states: number;
  readonly edges: number;
  /** Unless it is GR(1): a rejected, an accepted and a rejected lasso, each cycle inside the one before. */
  readonly proof?: readonly [Lasso, Lasso, Lasso];
}

export function factsOf(property: Property, alphabet: Alphabet): Facts {
  const parity = toParity(property, alphabet);
  const classification = classify(parity);
  const proof = classification.classes.gr1 ? undefined : notGr1Proof(parity);
  return { ...classification, states: stateCount(parity), edges: edgeCount(parity), proof };
}

export function facts(subject: Subject, { budget }: Context): Facts {
  const alphabet = new Alphabet(budget);
  return factsOf(readSubject(subject, alphabet), alphabet);
}
