import { postorder } from '../../base/fold';
import { foldFormula, type Formula, operandsOf } from '../../ltl/formula';
import { SECTIONS, type StrictGame } from '../../synthesis/export/strict-game';
import { portableNames, renamingNotes } from '../portable-names';

export type SlugsFormat = 'slugsin' | 'structuredslugs';

const RESERVED: Record<SlugsFormat, ReadonlySet<string>> = {
  slugsin: new Set(),
  structuredslugs: new Set([
    'X',
    'F',
    'G',
    'U',
    'W',
    'TRUE',
    'FALSE',
    'next',
    'LEASTSIGNIFICANTBITOVERWRITES',
  ]),
};

/** A formula that would have more operators than this when written out names its shared parts. */
const LONGEST_PLAIN = 5000;

type Naming = (name: string) => string;

/** `notes` become comments at the top. */
export function printSlugs(
  { inputs, outputs, sections }: StrictGame,
  format: SlugsFormat,
  notes: readonly string[] = [],
): string {
  const names = portableNames([...inputs, ...outputs], RESERVED[format]);
  const nameOf: Naming = (name) => names.get(name)!;
  // structuredslugs passes prefix notation through.
  const print = (formula: Formula): string => {
    if (writtenSize(formula) > LONGEST_PLAIN) return withBuffer(formula, nameOf);
    return format === 'slugsin'
      ? foldFormula<string>(formula, (part, operands) => prefix(part, operands, nameOf))
      : infix(formula, nameOf);
  };
  const comments = [...notes, ...renamingNotes(names)];
  const blocks = [
    comments.map((line) => `# ${line}`),
    ['[INPUT]', ...inputs.map(nameOf)],
    ['[OUTPUT]', ...outputs.map(nameOf)],
    ...SECTIONS.map((section) => {
      const lines = sections[section].filter(({ op }) => op !== 'true').map(print);
      return lines.length > 0 ? [`[${section}]`, ...new Set(lines)] : [];
    }),
  ];
  return blocks.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

/** The converter for structuredslugs writes both sides of an equivalence twice. */
function writtenSize(formula: Formula): number {
  return foldFormula<number>(formula, ({ op }, sizes) =>
    sizes.reduce((sum, size) => sum + (op === 'iff' || op === 'xor' ? 2 : 1) * size, 1),
  );
}

export function prefix(formula: Formula, operands: readonly string[], nameOf: Naming): string {
  const all = operands.join(' ');
  switch (formula.op) {
    case 'atom':
      return nameOf(formula.name);
    case 'X':
      return `${all}'`;
    case 'not':
      return `! ${all}`;
    case 'and':
    case 'or':
      return (formula.op === 'and' ? '& ' : '| ').repeat(operands.length - 1) + all;
    case 'implies':
      return `| ! ${all}`;
    case 'iff':
      return `! ^ ${all}`;
    case 'xor':
      return `^ ${all}`;
    default:
      return formula.op === 'true' ? '1' : '0';
  }
}

function withBuffer(root: Formula, nameOf: Naming): string {
  const entries: string[] = [];
  const references = new Map<Formula, string>();
  for (const part of postorder(root, operandsOf)) {
    const text = prefix(
      part,
      operandsOf(part).map((operand) => references.get(operand)!),
      nameOf,
    );
    references.set(part, part.args.length === 0 || part.op === 'X' ? text : `? ${entries.push(text) - 1}`);
  }
  return `$ ${entries.length} ${entries.join(' ')}`;
}

/** Every operand has its parentheses, since structuredslugs groups `->` to the left. */
function infix(root: Formula, nameOf: Naming): string {
  return foldFormula<string>(root, (formula, texts) => {
    const operands = texts.map((text, index) => (formula.args[index]!.args.length > 1 ? `(${text})` : text));
    switch (formula.op) {
      case 'atom':
        return nameOf(formula.name);
      case 'X':
        return `${operands[0]}'`;
      case 'not':
        return `! ${operands[0]}`;
      case 'and':
        return operands.join(' & ');
      case 'or':
        return operands.join(' | ');
      case 'implies':
        return operands.join(' -> ');
      case 'iff':
        return operands.join(' <-> ');
      case 'xor':
        return `! (${operands.join(' <-> ')})`;
      default:
        return formula.op === 'true' ? 'TRUE' : 'FALSE';
    }
  });
}
