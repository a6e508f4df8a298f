/**
 * Yields ever smaller subsets that still suffice, until no single member can go. Later members go first. Whatever
 * holds a subset that suffices must suffice too.
 */
export function* smallerSubsets<Member>(
  all: readonly Member[],
  suffices: (subset: readonly Member[]) => boolean,
): Generator<Member[]> {
  let members = all;
  // Long runs go first, since what is needed is usually a few among many.
  for (let size = Math.max(2, members.length); size > 1;) {
    size = Math.ceil(size / 2);
    for (let end = members.length; end > 0; end -= size) {
      const rest = members.toSpliced(Math.max(0, end - size), Math.min(size, end));
      if (suffices(rest)) yield (members = rest);
    }
  }
}
