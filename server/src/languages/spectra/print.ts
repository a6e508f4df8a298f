import { postorder } from '../../base/fold';
import { type Formula, foldFormula, operandsOf } from '../../ltl/formula';
import { codesOf, valueText, type Variable, variableBehind } from '../../model/variables';
import { SECTIONS, type StrictGame } from '../../synthesis/export/strict-game';
import { portableNames, renamingNotes } from '../portable-names';
import { SPELLINGS } from './syntax/lexer';

const KEYWORDS: Record<(typeof SECTIONS)[number], string> = {
  ENV_INIT: 'asm ini',
  SYS_INIT: 'gar ini',
  ENV_TRANS: 'asm G',
  SYS_TRANS: 'gar G',
  ENV_LIVENESS: 'asm GF',
  SYS_LIVENESS: 'gar GF',
};
const SIGNS: Partial<Record<Formula['op'], string>> = {
  and: '&',
  or: '|',
  implies: '->',
  iff: '<->',
  xor: 'xor',
};
/** A part that is longer than this and is used twice gets a define. */
const LONGEST_REPEATED = 60;

/** `notes` become comments at the top. A variable with a domain keeps that, and its bits become defines. */
export function printSpectra(
  { inputs, outputs, monitors, sections, variables }: StrictGame,
  title: string,
  notes: readonly string[],
): string {
  const typed = new Map(
    variables
      .filter(({ bits }) => variableBehind(bits[0] ?? ''))
      .flatMap((variable) => variable.bits.map((bit) => [bit, variable] as const)),
  );
  const values = [...new Set(typed.values())].flatMap(({ domain }) =>
    domain?.kind === 'enumeration' ? domain.values.map(({ name }) => name) : [],
  );
  const owners = [...inputs, ...outputs].map((name) => typed.get(name)?.name ?? name);
  const names = portableNames(
    [...new Set([...owners, ...typed.keys()])],
    new Set([...SPELLINGS.keys(), ...values]),
  );
  const taken = new Set([...names.values(), ...values]);
  const defines = [...typed].map(
    ([bit, variable]) =>
      `${names.get(bit)} := ${bitText(variable, variable.bits.indexOf(bit), names.get(variable.name)!)}`,
  );

  const roots = SECTIONS.flatMap((section) => sections[section]);
  const uses = new Map<Formula, number>();
  const all: Formula = { op: 'and', args: roots };
  for (const { args } of postorder(all, operandsOf))
    for (const operand of args) uses.set(operand, (uses.get(operand) ?? 0) + 1);
  const texts = new Map<Formula, { text: string; isInfix: boolean; hasNext: boolean }>();
  foldFormula<void>(all, (part) => {
    if (part === all) return;
    const operands = part.args.map((operand) => texts.get(operand)!);
    const [first, ...others] = operands.map(({ text, isInfix }) => (isInfix ? `(${text})` : text));
    const hasNext = part.op === 'X' || operands.some((operand) => operand.hasNext);
    let text =
      part.op === 'atom'
        ? names.get(part.name)!
        : part.op === 'X'
          ? `next(${first})`
          : part.op === 'not'
            ? `!${first}`
            : (others.reduce((chain, each) => `${chain} ${SIGNS[part.op]} ${each}`, first) ?? part.op);
    const isNamed = uses.get(part)! > 1 && text.length > LONGEST_REPEATED;
    if (isNamed) {
      let name = `part${defines.length + 1}`;
      while (taken.has(name)) name += '_';
      defines.push(`${name} := ${text}`);
      text = name;
    }
    texts.set(part, { text, hasNext, isInfix: !isNamed && others.length > 0 });
  });

  const declaration = (name: string): string => {
    const { domain, name: own } = typed.get(name) ?? { name };
    const type = !domain
      ? 'boolean'
      : domain.kind === 'integer'
        ? `Int(${domain.least}..${domain.most})`
        : `{${domain.values.map((value) => escaped(value.name)).join(', ')}}`;
    return `${inputs.includes(name) ? 'env' : monitors.includes(name) ? 'aux' : 'sys'} ${type} ${names.get(own)};`;
  };
  const lines = SECTIONS.map((section) =>
    sections[section]
      .filter(({ op }) => op !== 'true')
      .map((formula) => {
        const { text, hasNext } = texts.get(formula)!;
        // A justice takes no `next`. One step later, the same step has held.
        return `${KEYWORDS[section]} ${hasNext && section.endsWith('LIVENESS') ? `Y(${text})` : text};`;
      }),
  );
  const [name] = portableNames([title || 'Main'], new Set(SPELLINGS.keys())).values();
  const blocks = [
    [...notes, ...renamingNotes(new Map([...names].filter(([written]) => !typed.has(written))))].map(
      (note) => `// ${note}`,
    ),
    [`spec ${name}`],
    [...inputs, ...outputs].map(declaration),
    defines.map((define) => `define ${define};`),
    ...lines,
  ];
  return blocks
    .flatMap((block) => (block.length > 0 ? `${[...new Set(block)].join('\n')}\n` : []))
    .join('\n');
}

function escaped(name: string): string {
  return SPELLINGS.has(name) ? `^${name}` : name;
}

function bitText(variable: Variable, bit: number, name: string): string {
  const { domain } = variable;
  if (domain?.kind === 'integer')
    return `(${domain.least > 0 ? `(${name} - ${domain.least})` : name} mod ${2 ** (bit + 1)}) >= ${2 ** bit}`;
  return codesOf(variable, Infinity)
    .filter((code) => code[bit])
    .map((code) => `${name} = ${escaped(valueText(variable, code))}`)
    .join(' | ');
}
