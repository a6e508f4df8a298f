import { withoutDomain } from '../model/variables';

/**
 * The name of each variable in a format that allows letters, digits and `_` but not the `reserved` words.
 * A name that fits stays as it is.
 */
export function portableNames(names: readonly string[], reserved: ReadonlySet<string>): Map<string, string> {
  const fits = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name) && !reserved.has(name);
  const taken = new Set(names.filter(fits));
  const rename = (name: string): string => {
    const plain = withoutDomain(name)
      .replace(/\](?=_\d+$|\[|$)/g, '')
      .replace(/\W+/g, '_');
    const stem = fits(plain) ? plain : `v_${plain}`;
    let candidate = stem;
    for (let suffix = 2; taken.has(candidate); suffix++) candidate = `${stem}_${suffix}`;
    taken.add(candidate);
    return candidate;
  };
  return new Map(names.map((name) => [name, fits(name) ? name : rename(name)]));
}

/** A line for each name that had to change, safe inside a one-line comment. */
export function renamingNotes(names: ReadonlyMap<string, string>): string[] {
  const quoted = (name: string): string =>
    JSON.stringify(name).replace(
      /[^ -~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  return [...names].flatMap(([name, portable]) =>
    name === portable ? [] : `${portable} stands for ${quoted(name)}.`,
  );
}
