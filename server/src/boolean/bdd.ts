import { Budget, BudgetExceeded } from '../base/budget';
import { FREE } from './levels';
import { sift } from './sifting';

/** A Boolean function: twice a node's index, plus one if it is negated. Equal functions are equal numbers. */
export type Bdd = number;
export const FALSE: Bdd = 0;
export const TRUE: Bdd = 1;
/** What `top` gives for a constant: it sorts after every variable. */
const NO_VARIABLE = 0x7fffffff;

export function not(f: Bdd): Bdd {
  return f ^ 1;
}

const INITIAL_NODES = 512;
const MOST_CACHE_ENTRIES = 1 << 21;
// The third key of a cache entry: these tags, an if-then-else's last operand, or a tagged variable set.
const AND = -1;
const XOR = -2;
const INTERSECTS = -3;
const AND_EXISTS = -4;

/** Every value on the way is a 32-bit integer, so that code which is not yet optimized allocates nothing. */
function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(Math.imul(a, 0x1e3779b1) ^ b ^ Math.imul(c, 0x42b2ae35), 0x2c1b3c6d);
  return mixed ^ (mixed >> 15);
}

/**
 * Reduced ordered BDDs with complement edges (Brace, Rudell and Bryant, 1990). Variables are numbers,
 * the smallest on top. Recursion is as deep as a function has variables, which the limits bound.
 * Nothing is freed or moved unless the owner calls `collect` or `reorder`.
 * The recursive operations read the arrays directly, since V8 inlines little into a function that calls itself.
 */
export class BddManager {
  /** Four numbers per node: variable, low (never negated), high, and the next node in its bucket. */
  private nodes = new Int32Array(4 * INITIAL_NODES);
  private buckets = new Int32Array(INITIAL_NODES);
  /** Four numbers per entry: three keys and the result. */
  private cache = new Int32Array(4 * INITIAL_NODES);
  /** Nodes below this index are in use or on the free list. */
  private count = 1;
  private firstFree = 0;
  private freeCount = 0;
  private operations = 0;
  /** The node that was made last, which no node can have as a child yet; or -1. */
  private newest = -1;

  constructor(readonly budget: Budget = new Budget()) {
    this.nodes[0] = NO_VARIABLE;
  }

  get nodeCount(): number {
    return this.count - this.freeCount;
  }

  /** The steps taken so far: a measure of work that is the same on every machine. */
  get work(): number {
    return this.operations;
  }

  top(f: Bdd): number {
    return this.nodes[(f >> 1) << 2];
  }

  low(f: Bdd): Bdd {
    return this.nodes[((f >> 1) << 2) + 1] ^ (f & 1);
  }

  high(f: Bdd): Bdd {
    return this.nodes[((f >> 1) << 2) + 2] ^ (f & 1);
  }

  /** `f` with `variable` fixed, where no variable of `f` lies above it. */
  branch(f: Bdd, variable: number, value: boolean): Bdd {
    if (this.top(f) !== variable) return f;
    return value ? this.high(f) : this.low(f);
  }

  variable(index: number): Bdd {
    return this.node(index, FALSE, TRUE);
  }

  /** The function that is `high` where `variable` holds and `low` elsewhere; both lie below it. */
  node(variable: number, low: Bdd, high: Bdd): Bdd {
    if (low === high) return low;
    const negated = low & 1;
    low ^= negated;
    high ^= negated;
    if (this.count === this.buckets.length && this.firstFree === 0) this.grow();
    const { nodes, buckets } = this;
    const bucket = hash(variable, low, high) & (buckets.length - 1);
    if (high >> 1 !== this.newest && low >> 1 !== this.newest) {
      for (let index = buckets[bucket]; index !== 0; index = nodes[4 * index + 3]) {
        const at = 4 * index;
        if (nodes[at + 1] === low && nodes[at + 2] === high && nodes[at] === variable) {
          return (index << 1) | negated;
        }
      }
    }
    let index = this.firstFree;
    if (index === 0) index = this.count++;
    else {
      this.firstFree = nodes[4 * index + 3];
      this.freeCount--;
    }
    nodes[4 * index] = variable;
    nodes[4 * index + 1] = low;
    nodes[4 * index + 2] = high;
    nodes[4 * index + 3] = buckets[bucket];
    buckets[bucket] = this.newest = index;
    return (index << 1) | negated;
  }

  and(f: Bdd, g: Bdd): Bdd {
    if (f === g || g === TRUE) return f;
    if (f === TRUE) return g;
    if (f === FALSE || g === FALSE || f === (g ^ 1)) return FALSE;
    if (f > g) return this.and(g, f);
    const key = hash(f, g, AND) << 2;
    const known = this.recall(key, f, g, AND);
    if (known >= 0) return known;
    const { nodes } = this;
    const fAt = (f >> 1) << 2;
    const gAt = (g >> 1) << 2;
    const top = Math.min(nodes[fAt], nodes[gAt]);
    const fSplits = nodes[fAt] === top;
    const gSplits = nodes[gAt] === top;
    const low = this.and(fSplits ? nodes[fAt + 1] ^ (f & 1) : f, gSplits ? nodes[gAt + 1] ^ (g & 1) : g);
    const high = this.and(fSplits ? nodes[fAt + 2] ^ (f & 1) : f, gSplits ? nodes[gAt + 2] ^ (g & 1) : g);
    return this.remember(key, f, g, AND, this.node(top, low, high));
  }

