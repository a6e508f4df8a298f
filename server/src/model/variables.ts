// What users declare, where several propositions make one value. The simulator's page imports this file.

export type Domain =
  | {
      readonly kind: 'enumeration';
      /** A pattern has `0`, `1` or `*` for each bit, in their order. */
      readonly values: readonly { readonly name: string; readonly patterns: readonly string[] }[];
    }
  // The bits are the value less `least`, in binary.
  | { readonly kind: 'integer'; readonly least: number; readonly most: number };

/** A single signal, a bus of signals, or with a domain the code of a value. */
export interface Variable {
  readonly name: string;
  /** Its propositions, that of index 0 first. */
  readonly bits: readonly string[];
  readonly domain?: Domain;
  /** Statements define its value. A `generated` one is not even declared, so it is not shown. */
  readonly origin?: 'monitor' | 'generated';
}

const CODED_BIT = /^(.+)@(\d+)((?:\.\w+)*)$/;

/**
 * The propositions of a variable with a domain. Their names hold the domain, much as slugs's do, so that any automaton
 * or word over them can be shown with values: `floor@0.1.6` is bit 0 of an integer from 1 to 6, and `motor@1.of.UP.DOWN.STOP`
 * bit 1 of an enumeration.
 */
export function codedVariable(
  name: string,
  values: readonly string[] | { least: number; most: number },
): Variable {
  const isRange = 'least' in values;
  const count = isRange ? values.most - values.least + 1 : values.length;
  const width = Math.ceil(Math.log2(count));
  const suffix = (isRange ? [values.least, values.most] : ['of', ...values]).join('.');
  const patternOf = (index: number): string => bitsOf(BigInt(index), width).map(Number).join('');
  return {
    name,
    bits: Array.from({ length: width }, (_, bit) => `${name}@${bit}.${suffix}`),
    domain: isRange
      ? { kind: 'integer', least: values.least, most: values.most }
      : {
          kind: 'enumeration',
          values: values.map((value, index) => ({ name: value, patterns: [patternOf(index)] })),
        },
  };
}

/** The variable that a proposition is a bit of, if its name tells. */
export function variableBehind(proposition: string): Variable | undefined {
  const [, name, , suffix = ''] = CODED_BIT.exec(proposition) ?? [];
  const [first, ...others] = suffix.split('.').slice(1);
  const [least, most] = [Number(first), Number(others[0])];
  const isRange =
    others.length === 1 && Number.isSafeInteger(least) && Number.isSafeInteger(most) && least <= most;
  const variable =
    first === 'of' && others.length > 0
      ? codedVariable(name, others)
      : isRange
        ? codedVariable(name, { least, most })
        : undefined;
  return variable?.bits.includes(proposition) ? variable : undefined;
}

/** `floor_0` for a bit of `floor`; any other name as it is. */
export function withoutDomain(proposition: string): string {
  return variableBehind(proposition) ? proposition.replace(CODED_BIT, '$1_$2') : proposition;
}

export function isSingle({ name, bits, domain }: Variable): boolean {
  return !domain && bits.length === 1 && bits[0] === name;
}

/** The variables of some propositions, in their order. The names `a[0]` to `a[k]` are a bus even if none is declared. */
export function variablesAmong(names: readonly string[], declared: readonly Variable[] = []): Variable[] {
  const present = new Set(names);
  const owners = new Map(
    declared.flatMap((variable) => variable.bits.map((bit) => [bit, variable] as const)),
  );
  for (const name of names) {
    const coded = owners.has(name) ? undefined : variableBehind(name);
    if (coded?.bits.every((bit) => present.has(bit))) for (const bit of coded.bits) owners.set(bit, coded);
  }
  for (const first of names.filter((name) => name.endsWith('[0]') && !owners.has(name))) {
    const bus = { name: first.slice(0, -'[0]'.length), bits: [] as string[] };
    if (bus.name === '' || present.has(bus.name)) continue;
    for (let bit = first; present.has(bit) && !owners.has(bit); bit = `${bus.name}[${bus.bits.length}]`) {
      bus.bits.push(bit);
      owners.set(bit, bus);
    }
  }
  return [...new Set(names.map((name) => owners.get(name) ?? { name, bits: [name] }))];
}

/** Each signal of a bus by itself, since it has a meaning of its own. */
export function withBusesApart(variables: readonly Variable[]): Variable[] {
  return variables.flatMap<Variable>((variable) =>
    variable.domain || isSingle(variable)
      ? variable
      : variable.bits.map((bit, index) => ({ name: `${variable.name}[${index}]`, bits: [bit] })),
  );
}

export function numberOf(bits: readonly boolean[]): bigint {
  return bits.reduceRight((value, bit) => 2n * value + BigInt(bit), 0n);
}

export function bitsOf(value: bigint, width: number): boolean[] {
  return Array.from({ length: width }, (_, bit) => ((value >> BigInt(bit)) & 1n) === 1n);
}

export function valueText({ domain }: Variable, bits: readonly boolean[]): string {
  if (domain?.kind !== 'enumeration') return String(numberOf(bits) + BigInt(domain?.least ?? 0));
  const fits = (pattern: string): boolean => bits.every((bit, at) => pattern[at] !== (bit ? '0' : '1'));
  return domain.values.find(({ patterns }) => patterns.some(fits))?.name ?? `(${bits.map(Number).join('')})`;
}

/** The bits of each value of a domain, or of the first `most` values. */
export function codesOf({ bits, domain }: Variable, most: number): boolean[][] {
  if (domain?.kind === 'enumeration')
    return domain.values
      .slice(0, most)
      .map(({ patterns: [first] }) => bits.map((_, at) => first?.[at] === '1'));
  const count = domain ? domain.most - domain.least + 1 : 2 ** bits.length;
  return Array.from({ length: Math.min(count, most) }, (_, value) => bitsOf(BigInt(value), bits.length));
}

/** The variables that a word's propositions are bits of, each with its value in a letter. A bit that the word lacks is false. */
export function variablesOfWord(
  propositions: readonly string[],
): { variable: Variable; bitsIn: (letter: readonly boolean[]) => boolean[] }[] {
  const variables = propositions.map((name) => variableBehind(name) ?? { name, bits: [name] });
  return [...new Map(variables.map((variable) => [variable.bits[0], variable])).values()].map((variable) => {
    const indices = variable.bits.map((bit) => propositions.indexOf(bit));
    return { variable, bitsIn: (letter) => indices.map((index) => letter[index] ?? false) };
  });
}
