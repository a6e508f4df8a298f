import { Alphabet } from '../../boolean/alphabet';
import { checkClaims } from '../../syntax/hoa/claims';
import type { Problem } from '../../syntax/problem';
import { readStatement } from '../../syntax/statement';
import type { Context } from '../question';
import type { Subject } from '../subject';

/** The `properties:` of an automaton that it contradicts, at offsets in its text. */
export function falseProperties({ guarantees: [text] }: Subject, { budget }: Context): Problem[] {
  const { automaton } = readStatement(text);
  return automaton ? checkClaims(automaton, text, new Alphabet(budget)) : [];
}