  or(f: Bdd, g: Bdd): Bdd {
    return this.and(f ^ 1, g ^ 1) ^ 1;
  }

  andAll(functions: readonly Bdd[]): Bdd {
    // From the lowest variable up, a conjunction of literals takes linear time.
    return functions.toSorted((f, g) => this.top(g) - this.top(f)).reduce((f, g) => this.and(f, g), TRUE);
  }

  orAll(functions: readonly Bdd[]): Bdd {
    return not(this.andAll(functions.map(not)));
  }

  xor(f: Bdd, g: Bdd): Bdd {
    const negated = (f ^ g) & 1;
    const first = Math.min(f, g) & ~1;
    const second = Math.max(f, g) & ~1;
    if (first === second) return negated;
    if (first === FALSE) return second ^ negated;
    const key = hash(first, second, XOR) << 2;
    const known = this.recall(key, first, second, XOR);
    if (known >= 0) return known ^ negated;
    const top = Math.min(this.top(first), this.top(second));
    const low = this.xor(this.branch(first, top, false), this.branch(second, top, false));
    const high = this.xor(this.branch(first, top, true), this.branch(second, top, true));
    return this.remember(key, first, second, XOR, this.node(top, low, high)) ^ negated;
  }

  /** If `f` then `g`, and else `h`. */
  ite(f: Bdd, g: Bdd, h: Bdd): Bdd {
    if (f === TRUE || g === h) return g;
    if (f === FALSE) return h;
    if (h === FALSE || h === f) return this.and(f, g);
    if (g === FALSE || g === (f ^ 1)) return this.and(f ^ 1, h);
    if (g === TRUE || g === f) return this.and(f ^ 1, h ^ 1) ^ 1;
    if (h === TRUE || h === (f ^ 1)) return this.and(f, g ^ 1) ^ 1;
    // The four ways to write one choice share an entry of the cache.
    if (f & 1) return this.ite(f ^ 1, h, g);
    if (g & 1) return this.ite(f, g ^ 1, h ^ 1) ^ 1;
    const key = hash(f, g, h) << 2;
    const known = this.recall(key, f, g, h);
    if (known >= 0) return known;
    const { nodes } = this;
    const fAt = (f >> 1) << 2;
    const gAt = (g >> 1) << 2;
    const hAt = (h >> 1) << 2;
    const top = Math.min(nodes[fAt], nodes[gAt], nodes[hAt]);
    const fSplits = nodes[fAt] === top;
    const gSplits = nodes[gAt] === top;
    const hSplits = nodes[hAt] === top;
    const low = this.ite(
      fSplits ? nodes[fAt + 1] ^ (f & 1) : f,
      gSplits ? nodes[gAt + 1] ^ (g & 1) : g,
      hSplits ? nodes[hAt + 1] ^ (h & 1) : h,
    );
    const high = this.ite(
      fSplits ? nodes[fAt + 2] ^ (f & 1) : f,
      gSplits ? nodes[gAt + 2] ^ (g & 1) : g,
      hSplits ? nodes[hAt + 2] ^ (h & 1) : h,
    );
    return this.remember(key, f, g, h, this.node(top, low, high));
  }

  /** Whether some assignment satisfies both. It makes no node, and stops at the first that it finds. */
  intersects(f: Bdd, g: Bdd): boolean {
    if (f > g) return this.intersects(g, f);
    if (f === FALSE || f === (g ^ 1)) return false;
    if (f === TRUE || f === g) return true;
    const key = hash(f, g, INTERSECTS) << 2;
    const known = this.recall(key, f, g, INTERSECTS);
    if (known >= 0) return known === TRUE;
    const { nodes } = this;
    const fAt = (f >> 1) << 2;
    const gAt = (g >> 1) << 2;
    const top = Math.min(nodes[fAt], nodes[gAt]);
    const fSplits = nodes[fAt] === top;
    const gSplits = nodes[gAt] === top;
    const isMet =
      this.intersects(fSplits ? nodes[fAt + 1] ^ (f & 1) : f, gSplits ? nodes[gAt + 1] ^ (g & 1) : g) ||
      this.intersects(fSplits ? nodes[fAt + 2] ^ (f & 1) : f, gSplits ? nodes[gAt + 2] ^ (g & 1) : g);
    this.remember(key, f, g, INTERSECTS, isMet ? TRUE : FALSE);
    return isMet;
  }

  implies(f: Bdd, g: Bdd): boolean {
    return !this.intersects(f, g ^ 1);
  }

