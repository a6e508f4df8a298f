// Conditions and words with `motor = UP` and `floor = 3` in the place of bits.
import { fold } from '../base/fold';
import { Alphabet } from '../boolean/alphabet';
import { type Bdd, FALSE, not, TRUE } from '../boolean/bdd';
import { support } from '../boolean/functions';
import { allOf, anyOf, NO, YES } from '../ltl/constructors';
import { atom, type Formula, operandsOf } from '../ltl/formula';
import { guardFormula } from '../ltl/guard-formula';
import { codesOf, valueText, type Variable, variableBehind } from '../model/variables';
import { printSpaced } from './print-spaced';

const MOST_VALUES = 4096;
/** An atom whose name begins with this is a comparison, written out. */
const COMPARISON = '\0';

export function comparisonText(formula: Formula): string | undefined {
  return formula.op === 'atom' && formula.name.startsWith(COMPARISON) ? formula.name.slice(1) : undefined;
}

/** Like `guardFormula`, with an atom for each comparison. A code that stands for no value is left out. */
export function guardWithValues(alphabet: Alphabet, guard: Bdd): Formula {
  const { bdd, names } = alphabet;
  const casesOf = new Map<Bdd, { variable: Variable; groups: Map<Bdd, number[]> }>();
  const split = (f: Bdd): Bdd[] => {
    const variable = support(bdd, [f])
      .map((level) => variableBehind(names[level]))
      .find((each) => each && 2 ** each.bits.length <= MOST_VALUES);
    if (!variable) return [];
    const bits = variable.bits.map((bit) => (names.includes(bit) ? alphabet.proposition(bit) : undefined));
    const all = bdd.andAll(bits.filter((bit) => bit !== undefined));
    const groups = new Map<Bdd, number[]>();
    codesOf(variable, MOST_VALUES).forEach((code, index) => {
      const rest = bdd.andExists(
        f,
        bdd.andAll(bits.map((bit, at) => (bit === undefined ? TRUE : code[at] ? bit : not(bit)))),
        all,
      );
      groups.set(rest, [...(groups.get(rest) ?? []), index]);
    });
    casesOf.set(f, { variable, groups });
    return [...groups.keys()];
  };
  return fold<Bdd, Formula>(guard, split, (f, rests) => {
    if (!casesOf.has(f)) return guardFormula(alphabet, f);
    const { variable, groups } = casesOf.get(f)!;
    const cases = [...groups].map(([rest, indices], at) => {
      // Where the only other case always holds, this one need not be told from it.
      const test =
        groups.size === 1 || (groups.size === 2 && rest !== TRUE && groups.has(TRUE))
          ? YES
          : among(variable, indices);
      return rest === FALSE ? NO : allOf([test, rests[at]]);
    });
    return anyOf(cases);
  });
}

function among(variable: Variable, indices: readonly number[]): Formula {
  const texts = codesOf(variable, MOST_VALUES).map((code) => valueText(variable, code));
  const compared = (sign: string, index: number): Formula =>
    atom(`${COMPARISON}${variable.name} ${sign} ${texts[index]}`);
  const others = [...texts.keys()].filter((index) => !indices.includes(index));
  if (indices.length === 1) return compared('=', indices[0]);
  if (others.length === 1 || (variable.domain?.kind === 'enumeration' && others.length < indices.length))
    return allOf(others.map((index) => compared('!=', index)));
  if (variable.domain?.kind === 'enumeration') return anyOf(indices.map((index) => compared('=', index)));
  const starts = indices.filter((index, at) => indices[at - 1] !== index - 1);
  const ends = indices.filter((index, at) => indices[at + 1] !== index + 1);
  return anyOf(
    starts.map((start, at) =>
      start === ends[at]
        ? compared('=', start)
        : allOf([
            start > 0 ? compared('>=', start) : YES,
            ends[at] < texts.length - 1 ? compared('<=', ends[at]) : YES,
          ]),
    ),
  );
}

/** A condition on one state, as Spectra and structured slugs write it. */
export function printWithValues(condition: Formula): string {
  const alphabet = new Alphabet();
  const { bdd } = alphabet;
  const guard = fold<Formula, Bdd>(condition, operandsOf, (part, operands) => {
    if (part.op === 'atom') return alphabet.proposition(part.name);
    if (part.op === 'not') return not(operands[0]);
    return part.op === 'and' || part.op === 'true' ? bdd.andAll(operands) : bdd.orAll(operands);
  });
  const quoted = (part: Formula): string | undefined =>
    part.op === 'atom' ? (comparisonText(part) ?? part.name) : undefined;
  return printSpaced(
    guardWithValues(alphabet, guard),
    { operators: { and: '&', or: '|' }, hasWindows: false },
    quoted,
  );
}
