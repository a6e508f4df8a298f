import { type Bdd, type BddManager, FALSE, TRUE } from './bdd';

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
