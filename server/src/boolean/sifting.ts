import type { Budget } from '../base/budget';

/** The variable of a node that is not in use. */
export const FREE = -1;

/** A block stops moving in one direction once the BDDs have grown by this factor. */
const MOST_GROWTH = 1.2;
/** Looking at a node in a swap is this much cheaper than a step of a BDD operation. */
const VISITS_PER_STEP = 16;

type Block = readonly number[];

/**
 * Sifting (Rudell, 1993) on a manager's node array: each block of variables in turn moves to the place
 * where the roots take the fewest nodes. Nodes keep their indices and their functions, and the variables
 * are renumbered in the new order. Variables above all blocks stay where they are. The fourth number of each node is overwritten.
 */
export function sift(
  nodes: Int32Array<ArrayBuffer>,
  count: number,
  roots: readonly number[],
  blocks: readonly Block[],
  budget: Budget,
): { nodes: Int32Array<ArrayBuffer>; count: number } {
  const order = blocks.toSorted((a, b) => a[0] - b[0]);
  const pinned = Array.from({ length: order[0]?.[0] ?? 0 }, (_, variable) => variable);
  const levels = new Levels(nodes, count, roots, pinned.length + order.flat().length);
  const exchange = (upper: number): void => {
    const [first, second] = [order[upper], order[upper + 1]];
    for (let at = first.length - 1; at >= 0; at--) for (const lower of second) levels.swap(first[at], lower);
    order[upper] = second;
    order[upper + 1] = first;
  };

  for (const block of order.toSorted((a, b) => levels.widthOf(b) - levels.widthOf(a))) {
    let place = order.indexOf(block);
    const start = place;
    let best = { place, size: levels.size };
    const moveTo = (target: number, mayStop: boolean): void => {
      while (place !== target) {
        exchange(place < target ? place++ : --place);
        if (levels.size < best.size) best = { place, size: levels.size };
        if (mayStop && levels.size > MOST_GROWTH * best.size) return;
      }
    };
    const ends = 2 * place < order.length ? [0, order.length - 1] : [order.length - 1, 0];
    moveTo(ends[0], true);
    moveTo(start, false);
    moveTo(ends[1], true);
    moveTo(best.place, false);
    const steps = Math.floor(levels.visits / VISITS_PER_STEP);
    levels.visits -= steps * VISITS_PER_STEP;
    if (budget.isOver(steps)) break;
  }
  levels.renumber([...pinned, ...order.flat()]);
  return levels;
}

/** The nodes by variable, with their reference counts in the fourth number. */
class Levels {
  size = 0;
  /** The nodes that swaps have looked at, and that the budget has not been charged for. */
  visits = 0;
  private readonly members: number[][];
  private readonly free: number[] = [];
  /** The nodes of the variable that is moving down, by their children. A swap needs no other look-up. */
  private table = new Int32Array(64);
  private mask = 0;

  constructor(
    public nodes: Int32Array<ArrayBuffer>,
    public count: number,
    roots: readonly number[],
    variableCount: number,
  ) {
    this.members = Array.from({ length: variableCount }, () => []);
    for (let index = 0; index < count; index++) nodes[4 * index + 3] = 0;
    for (const root of roots) this.refer(root, 1);
    for (let index = 1; index < count; index++) {
      if (nodes[4 * index] === FREE) {
        this.free.push(index);
        continue;
      }
      this.members[nodes[4 * index]].push(index);
      this.refer(nodes[4 * index + 1], 1);
      this.refer(nodes[4 * index + 2], 1);
      this.size++;
    }
  }

  widthOf(block: Block): number {
    return block.reduce((sum, variable) => sum + this.members[variable].length, 0);
  }

  /** Moves `upper` below `lower`, which lies right under it. */
  swap(upper: number, lower: number): void {
    this.visits += this.members[upper].length;
    const moving: number[] = [];
    const staying: number[] = [];
    for (const index of this.members[upper]) {
      const isMoving =
        this.variableOf(this.nodes[4 * index + 1]) === lower ||
        this.variableOf(this.nodes[4 * index + 2]) === lower;
      (isMoving ? moving : staying).push(index);
    }
    if (moving.length === 0) return;
    this.members[upper] = staying;
    this.prepare(staying, 2 * moving.length);
    const { nodes } = this;
    for (const index of moving) {
      const low = nodes[4 * index + 1];
      const high = nodes[4 * index + 2];
      nodes[4 * index + 1] = this.make(upper, this.child(low, lower, 1), this.child(high, lower, 1));
      nodes[4 * index + 2] = this.make(upper, this.child(low, lower, 2), this.child(high, lower, 2));
      nodes[4 * index] = lower;
      this.refer(low, -1);
      this.refer(high, -1);
    }
    for (const index of this.members[lower]) {
      if (nodes[4 * index + 3] > 0) moving.push(index);
      else this.release(index);
    }
    this.members[lower] = moving;
  }

  renumber(order: readonly number[]): void {
    order.forEach((variable, level) => {
      for (const index of this.members[variable]) this.nodes[4 * index] = level;
    });
  }

  private variableOf(f: number): number {
    return this.nodes[(f >> 1) << 2];
  }

  private child(f: number, variable: number, side: 1 | 2): number {
    return this.variableOf(f) === variable ? this.nodes[((f >> 1) << 2) + side] ^ (f & 1) : f;
  }

  private refer(f: number, change: number): void {
    this.nodes[((f >> 1) << 2) + 3] += change;
  }

  private release(index: number): void {
    this.refer(this.nodes[4 * index + 1], -1);
    this.refer(this.nodes[4 * index + 2], -1);
    this.nodes[4 * index] = FREE;
    this.free.push(index);
    this.size--;
  }

  /** Puts `members` in the table, and makes room for `more` nodes. */
  private prepare(members: readonly number[], more: number): void {
    while (4 * (this.count + more - this.free.length) > this.nodes.length) {
      const nodes = new Int32Array(2 * this.nodes.length);
      nodes.set(this.nodes);
      this.nodes = nodes;
    }
    const slots = 4 << (31 - Math.clz32(members.length + more));
    if (slots > this.table.length) this.table = new Int32Array(slots);
    else this.table.fill(0, 0, slots);
    this.mask = slots - 1;
    for (const index of members) {
      this.table[this.slotOf(this.nodes[4 * index + 1], this.nodes[4 * index + 2])] = index;
    }
  }

  private slotOf(low: number, high: number): number {
    const { nodes, table, mask } = this;
    let slot = (Math.imul(Math.imul(low, 0x9e3779b1) + high, 0x85ebca6b) >>> 7) & mask;
    for (let index = table[slot]; index !== 0; index = table[slot]) {
      if (nodes[4 * index + 1] === low && nodes[4 * index + 2] === high) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  /** Finds or adds a node, and counts one more reference to it. */
  private make(variable: number, low: number, high: number): number {
    let f = low;
    if (low !== high) {
      const negated = low & 1;
      const slot = this.slotOf(low ^ negated, high ^ negated);
      this.table[slot] ||= this.add(variable, low ^ negated, high ^ negated);
      f = (this.table[slot] << 1) | negated;
    }
    this.refer(f, 1);
    return f;
  }

  private add(variable: number, low: number, high: number): number {
    const index = this.free.pop() ?? this.count++;
    this.nodes[4 * index] = variable;
    this.nodes[4 * index + 1] = low;
    this.nodes[4 * index + 2] = high;
    this.nodes[4 * index + 3] = 0;
    this.refer(low, 1);
    this.refer(high, 1);
    this.members[variable].push(index);
    this.size++;
    return index;
  }
}
