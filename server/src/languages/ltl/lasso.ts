import type { Lasso, Letter } from '../../ltl/lasso';
import { bitsOf, codesOf, valueText, variablesOfWord } from '../../model/variables';
import { DEFAULT_CONTEXT } from './document';
import { Lexer } from './lexing/lexer';
import { printName } from './lexing/names';
import type { Token } from './lexing/token';
import { type ReadError, syntaxError } from '../problem';
import { Reading } from '../reading';
import { excerpt, matchAt, textOf } from '../text';

const CYCLE = /cycle\s*\{/y;
const LONGEST_TEXT = 1_000_000;

/** In Spot's notation: `a & !b; cycle{!a & b; a & b}`. A variable with a domain is written `floor = 3`. */
export function printLasso({ propositions, prefix, cycle }: Lasso): string {
  const variables = variablesOfWord(propositions);
  const literal = (name: string, holds: boolean): string =>
    `${holds ? '' : '!'}${name === 'cycle' ? '"cycle"' : printName(name)}`;
  const print = (letter: Letter): string =>
    variables
      .map(({ variable, bitsIn }) =>
        variable.domain
          ? `${variable.name} = ${valueText(variable, bitsIn(letter))}`
          : literal(variable.name, bitsIn(letter)[0]),
      )
      .join(' & ') || '1';
  return [...prefix.map(print), `cycle{${cycle.map(print).join('; ')}}`].join('; ');
}

/**
 * Reads Spot's notation, with a conjunction of literals or `1` for each letter. What a letter does not
 * mention is false in it. With `propositions`, the lasso is over these, and any other name is an error.
 */
export function parseLasso(text: string, propositions?: readonly string[]): Lasso {
  if (text.length > LONGEST_TEXT) throw syntaxError({ start: 0, end: 1 }, 'this word is too long');
  const lexer = new Lexer(new Reading(text), DEFAULT_CONTEXT);
  const names = new Set(propositions);
  let token: Token = lexer.at(0);
  const expected = (what: string): ReadError =>
    syntaxError(
      token,
      token.kind === 'end'
        ? `expected ${what} at the end`
        : `expected ${what}, found ${excerpt(textOf(text, token))}`,
    );
  const accept = (kind: Token['kind'], op?: string): boolean => {
    if (token.kind !== kind || (op && 'op' in token && token.op !== op)) return false;
    token = lexer.at(token.end);
    return true;
  };

  // A letter has no temporal operators, so `Grant` is a name.
  const readName = (): { start: number; end: number; name: string } => {
    const { start } = token;
    const isQuoted = token.kind === 'name' && token.form === 'quoted';
    const { end, name } = isQuoted && token.kind === 'name' ? token : lexer.words.name(start);
    if (end === start) throw expected("a proposition, '!' or '1'");

    token = lexer.at(end);
    return { start, end, name };
  };

  const readLetter = (): Map<string, boolean> => {
    const values = new Map<string, boolean>();
    const isEnclosed = accept('(');
    do {
      if (accept('constant', 'true')) continue;
      const value = !accept('prefix', 'not');
      const use = readName();
      if (propositions && !names.has(use.name))
        throw syntaxError(use, `${excerpt(use.name)} is not a proposition here`);
      if (values.get(use.name) === !value)
        throw syntaxError(use, `${excerpt(use.name)} is both true and false in this letter`);
      names.add(use.name);
      values.set(use.name, value);
    } while (accept('infix', 'and'));
    if (isEnclosed && !accept(')')) throw expected("'&' or ')'");
    return values;
  };

  const prefix: Map<string, boolean>[] = [];
  let opening: RegExpExecArray | null;
  while (!(opening = matchAt(CYCLE, text, token.start))) {
    if (token.kind === 'end') throw expected("the part that repeats, as in 'cycle{a; !a}',");
    prefix.push(readLetter());
    if (!accept(';') && (token as Token).kind !== 'end') throw expected("'&' or ';'");
  }
  token = lexer.at(token.start + opening[0].length);
  const cycle = [readLetter()];
  while (accept(';') && token.kind !== '}') cycle.push(readLetter());
  if (!accept('}')) throw expected("'&', ';' or '}'");
  if (token.kind !== 'end') throw expected('nothing after the cycle');
  const letter = (values: Map<string, boolean>): Letter =>
    [...names].map((name) => values.get(name) ?? false);
  return { propositions: [...names], prefix: prefix.map(letter), cycle: cycle.map(letter) };
}

/** The same word with bits for each `floor = 3` that speaks of these propositions. */
export function withValuesAsBits(text: string, propositions: readonly string[]): string {
  const variables = new Map(variablesOfWord(propositions).map(({ variable }) => [variable.name, variable]));
  return text.replace(
    /(?<=^|[;&({])\s*([^;&=]{1,200}?)\s*=\s*(\w+|\([01]+\))/g,
    (whole, written: string, value: string) => {
      const [, opening, name] = /^((?:cycle\s*\{\s*)?\(?\s*)(.*)$/s.exec(written)!;
      const variable = variables.get(name);
      const { domain, bits = [] } = variable ?? {};
      const code = value.startsWith('(')
        ? [...value.slice(1, -1)].map((digit) => digit === '1')
        : domain?.kind === 'integer' && /^\d+$/.test(value)
          ? bitsOf(BigInt(value) - BigInt(domain.least), bits.length)
          : domain && codesOf(variable!, 1 << 16).find((each) => valueText(variable!, each) === value);
      if (!code || !domain || valueText(variable!, code) !== value) return whole;
      return (
        opening +
        (bits
          .flatMap((bit, at) => (propositions.includes(bit) ? `${code[at] ? '' : '!'}${printName(bit)}` : []))
          .join(' & ') || '1')
      );
    },
  );
}
