import { Alphabet } from '../../boolean/alphabet';
import { DEFAULT_CONTEXT } from '../../syntax/document';
import { checkClaims } from '../../syntax/hoa/claims';
import type { Problem } from '../../syntax/problem';
import { readStatement } from '../../syntax/statement';
import type { Context } from '../question';

/** The `properties:` of an automaton's text that it contradicts, at offsets in that text. */
export function falseProperties(text: string, { budget }: Context): Problem[] {
  const { automaton } = readStatement(text, DEFAULT_CONTEXT);
  return automaton ? checkClaims(automaton, text, new Alphabet(budget)) : [];
}
