import { type Aig, gateCount, HIGH, inverted, LOW, type Wire } from '../../boolean/aig/aig';
import { AigBuilder } from '../../boolean/aig/builder';
import { codesOf, numberOf, valueText, type Variable } from '../../model/variables';
import { isVector, VerilogNames } from './verilog-names';

const MOST_LISTED_VALUES = 64;

/** A synthesizable module in the plainest Verilog, which ABC reads too. There is no line ending after the last line. */
export function printVerilog(aig: Aig, all: readonly Variable[]): string {
  const variables = all.filter(({ bits }) => bits.length > 0);
  const names = new VerilogNames(variables);
  const { clock, reset } = names;
  const signals = names.signals();
  const numbered = (stem: string, length: number): string[] =>
    Array.from({ length }, (_, at) => names.fresh(`${stem}${at}`));
  const [latches, next] = ['state', 'next'].map((stem) => numbered(stem, aig.latches.length));
  const gates = numbered('gate', gateCount(aig));
  const nodes = ['', ...aig.inputs.map((name) => signals.get(name)!), ...latches, ...gates];
  const textOf = (wire: Wire): string =>
    wire <= HIGH ? `1'b${wire}` : `${wire & 1 ? '~' : ''}${nodes[wire >> 1]}`;
  const declaration = (variable: Variable): string => {
    const direction = aig.inputs.includes(variable.bits[0]) ? 'input' : 'output';
    const range = isVector(variable) ? `[${variable.bits.length - 1}:0] ` : '';
    return `  ${direction} ${range}${names.port(variable)};${codeNote(variable)}`;
  };
  const block = (head: string, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : ['', `  ${head} begin`, ...lines.map((line) => `    ${line}`), '  end'];
  return [
    `// Made by Omega Lasso. A step ends at the rising edge of ${clock}. After an edge with ${reset} high, the first step begins.`,
    ...names.notes.map((note) => `// ${note}`),
    `module controller (${[clock, reset, ...variables.map((variable) => names.port(variable))].join(', ')});`,
    `  input ${clock};`,
    `  input ${reset};`,
    ...variables.map(declaration),
    ...latches.map((name) => `  reg ${name};`),
    ...[...gates, ...next].map((name) => `  wire ${name};`),
    '',
    ...gates.map(
      (name, at) => `  assign ${name} = ${textOf(aig.gates[2 * at])} & ${textOf(aig.gates[2 * at + 1])};`,
    ),
    ...aig.outputs.map(({ name, wire }) => `  assign ${signals.get(name)} = ${textOf(wire)};`),
    ...next.map((name, at) => `  assign ${name} = ~${reset} & ${textOf(aig.latches[at])};`),
    ...block(
      `always @(posedge ${clock})`,
      latches.map((name, at) => `${name} <= ${next[at]};`),
    ),
    ...block(
      'initial',
      latches.map((name) => `${name} <= 1'b0;`),
    ),
    'endmodule',
  ].join('\n');
}

function codeNote(variable: Variable): string {
  const { domain } = variable;
  if (!domain) return '';
  if (domain.kind === 'integer') return domain.least === 0 ? '' : ` // 0 stands for ${domain.least}.`;
  const codes = codesOf(variable, MOST_LISTED_VALUES).map(
    (bits) => `${valueText(variable, bits)} = ${numberOf(bits)}`,
  );
  return ` // ${codes.join(', ').replace(/[^ -~]/g, '?')}`;
}

/** Reads back what `printVerilog` prints, with the reset low, so that the text itself can be checked. It throws on anything else. */
export function readVerilog(text: string, variables: readonly Variable[], inputs: readonly string[]): Aig {
  const names = new VerilogNames(variables.filter(({ bits }) => bits.length > 0));
  const signals = names.signals();
  const builder = new AigBuilder();
  const wires = new Map([
    ["1'b0", LOW],
    ["1'b1", HIGH],
    [names.reset, LOW],
    ...inputs.map((name) => [signals.get(name)!, builder.input(name)] as const),
  ]);
  const wireOf = (operand: string): Wire => {
    if (operand.startsWith('~')) return inverted(wireOf(operand.slice(1)));
    if (!wires.has(operand)) throw new Error(`${operand} has no value in the module`);
    return wires.get(operand)!;
  };
  const operand = String.raw`~?(?:\\\S+ \S*?|[^\s\\]+)`;
  for (const [, name] of text.matchAll(/^ {2}reg (\w+);$/gm)) wires.set(name, builder.latch());
  const assignment = new RegExp(
    String.raw`^ {2}assign (${operand}) = (${operand})(?: & (${operand}))?;$`,
    'gm',
  );
  for (const [, name, left, right = "1'b1"] of text.matchAll(assignment))
    wires.set(name, builder.and(wireOf(left), wireOf(right)));
  for (const [, name, next] of text.matchAll(/^ {4}(\w+) <= (\w+);$/gm))
    builder.connect(wireOf(name), wireOf(next));
  const outputs = [...signals].filter(([name]) => !inputs.includes(name));
  return builder.finish(outputs.map(([name, written]) => ({ name, wire: wireOf(written) })));
}
