/** The variable of a node that is not in use. */
export const FREE = -1;

/** Past this, finding which variables share a function costs more than it saves. */
const MOST_VISITS_PER_NODE = 20;

/**
 * A manager's nodes by variable, for swapping neighbouring variables in place. Nodes keep their indices and their
 * functions. The fourth number of each node is overwritten by its count of references.
 */
export class Levels {
  size = 0;
  /** The nodes that swaps have looked at, and that the budget has not been charged for. */
  visits = 0;
  private readonly members: number[][];
  private readonly free: number[] = [];
  /** A row of bits for each variable: those with which it shares some function. */
  private readonly partners: Int32Array;
  private readonly rowLength: number;
  private moving = new Int32Array(64);
  /** The nodes of the variable that is moving down, by their children. A swap needs no other look-up. */
  private table = new Int32Array(64);
  private shift = 0;

  constructor(
    public nodes: Int32Array<ArrayBuffer>,
    public count: number,
    roots: readonly number[],
    variableCount: number,
  ) {
    this.members = Array.from({ length: variableCount }, () => []);
    for (let index = 0; index < count; index++) nodes[4 * index + 3] = 0;
    for (let index = 1; index < count; index++) {
      if (nodes[4 * index] === FREE) {
        this.free.push(index);
        continue;
      }
      this.members[nodes[4 * index]].push(index);
      nodes[((nodes[4 * index + 1] >> 1) << 2) + 3]++;
      nodes[((nodes[4 * index + 2] >> 1) << 2) + 3]++;
      this.size++;
    }
    this.rowLength = (variableCount + 31) >> 5;
    this.partners = new Int32Array(variableCount * this.rowLength);
    this.findPartners(new Set(roots.map((root) => root >> 1).filter((index) => nodes[4 * index + 3] === 0)));
    for (const root of roots) nodes[((root >> 1) << 2) + 3]++;
  }

  widthOf(variable: number): number {
    return this.members[variable].length;
  }

  /** Whether some function depends on both. Otherwise their order changes no node. */
  interact(first: number, second: number): boolean {
    return (this.partners[first * this.rowLength + (second >> 5)] & (1 << second)) !== 0;
  }

  /** Moves `upper` below `lower`, which lies right under it. */
  swap(upper: number, lower: number): void {
    if (!this.interact(upper, lower)) return;
    const movingCount = this.takeParents(upper, lower);
    if (movingCount === 0) return;
    this.prepare(this.members[upper], 2 * movingCount);
    const { nodes, moving } = this;
    const below = this.members[lower];
    let orphans = 0;
    for (let each = 0; each < movingCount; each++) {
      const at = 4 * moving[each];
      const low = nodes[at + 1];
      const high = nodes[at + 2];
      const lowAt = (low >> 1) << 2;
      const highAt = (high >> 1) << 2;
      const lowSplits = nodes[lowAt] === lower;
      const highSplits = nodes[highAt] === lower;
      for (let side = 1; side <= 2; side++) {
        nodes[at + side] = this.make(
          upper,
          lowSplits ? nodes[lowAt + side] : low,
          highSplits ? nodes[highAt + side] ^ (high & 1) : high,
        );
      }
      nodes[at] = lower;
      if (--nodes[lowAt + 3] === 0) orphans++;
      if (--nodes[highAt + 3] === 0) orphans++;
    }
    if (orphans > 0) this.releaseOrphans(below);
    for (let each = 0; each < movingCount; each++) below.push(moving[each]);
  }

  renumber(order: readonly number[]): void {
    order.forEach((variable, level) =>
      this.members[variable].forEach((index) => (this.nodes[4 * index] = level)),
    );
  }

