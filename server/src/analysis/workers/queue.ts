/** What was added at one moment stays in order, ahead of all that is older: so an edit overtakes a long file. */
export class Queue<Item> {
  /** The newest last, each with its first item last. Removed items stay in them until they come up. */
  private readonly batches: Item[][] = [];
  private arriving: Item[] = [];
  private readonly members = new Set<Item>();

  get isEmpty(): boolean {
    return this.members.size === 0;
  }

  add(item: Item): void {
    if (this.arriving.length === 0) queueMicrotask(() => this.closeBatch());
    this.arriving.push(item);
    this.members.add(item);
  }

  addLast(item: Item): void {
    this.batches.unshift([item]);
    this.members.add(item);
  }

  remove(item: Item): boolean {
    const wasMember = this.members.delete(item);
    if (this.members.size === 0) this.batches.length = 0;
    return wasMember;
  }

  take(): Item | undefined {
    this.closeBatch();
    for (let batch = this.batches.at(-1); batch; batch = this.batches.at(-1)) {
      const item = batch.pop()!;
      if (batch.length === 0) this.batches.pop();
      if (this.remove(item)) return item;
    }
    return undefined;
  }

  private closeBatch(): void {
    if (this.arriving.length > 0) this.batches.push(this.arriving.reverse());
    this.arriving = [];
  }
}
