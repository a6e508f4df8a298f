import { type Bdd, type BddManager, FALSE, not, TRUE } from './bdd';

export function evaluate(bdd: BddManager, f: Bdd, valueOf: (variable: number) => boolean): boolean {
  while (f > TRUE) f = valueOf(bdd.top(f)) ? bdd.high(f) : bdd.low(f);
  return f === TRUE;
}

/** The variables that hold in the least satisfying assignment of `f`, which must have one. */
export function leastModel(bdd: BddManager, f: Bdd): number[] {
  const holding: number[] = [];
  while (f > TRUE) {
    if (bdd.low(f) === FALSE) {
      holding.push(bdd.top(f));
      f = bdd.high(f);
    } else f = bdd.low(f);
  }
  return holding;
}

/** The variables that any of `functions` depends on, in order. */
export function support(bdd: BddManager, functions: Iterable<Bdd>): number[] {
  const variables = new Set<number>();
  const seen = new Set<Bdd>([FALSE]);
  const pending = [...functions];
  while (pending.length > 0) {
    const f = pending.pop()! & ~1;
    if (seen.has(f)) continue;
    seen.add(f);
    variables.add(bdd.top(f));
    pending.push(bdd.low(f), bdd.high(f));
  }
  return [...variables].sort((a, b) => a - b);
}

/** The same as BDDs, which outlast a reordering. */
export function variablesOf(bdd: BddManager, functions: Iterable<Bdd>): Bdd[] {
  return support(bdd, functions).map((level) => bdd.variable(level));
}

/** The nodes that the functions have together. Counting stops soon after `most`. */
export function sizeOf(bdd: BddManager, functions: readonly Bdd[], most = Infinity): number {
  const seen = new Set(functions.map((f) => f & ~1));
  for (const node of seen) {
    if (seen.size > most) break;
    if (node !== FALSE) seen.add(bdd.low(node) & ~1).add(bdd.high(node) & ~1);
  }
  return seen.size;
}

/** A function that copies BDDs from `source` to `target`, with `replacement(v)` for each variable v. */
export function substitution(
  source: BddManager,
  target: BddManager,
  replacement: (variable: number) => Bdd,
): (f: Bdd) => Bdd {
  const known = new Map<Bdd, Bdd>([[FALSE, FALSE]]);
  const copy = (f: Bdd): Bdd => {
    const regular = f & ~1;
    let result = known.get(regular);
    if (result === undefined) {
      result = target.ite(replacement(source.top(f)), copy(source.high(regular)), copy(source.low(regular)));
      known.set(regular, result);
    }
    return result ^ (f & 1);
  };
  return copy;
}

/**
 * The generalized cofactor (Coudert, Berthet and Madre, 1989): `f` at the nearest assignment in `care`.
 * It commutes with the Boolean operators, so what is built from such functions ignores the rest too.
 */
export function constraining(bdd: BddManager, care: Bdd): (f: Bdd) => Bdd {
  const known = new Map<string, Bdd>();
  function constrain(f: Bdd, within: Bdd): Bdd {
    if (f <= TRUE || within <= TRUE) return f;
    if (f === within) return TRUE;
    if (f === not(within)) return FALSE;
    const key = `${f} ${within}`;
    if (!known.has(key)) known.set(key, split(f, within));
    return known.get(key)!;
  }
  function split(f: Bdd, within: Bdd): Bdd {
    bdd.budget.tick();
    const top = Math.min(bdd.top(f), bdd.top(within));
    const half = (value: boolean): Bdd =>
      constrain(bdd.branch(f, top, value), bdd.branch(within, top, value));
    if (bdd.branch(within, top, false) === FALSE) return half(true);
    return bdd.branch(within, top, true) === FALSE ? half(false) : bdd.node(top, half(false), half(true));
  }
  return (f) => constrain(f, care);
}

/** A function that agrees with `f` on `care`, has no other variables, and is mostly smaller (Coudert and Madre, 1990). */
export function restrict(bdd: BddManager, f: Bdd, care: Bdd): Bdd {
  const known = new Map<number, Bdd>();
  function simplify(g: Bdd, within: Bdd): Bdd {
    if (g <= TRUE || within <= TRUE) return g;
    if (g & 1) return not(simplify(not(g), within));
    if (g === within) return TRUE;
    if (g === not(within)) return FALSE;
    const key = g * 2 ** 26 + within;
    let result = known.get(key);
    if (result === undefined) known.set(key, (result = split(g, within)));
    return result;
  }
  function split(g: Bdd, within: Bdd): Bdd {
    bdd.budget.tick(2);
    const top = bdd.top(g);
    if (bdd.top(within) < top) return simplify(g, bdd.or(bdd.low(within), bdd.high(within)));
    const [low, high] = [bdd.branch(within, top, false), bdd.branch(within, top, true)];
    if (low === FALSE) return simplify(bdd.high(g), high);
    if (high === FALSE) return simplify(bdd.low(g), low);
    return bdd.node(top, simplify(bdd.low(g), low), simplify(bdd.high(g), high));
  }
  return simplify(f, care);
}

/** The coarsest partition of all letters in which each of `guards` is a union of blocks. */
export function partitionLetters(bdd: BddManager, guards: Iterable<Bdd>): Bdd[] {
  const blocks = [TRUE];
  for (const guard of new Set(guards)) {
    bdd.budget.tick(blocks.length);
    for (let at = blocks.length - 1; at >= 0; at--) {
      const inside = bdd.and(blocks[at], guard);
      if (inside === FALSE || inside === blocks[at]) continue;
      blocks.push(bdd.and(blocks[at], not(guard)));
      blocks[at] = inside;
    }
    bdd.budget.checkStates(blocks.length);
  }
  return blocks;
}
