import { asAutomaton } from '../../automata/parity';
import { stateBased } from '../../automata/state-based';
import { Alphabet } from '../../boolean/alphabet';
import { type HoaOptions, printHoa } from '../../syntax/hoa/print';
import { toBuchi, toParity } from '../../translation/translate';
import type { Context } from '../question';
import { readSubject, type Subject } from '../subject';

export interface TranslationRequest {
  readonly subject: Subject;
  readonly to: 'parity' | 'buchi';
  readonly heading: HoaOptions;
}

/** An exact automaton, as HOA. */
export function translation({ subject, to, heading }: TranslationRequest, { budget }: Context): string {
  const alphabet = new Alphabet(budget);
  const property = readSubject(subject, alphabet);
  const automaton = to === 'buchi' ? toBuchi(property, alphabet) : asAutomaton(toParity(property, alphabet));
  return printHoa(heading.stateBased ? stateBased(automaton) : automaton, heading);
}
