import { type Bdd, type BddManager, FALSE } from './bdd';

/** The largest prime whose square is still exact in floating point, with room to add. */
const PRIME = 2 ** 26 - 5;

/** `sum + a * b` in the field. */
export function addProduct(sum: number, a: number, b: number): number {
  const value = sum + a * b;
  const rest = value - Math.floor(value / PRIME) * PRIME;
  // The quotient may have been rounded up.
  return (rest < 0 ? rest + PRIME : rest) | 0;
}

/** An element of the field that looks random, and is the same on every run. */
export function scrambled(seed: number): number {
  const mixed = Math.imul(seed + 1, 0x2c1b3c6d);
  return (Math.imul(mixed ^ (mixed >> 15), 0x297a2d39) >>> 7) + 2;
}

/**
 * The value of each function's multilinear polynomial at one point (Blum, Chandra and Wegman, 1980). That of a
 * union of disjoint functions is the sum of theirs, so unions can be told apart without being built. Equal
 * fingerprints prove nothing.
 */
export class Fingerprints {
  private readonly known = new Map<Bdd, number>().set(FALSE, 0);

  /** The manager must never collect or reorder. */
  constructor(private readonly bdd: BddManager) {}

  of(f: Bdd): number {
    let value = this.known.get(f);
    if (value !== undefined) return value;
    if (f & 1) value = addProduct(1, PRIME - 1, this.of(f ^ 1));
    else {
      const low = this.of(this.bdd.low(f));
      const rise = addProduct(this.of(this.bdd.high(f)), PRIME - 1, low);
      value = addProduct(low, scrambled(-this.bdd.top(f) - 2), rise);
    }
    this.known.set(f, value);
    return value;
  }
}
