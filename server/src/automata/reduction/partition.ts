import type { Graph, Transition } from '../automaton';
import { predecessors } from '../explore';

/** What a state does, in terms of the present blocks. States of one block with different signatures are parted. */
export type Signature = (state: number) => string | number;

/**
 * Blocks of a graph's states, numbered from 0. In refining them, only states whose successors moved are looked at
 * again, and the largest part of a block never moves (Jacobs and Wißmann, "Fast coalgebraic bisimilarity
 * minimization", 2023).
 */
export class Partition {
  /** The states, with those of each block together and its touched ones first (Valmari, 2009). */
  private readonly order: number[];
  private readonly placeOf: number[];
  // By block, as places in `order`.
  private readonly start: number[] = [];
  private readonly end: number[] = [];
  private readonly touchedEnd: number[] = [];
  /** Of the blocks that have a state. */
  private count = 0;
  private sources?: number[][];

  /** `blockOf` is changed in place. */
  constructor(
    private readonly graph: Graph<Transition>,
    readonly blockOf: number[],
  ) {
    const { start, end } = this;
    this.order = blockOf.slice();
    this.placeOf = blockOf.slice();
    for (let state = 0; state < blockOf.length; state++) {
      while (end.length <= blockOf[state]) end.push(0);
      end[blockOf[state]]++;
    }
    for (let block = 0, place = 0; block < end.length; block++) {
      start.push(place);
      place += end[block];
      if (end[block] > 0) this.count++;
      end[block] = start[block];
    }
    for (let state = 0; state < blockOf.length; state++) this.put(state, end[blockOf[state]]++);
  }

  refine(signature: Signature): void {
    const { start, end, touchedEnd, blockOf } = this;
    const pending: number[] = [];
    for (let block = 0; block < end.length; block++) {
      touchedEnd[block] = end[block];
      if (end[block] - start[block] > 1) pending.push(block);
    }
    for (let next = 0; next < pending.length; next++) {
      const moved = this.split(pending[next], signature);
      if (this.count === blockOf.length) return;
      for (let at = 0; at < moved.length; at++) {
        const sources = (this.sources ??= predecessors(this.graph))[moved[at]];
        for (let each = 0; each < sources.length; each++) this.touch(sources[each], pending);
      }
    }
  }

  /** Gives the states that are now in new blocks. */
  private split(block: number, signature: Signature): number[] {
    const { order, start, end, touchedEnd, blockOf } = this;
    const groups = new Map<string | number, number[]>();
    for (let place = start[block]; place < touchedEnd[block]; place++) {
      const key = signature(order[place]);
      const group = groups.get(key);
      if (group) group.push(order[place]);
      else groups.set(key, [order[place]]);
    }
    // A touched state leads to a new block and an untouched one does not, so they never agree.
    let place = start[block];
    const bounds = [place];
    groups.forEach((group) => {
      for (let at = 0; at < group.length; at++) this.put(group[at], place++);
      bounds.push(place);
    });
    if (place < end[block]) bounds.push(end[block]);
    let largest = 1;
    for (let part = 2; part < bounds.length; part++)
      if (bounds[part] - bounds[part - 1] > bounds[largest] - bounds[largest - 1]) largest = part;

    const moved: number[] = [];
    for (let part = 1; part < bounds.length; part++) {
      const number = part === largest ? block : end.length;
      start[number] = touchedEnd[number] = bounds[part - 1];
      end[number] = bounds[part];
      if (number === block) continue;
      this.count++;
      for (let at = start[number]; at < end[number]; at++) {
        blockOf[order[at]] = number;
        moved.push(order[at]);
      }
    }
    return moved;
  }

  private touch(state: number, pending: number[]): void {
    const block = this.blockOf[state];
    const place = this.placeOf[state];
    const free = this.touchedEnd[block];
    if (place < free || this.end[block] - this.start[block] === 1) return;
    if (free === this.start[block]) pending.push(block);
    this.put(this.order[free], place);
    this.put(state, this.touchedEnd[block]++);
  }

  private put(state: number, place: number): void {
    this.order[place] = state;
    this.placeOf[state] = place;
  }
}
