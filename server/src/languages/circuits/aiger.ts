import { type Aig, firstGate, gateCount } from '../../boolean/aig/aig';
import { isSingle, type Variable, withoutDomain } from '../../model/variables';

/** The name of each proposition in a symbol table: `r_0` for `r[0]`, and nothing that would end the line. */
export function symbolsOf(variables: readonly Variable[]): Map<string, string> {
  const taken = new Set(variables.flatMap(({ bits }) => bits));
  const symbolOf = (bit: string, variable: Variable): string => {
    let symbol = (isSingle(variable) ? bit : withoutDomain(bit).replace(/\[(\d+)\]/g, '_$1')).replace(
      /[\p{Cc}\p{Zl}\p{Zp}]|^$/gu,
      '_',
    );
    if (symbol === bit) return bit;
    while (taken.has(symbol)) symbol += '_';
    taken.add(symbol);
    return symbol;
  };
  return new Map(variables.flatMap((variable) => variable.bits.map((bit) => [bit, symbolOf(bit, variable)])));
}

/** ASCII AIGER (Biere, 2007) with its symbol table. There is no line ending after the last line. */
export function printAiger(aig: Aig, variables: readonly Variable[]): string {
  const { inputs, latches, gates, outputs } = aig;
  const symbols = symbolsOf(variables);
  const first = firstGate(aig);
  return [
    `aag ${first - 1 + gateCount(aig)} ${inputs.length} ${latches.length} ${outputs.length} ${gateCount(aig)}`,
    ...inputs.map((_, at) => 2 * (1 + at)),
    ...latches.map((next, at) => `${2 * (1 + inputs.length + at)} ${next}`),
    ...outputs.map(({ wire }) => wire),
    ...Array.from(
      { length: gateCount(aig) },
      (_, at) => `${2 * (first + at)} ${gates[2 * at]} ${gates[2 * at + 1]}`,
    ),
    ...inputs.map((name, at) => `i${at} ${symbols.get(name)}`),
    ...outputs.map(({ name }, at) => `o${at} ${symbols.get(name)}`),
  ].join('\n');
}

/** Reads back what `printAiger` prints, so that the text itself can be checked. It throws on anything else. */
export function readAiger(text: string, variables: readonly Variable[]): Aig {
  const [header, ...lines] = text.split('\n');
  const [, , inputCount, latchCount, outputCount, andCount] = header.split(' ').map(Number);
  const take = (count: number): number[][] =>
    lines.splice(0, count).map((line) => line.split(' ').map(Number));
  const [inputs, latches, outputs, gates] = [inputCount, latchCount, outputCount, andCount].map(take);
  const isInOrder = [...inputs, ...latches, ...gates].every(([wire], at) => wire === 2 * (at + 1));
  if (!isInOrder || gates.some(([wire, left, right]) => !(left < wire && right < wire)))
    throw new Error('the nodes of the circuit are not in order');
  const names = new Map([...symbolsOf(variables)].map(([name, symbol]) => [symbol, name]));
  const table = new Map(
    lines.map((line) => [line.split(' ', 1)[0], names.get(line.slice(line.indexOf(' ') + 1))]),
  );
  const nameOf = (key: string): string => {
    const name = table.get(key);
    if (name === undefined) throw new Error(`${key} is no signal of the specification`);
    return name;
  };
  return {
    inputs: inputs.map((_, at) => nameOf(`i${at}`)),
    latches: latches.map(([, next]) => next),
    gates: gates.flatMap(([, left, right]) => [left, right]),
    outputs: outputs.map(([wire], at) => ({ name: nameOf(`o${at}`), wire })),
  };
}
