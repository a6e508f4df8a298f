import { type Bdd, type BddManager, FALSE, not, TRUE } from './bdd';

export interface Literal {
  readonly variable: number;
  readonly value: boolean;
}

/** A conjunction of literals, in the order of their variables. */
export type Cube = readonly Literal[];

interface Cover {
  readonly cubes: readonly Cube[];
  readonly covered: Bdd;
}

/**
 * An irredundant sum of products for `f` (Minato, 1993), or `undefined` if it takes more than
 * `mostCubes`: some small BDDs, such as a long xor, have only exponential ones. It may cover more, up to `most`.
 */
export function cover(bdd: BddManager, f: Bdd, mostCubes: number, most = f): readonly Cube[] | undefined {
  const cube = most === f && mostCubes > 0 ? asCube(bdd, f) : undefined;
  if (cube) return [cube];
  const known = new Map<string, Cover | undefined>();

  function between(lower: Bdd, upper: Bdd): Cover | undefined {
    if (lower === FALSE) return { cubes: [], covered: FALSE };
    if (upper === TRUE) return { cubes: [[]], covered: TRUE };
    const key = `${lower},${upper}`;
    if (!known.has(key)) known.set(key, split(lower, upper));
    return known.get(key);
  }

  function split(lower: Bdd, upper: Bdd): Cover | undefined {
    const variable = Math.min(bdd.top(lower), bdd.top(upper));
    const [lower0, lower1] = [bdd.branch(lower, variable, false), bdd.branch(lower, variable, true)];
    const [upper0, upper1] = [bdd.branch(upper, variable, false), bdd.branch(upper, variable, true)];
    const low = between(bdd.and(lower0, not(upper1)), upper0);
    const high = low && between(bdd.and(lower1, not(upper0)), upper1);
    if (!low || !high) return undefined;
    const left = bdd.or(bdd.and(lower0, not(low.covered)), bdd.and(lower1, not(high.covered)));
    const both = between(left, bdd.and(upper0, upper1));
    if (!both || low.cubes.length + high.cubes.length + both.cubes.length > mostCubes) return undefined;
    const withLiteral = (part: Cover, value: boolean): Cube[] =>
      part.cubes.map((cube) => [{ variable, value }, ...cube]);
    return {
      cubes: [...withLiteral(low, false), ...withLiteral(high, true), ...both.cubes],
      covered: bdd.or(bdd.node(variable, low.covered, high.covered), both.covered),
    };
  }

  return between(f, most)?.cubes;
}

/** Most guards are a single conjunction, which takes no search. */
function asCube(bdd: BddManager, f: Bdd): Cube | undefined {
  const literals: Literal[] = [];
  while (f > TRUE) {
    const value = bdd.low(f) === FALSE;
    if (!value && bdd.high(f) !== FALSE) return undefined;
    literals.push({ variable: bdd.top(f), value });
    f = value ? bdd.high(f) : bdd.low(f);
  }
  return f === TRUE ? literals : undefined;
}
