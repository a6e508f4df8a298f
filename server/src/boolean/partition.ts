import { type Bdd, type BddManager, FALSE, not, TRUE } from './bdd';

/** The coarsest partition of all letters in which each of `guards` is a union of blocks. */
export function partitionLetters(bdd: BddManager, guards: Iterable<Bdd>): Bdd[] {
  const blocks = [TRUE];
  for (const guard of new Set(guards)) {
    bdd.budget.tick(blocks.length);
    for (let at = blocks.length - 1; at >= 0; at--) {
      const inside = bdd.and(blocks[at], guard);
      if (inside === FALSE || inside === blocks[at]) continue;
      blocks.push(bdd.and(blocks[at], not(guard)));
      blocks[at] = inside;
    }
    bdd.budget.checkStates(blocks.length);
  }
  return blocks;
}
