import { fold } from '../base/fold';
import type { Alphabet } from '../boolean/alphabet';
import { type Bdd, FALSE, not, TRUE } from '../boolean/bdd';
import { cover, type Cube, type Literal } from '../boolean/cover';
import { atom, constant, type Formula, foldFormula, junction, unary } from './formula';

const MOST_CUBES = 200;

/** A short Boolean formula for a guard: the best of a factored sum of products and a factored product of sums. */
export function guardFormula(alphabet: Alphabet, guard: Bdd): Formula {
  if (guard <= TRUE) return constant(guard === TRUE);
  const candidates = [true, false].flatMap((polarity) => {
    const cubes = cover(alphabet.bdd, polarity ? guard : not(guard), MOST_CUBES);
    return cubes ? [factored(alphabet, cubes, polarity)] : [];
  });
  if (candidates.length === 0) return byCases(alphabet, guard);
  return candidates.reduce((best, other) => (literalCount(other) < literalCount(best) ? other : best));
}

function literalCount(formula: Formula): number {
  return foldFormula<number>(formula, (part, operands) =>
    operands.reduce((a, b) => a + b, part.op === 'atom' ? 1 : 0),
  );
}

function literalFormula(alphabet: Alphabet, variable: number, value: boolean): Formula {
  const proposition = atom(alphabet.names[variable]);
  return value ? proposition : unary('not', proposition);
}

function flat(op: 'and' | 'or', parts: readonly Formula[]): Formula {
  return junction(
    op,
    parts.flatMap((part): readonly Formula[] => (part.op === op ? part.args : [part])),
  );
}

/** Pulls out the most frequent literal, again and again. With `polarity` false, gives the negation. */
function factored(alphabet: Alphabet, cubes: readonly Cube[], polarity: boolean): Formula {
  const [sum, product] = polarity ? (['or', 'and'] as const) : (['and', 'or'] as const);
  const write = ({ variable, value }: Literal): Formula =>
    literalFormula(alphabet, variable, value === polarity);
  const code = ({ variable, value }: Literal): number => 2 * variable + Number(value);
  const counts = new Map<number, number>();
  for (const literal of cubes.flat()) counts.set(code(literal), (counts.get(code(literal)) ?? 0) + 1);
  const [frequent, most] = [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best));

  if (most === cubes.length) {
    const isCommon = (literal: Literal): boolean => counts.get(code(literal)) === most;
    const rest = cubes.map((cube) => cube.filter((literal) => !isCommon(literal)));
    const common = cubes[0].filter(isCommon).map(write);
    return flat(product, cubes.length === 1 ? common : [...common, factored(alphabet, rest, polarity)]);
  }
  const hasFrequent = (cube: Cube): boolean => cube.some((literal) => code(literal) === frequent);
  const groups = [cubes.filter(hasFrequent), cubes.filter((cube) => !hasFrequent(cube))];
  return flat(
    sum,
    groups.map((group) => factored(alphabet, group, polarity)),
  );
}

/** Follows the BDD, sharing subformulas; an xor stays an xor. */
function byCases(alphabet: Alphabet, guard: Bdd): Formula {
  const { bdd } = alphabet;
  return fold<Bdd, Formula>(
    guard,
    (f) => (f <= TRUE ? [] : [bdd.low(f), bdd.high(f)]),
    (f, [low, high]) => {
      if (f <= TRUE) return constant(f === TRUE);
      const [holds, fails] = [true, false].map((value) => literalFormula(alphabet, bdd.top(f), value));
      if (bdd.low(f) <= TRUE && bdd.high(f) <= TRUE) return bdd.high(f) === TRUE ? holds : fails;
      if (bdd.low(f) === not(bdd.high(f))) return { op: 'xor', args: [holds, low] };
      if (bdd.low(f) === FALSE) return junction('and', [holds, high]);
      if (bdd.high(f) === FALSE) return junction('and', [fails, low]);
      if (bdd.low(f) === TRUE) return junction('or', [fails, high]);
      if (bdd.high(f) === TRUE) return junction('or', [holds, low]);
      return junction('or', [junction('and', [holds, high]), junction('and', [fails, low])]);
    },
  );
}
