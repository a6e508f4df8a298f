import { Alphabet } from '../../boolean/alphabet';
import { namesIn } from '../../synthesis/isolate';
import { Routes } from '../../synthesis/routes';
import { withSingleGuarantee } from '../../synthesis/specification';
import { Translations } from '../../synthesis/translations';
import { verdictWithoutProduct, type WholeVerdict } from '../../synthesis/verdict';
import type { Context } from '../question';
import { readSubject, type Subject } from '../subject';

/** Judges a formula as a specification of its conjuncts, for when its own automaton is out of reach. */
export function verdictByParts(subject: Subject, { budget }: Context): WholeVerdict | undefined {
  const property = readSubject(subject, new Alphabet(budget));
  // Who sets a proposition has no bearing on the class.
  const outputs = [...new Set(namesIn(property))];
  const specification = withSingleGuarantee({ inputs: [], outputs, semantics: 'mealy' }, property);
  return verdictWithoutProduct(new Routes(specification, Translations.for(specification, budget)));
}
