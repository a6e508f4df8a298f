import type { Budget } from '../base/budget';
import { type Bdd, BddManager, TRUE } from './bdd';

const FIRST_COLLECTION = 1 << 14;
const FEW_NODES = 1000;
/** Up to this size the BDDs are sifted whenever they have doubled. */
const CHEAP_TO_SIFT = 30_000;
/** Otherwise sifting waits until the game has done this much work for each node and variable that it would move. */
const WORK_PER_SIFTED_NODE = 0.5;

/**
 * A BDD manager for long work, which `tidy` frees and reorders. A BDD survives that only if it was given to
 * `keep`, or `holding` names it. A variable is known by its BDD, since its level changes.
 */
export class Workspace {
  readonly bdd: BddManager;
  /** The count of nodes at which `tidy` next does anything. */
  protected nextCollection: number;
  /** So many of the first blocks stay on top. */
  protected pinnedBlocks = 0;
  readonly blocks: (readonly Bdd[])[] = [];
  private readonly kept: Bdd[] = [];
  private readonly holders: (() => Iterable<Bdd>)[] = [];
  private variableCount = 0;
  private workAtSifting = 0;
  private patience = 1;
  private sizeAtSifting = FEW_NODES;

  constructor(readonly budget: Budget) {
    this.bdd = new BddManager(budget);
    this.nextCollection = Math.min(FIRST_COLLECTION, budget.bddNodes / 4);
  }

  /** New variables below all others. Reordering keeps them together. */
  addBlock(size: number): Bdd[] {
    const block = Array.from({ length: size }, () => this.keep(this.bdd.variable(this.variableCount++)));
    this.blocks.push(block);
    return block;
  }

  keep(f: Bdd): Bdd {
    this.kept.push(f);
    return f;
  }

  /** Runs `work`, during which whatever `roots` gives at the time survives `tidy`. */
  holding<Result>(roots: () => Iterable<Bdd>, work: () => Result): Result {
    this.holders.push(roots);
    try {
      return work();
    } finally {
      this.holders.pop();
    }
  }

  /** Applies `step` from `start` on until nothing changes. */
  fixpoint(start: Bdd, step: (current: Bdd) => Bdd): Bdd {
    let current = start;
    return this.holding(
      () => [current],
      () => {
        for (let next = step(current); next !== current; next = step(current)) {
          current = next;
          this.tidy();
        }
        return current;
      },
    );
  }

  /** Conjoins one by one, so that the order can adapt on the way. */
  conjoin(functions: readonly Bdd[]): Bdd {
    const pending = functions.toSorted((f, g) => this.bdd.top(f) - this.bdd.top(g));
    let result = TRUE;
    return this.holding(
      () => [result, ...pending],
      () => {
        while (pending.length > 0) {
          result = this.bdd.and(result, pending.pop()!);
          this.tidy();
        }
        return result;
      },
    );
  }

  /** It goes by counts of nodes and steps, never by time, so equal work gives equal results. */
  tidy(...alsoHeld: Bdd[]): void {
    const { bdd } = this;
    bdd.budget.tick();
    if (bdd.nodeCount < this.nextCollection) return;
    const roots = [this.kept, alsoHeld, ...this.holders.map((holder) => [...holder()])].flat();
    bdd.collect(roots);
    this.onCollection();
    const size = bdd.nodeCount;
    const hasDoubled = size > 2 * this.sizeAtSifting && size < CHEAP_TO_SIFT;
    const cost = WORK_PER_SIFTED_NODE * size * this.blocks.length;
    if (hasDoubled || bdd.work - this.workAtSifting > this.patience * cost) {
      bdd.reorder(
        roots,
        this.blocks.slice(this.pinnedBlocks).map((block) => block.map((variable) => bdd.top(variable))),
      );
      this.workAtSifting = bdd.work;
      this.sizeAtSifting = Math.max(FEW_NODES, bdd.nodeCount);
      this.patience = bdd.nodeCount < 0.8 * size ? 1 : 2 * this.patience;
    }
    const room = Math.max(3 * bdd.nodeCount, Math.min(1.5 * this.nextCollection, 1 << 19));
    // Near the budget it collects sooner, but always leaves room to get on.
    this.nextCollection = Math.max(Math.min(room, bdd.budget.bddNodes / 2), 1.25 * bdd.nodeCount);
  }

  /** Drops what a subclass remembers of BDDs that were not kept. */
  protected onCollection(): void {}
}