  /** `tops` are the nodes without a parent. */
  private findPartners(tops: ReadonlySet<number>): void {
    const { nodes, partners, rowLength } = this;
    const seenFrom = new Int32Array(this.count);
    const row = new Int32Array(rowLength);
    for (const top of tops) {
      row.fill(0);
      const variables: number[] = [];
      for (const pending = [top]; pending.length > 0;) {
        const index = pending.pop()!;
        if (index === 0 || seenFrom[index] === top) continue;
        seenFrom[index] = top;
        this.visits++;
        const variable = nodes[4 * index];
        if ((row[variable >> 5] & (1 << variable)) === 0) variables.push(variable);
        row[variable >> 5] |= 1 << variable;
        pending.push(nodes[4 * index + 1] >> 1, nodes[4 * index + 2] >> 1);
      }
      if (variables.length === this.members.length || this.visits > MOST_VISITS_PER_NODE * this.size)
        return void partners.fill(-1);
      for (const variable of variables)
        for (let word = 0; word < rowLength; word++) partners[variable * rowLength + word] |= row[word];
    }
  }

  /** Takes the nodes of `upper` that have a child of `lower` into `moving`, and counts them. */
  private takeParents(upper: number, lower: number): number {
    const members = this.members[upper];
    if (members.length > this.moving.length) this.moving = new Int32Array(2 * members.length);
    const { nodes, moving } = this;
    this.visits += members.length;
    let taken = 0;
    for (let each = 0; each < members.length; each++) {
      const index = members[each];
      const isParent =
        nodes[(nodes[4 * index + 1] >> 1) << 2] === lower ||
        nodes[(nodes[4 * index + 2] >> 1) << 2] === lower;
      if (isParent) moving[taken++] = index;
      else members[each - taken] = index;
    }
    // Setting the length would give the array's room away, and it is about to be filled again.
    for (let each = 0; each < taken; each++) members.pop();
    return taken;
  }

  private releaseOrphans(members: number[]): void {
    const { nodes } = this;
    let released = 0;
    for (let each = 0; each < members.length; each++) {
      const index = members[each];
      if (nodes[4 * index + 3] > 0) {
        members[each - released] = index;
        continue;
      }
      nodes[((nodes[4 * index + 1] >> 1) << 2) + 3]--;
      nodes[((nodes[4 * index + 2] >> 1) << 2) + 3]--;
      nodes[4 * index] = FREE;
      this.free.push(index);
      released++;
    }
    for (let each = 0; each < released; each++) members.pop();
    this.size -= released;
  }

  /** Puts `members` in the table, and makes room for `more` nodes. */
  private prepare(members: readonly number[], more: number): void {
    while (4 * (this.count + more - this.free.length) > this.nodes.length) {
      const nodes = new Int32Array(2 * this.nodes.length);
      nodes.set(this.nodes);
      this.nodes = nodes;
    }
    this.shift = Math.clz32(members.length + more) - 1;
    const slots = 1 << (32 - this.shift);
    if (slots > this.table.length) this.table = new Int32Array(slots);
    else this.table.fill(0, 0, slots);
    const { nodes, table } = this;
    for (let each = 0; each < members.length; each++) {
      const index = members[each];
      table[this.slotOf(nodes[4 * index + 1], nodes[4 * index + 2])] = index;
    }
  }

  private slotOf(low: number, high: number): number {
    const { nodes, table, shift } = this;
    let slot = Math.imul(Math.imul(low, 0x1e3779b1) ^ high, 0x2c1b3c6d) >>> shift;
    for (let index = table[slot]; index !== 0; index = table[slot]) {
      if (nodes[4 * index + 1] === low && nodes[4 * index + 2] === high) break;
      slot = (slot + 1) & (-1 >>> shift);
    }
    return slot;
  }

  /** Finds or adds a node, and counts one more reference to it. */
  private make(variable: number, low: number, high: number): number {
    const { nodes } = this;
    if (low === high) {
      nodes[((low >> 1) << 2) + 3]++;
      return low;
    }
    const negated = low & 1;
    const slot = this.slotOf(low ^ negated, high ^ negated);
    let index = this.table[slot];
    if (index === 0) {
      this.table[slot] = index = this.free.length > 0 ? this.free.pop()! : this.count++;
      nodes[4 * index] = variable;
      nodes[4 * index + 1] = low ^ negated;
      nodes[4 * index + 2] = high ^ negated;
      nodes[4 * index + 3] = 0;
      nodes[((low >> 1) << 2) + 3]++;
      nodes[((high >> 1) << 2) + 3]++;
      this.members[variable].push(index);
      this.size++;
    }
    nodes[4 * index + 3]++;
    return (index << 1) | negated;
  }
}
