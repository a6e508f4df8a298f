import { type Bdd, type BddManager, FALSE, not, TRUE } from './bdd';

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