  /** A set of variables, in the form that the quantifiers take. */
  variableSet(variables: readonly number[]): Bdd {
    return this.andAll(variables.map((variable) => this.variable(variable)));
  }

  exists(f: Bdd, variables: Bdd): Bdd {
    return this.andExists(TRUE, f, variables);
  }

  forall(f: Bdd, variables: Bdd): Bdd {
    return this.exists(f ^ 1, variables) ^ 1;
  }

  /** `exists(and(f, g), variables)`, without building the conjunction. */
  andExists(f: Bdd, g: Bdd, variables: Bdd): Bdd {
    if (f > g) return this.andExists(g, f, variables);
    if (f === FALSE || f === (g ^ 1)) return FALSE;
    if (g === TRUE) return TRUE;
    if (f === g) f = TRUE;
    const { nodes } = this;
    const fAt = (f >> 1) << 2;
    const gAt = (g >> 1) << 2;
    const top = Math.min(nodes[fAt], nodes[gAt]);
    while (nodes[(variables >> 1) << 2] < top) variables = this.high(variables);
    if (variables === TRUE) return this.and(f, g);
    const tag = AND_EXISTS - variables;
    const key = hash(f, g, tag) << 2;
    const known = this.recall(key, f, g, tag);
    if (known >= 0) return known;
    const fSplits = nodes[fAt] === top;
    const gSplits = nodes[gAt] === top;
    const isQuantified = nodes[(variables >> 1) << 2] === top;
    const low = this.andExists(
      fSplits ? nodes[fAt + 1] ^ (f & 1) : f,
      gSplits ? nodes[gAt + 1] ^ (g & 1) : g,
      variables,
    );
    if (isQuantified && low === TRUE) return this.remember(key, f, g, tag, TRUE);
    const high = this.andExists(
      fSplits ? nodes[fAt + 2] ^ (f & 1) : f,
      gSplits ? nodes[gAt + 2] ^ (g & 1) : g,
      variables,
    );
    const result = isQuantified ? this.and(low ^ 1, high ^ 1) ^ 1 : this.node(top, low, high);
    return this.remember(key, f, g, tag, result);
  }

  /** Frees every node that `roots` do not need. The roots keep their numbers; other BDDs become invalid. */
  collect(roots: readonly Bdd[]): void {
    const { nodes } = this;
    const isLive = new Uint8Array(this.count);
    isLive[0] = 1;
    const pending = [...roots];
    while (pending.length > 0) {
      const index = pending.pop()! >> 1;
      if (isLive[index]) continue;
      isLive[index] = 1;
      pending.push(nodes[4 * index + 1], nodes[4 * index + 2]);
    }
    for (let index = 1; index < this.count; index++) if (!isLive[index]) nodes[4 * index] = FREE;
    this.rehash();
    this.cache.fill(0);
  }

  /**
   * Collects, then renumbers the variables so that `roots` take fewer nodes. `blocks` partitions the
   * variables from some level down into runs of neighbours that move as one. A root made by `variable` tells the new number.
   */
  reorder(roots: readonly Bdd[], blocks: readonly (readonly number[])[]): void {
    this.collect(roots);
    ({ nodes: this.nodes, count: this.count } = sift(this.nodes, this.count, roots, blocks, this.budget));
    this.rehash();
    this.budget.check();
  }

  private recall(key: number, a: number, b: number, c: number): Bdd {
    const { cache } = this;
    const at = key & (cache.length - 1);
    return cache[at] === a && cache[at + 1] === b && cache[at + 2] === c ? cache[at + 3] : -1;
  }

  private remember(key: number, a: number, b: number, c: number, result: Bdd): Bdd {
    this.budget.tick();
    this.operations++;
    const { cache } = this;
    const at = key & (cache.length - 1);
    cache[at] = a;
    cache[at + 1] = b;
    cache[at + 2] = c;
    cache[at + 3] = result;
    return result;
  }

  private grow(): void {
    if (this.count >= this.budget.bddNodes) {
      throw new BudgetExceeded('memory', `the memory budget of ${this.budget.bddNodes} BDD nodes ran out`);
    }
    const capacity = 2 * this.buckets.length;
    const nodes = new Int32Array(4 * capacity);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.rehash();
    if (capacity <= MOST_CACHE_ENTRIES) this.cache = new Int32Array(4 * capacity);
  }

  /** Rebuilds the buckets and the free list from the nodes. */
  private rehash(): void {
    const { nodes } = this;
    const buckets = new Int32Array(nodes.length / 4);
    this.firstFree = this.freeCount = 0;
    this.newest = -1;
    for (let index = this.count - 1; index > 0; index--) {
      const at = 4 * index;
      if (nodes[at] === FREE) {
        nodes[at + 3] = this.firstFree;
        this.firstFree = index;
        this.freeCount++;
      } else {
        const bucket = hash(nodes[at], nodes[at + 1], nodes[at + 2]) & (buckets.length - 1);
        nodes[at + 3] = buckets[bucket];
        buckets[bucket] = index;
      }
    }
    this.buckets = buckets;
  }
}
