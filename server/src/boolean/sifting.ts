import type { Budget } from '../base/budget';
import { Levels } from './levels';

/** A block stops moving in one direction once the BDDs have grown by this share, or by so many times its own nodes. */
const MOST_GROWTH = { ofAll: 0.1, ofOwn: 6 };
/** Looking at a node in a swap is this much cheaper than a step of a BDD operation. */
const VISITS_PER_STEP = 4;

type Block = readonly number[];

/**
 * Sifting (Rudell, 1993) on a manager's node array: each block of variables in turn moves to the place
 * where the roots take the fewest nodes. Nodes keep their indices and their functions, and the variables
 * are renumbered in the new order. Variables above all blocks stay where they are.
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
  for (const block of order.toSorted((a, b) => widthOf(levels, b) - widthOf(levels, a))) {
    siftBlock(levels, order, order.indexOf(block));
    const steps = Math.floor(levels.visits / VISITS_PER_STEP);
    levels.visits -= steps * VISITS_PER_STEP;
    if (budget.isOver(steps)) break;
  }
  levels.renumber([...pinned, ...order.flat()]);
  return levels;
}

function widthOf(levels: Levels, block: Block): number {
  let width = 0;
  for (let at = 0; at < block.length; at++) width += levels.widthOf(block[at]);
  return width;
}

function siftBlock(levels: Levels, order: Block[], start: number): void {
  const slack = MOST_GROWTH.ofOwn * widthOf(levels, order[start]);
  let place = start;
  let bestPlace = start;
  let bestSize = levels.size;
  const moveTo = (target: number, mayStop: boolean): void => {
    while (place !== target) {
      exchange(levels, order, place < target ? place++ : --place);
      if (levels.size < bestSize) {
        bestPlace = place;
        bestSize = levels.size;
      }
      if (mayStop && levels.size - bestSize > Math.min(MOST_GROWTH.ofAll * bestSize, slack)) return;
    }
  };
  const nearerEnd = 2 * start < order.length ? 0 : order.length - 1;
  moveTo(nearerEnd, true);
  moveTo(start, false);
  moveTo(order.length - 1 - nearerEnd, true);
  moveTo(bestPlace, false);
}

function exchange(levels: Levels, order: Block[], upper: number): void {
  const first = order[upper];
  const second = order[upper + 1];
  for (let at = first.length - 1; at >= 0; at--)
    for (let other = 0; other < second.length; other++) levels.swap(first[at], second[other]);
  order[upper] = second;
  order[upper + 1] = first;
}
