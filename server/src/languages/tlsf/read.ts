import { LIMITS } from '../../base/limits';
import { unary } from '../../ltl/formula';
import type { Clause } from '../../model/model';
import type { Variable } from '../../model/variables';
import type { Language, ReadOptions } from '../language';
import { between, type Fix, problem, type Span } from '../problem';
import { limitMessage, noteFlatComments, Reading, Refusal, refuseUnreadable } from '../reading';
import { emptySpecification, unlessRefused } from '../specification-reading';
import { excerpt } from '../text';
import type { TlsfDocument, TlsfStatement } from './document';
import { readRecords } from './formula-records';
import { Evaluator } from './meaning/evaluator';
import { readInfo } from './meaning/info';
import { type Declaration, Names } from './meaning/names';
import { checkBlanks, checkEnumeration, checkGrouping, checkInitial } from './meaning/slips';
import { type Bus, type FormulaValue, formulaValue, isFormula, matching, type Value } from './meaning/values';
import { itemInsertion } from './syntax/edits';
import { FileReader } from './syntax/file';
import { Cursor } from '../tokens';
import { tokenize } from './syntax/lexer';
import {
  type Entry,
  type Enumeration,
  type Expression,
  type Item,
  rootsOf,
  type Section,
} from './syntax/tree';

/** Never throws. A file that is too large, or about finite words, has one problem and no statement. */
export function readTlsf(language: Language, text: string, options: ReadOptions): TlsfDocument {
  const empty: TlsfDocument = {
    ...emptySpecification(language, text, options),
    tokens: [],
    blocks: [],
    items: [],
    globals: new Map(),
    declarations: new Map(),
    values: new Map(),
    samples: new Map(),
    signalTexts: new Map(),
  };
  return unlessRefused(empty, () => {
    refuseUnreadable(text);
    const reading = new Reading(text);
    const content = readContent(reading, options.parameters ?? {});
    noteFlatComments(reading);
    return {
      ...empty,
      ...content,
      comments: reading.comments,
      problems: reading.problems(),
    };
  });
}

function readContent(reading: Reading, overrides: Readonly<Record<string, number>>): Partial<TlsfDocument> {
  const tokens = tokenize(reading.text, reading);
  const blocks = new FileReader(new Cursor(tokens), reading).readBlocks();
  const items = blocks.flatMap((block) => [block, ...block.sections].flatMap((section) => section.items));
  const main = blocks.find(({ name }) => name.text === 'MAIN');
  const info = readInfo(blocks, reading);
  if (!main && blocks.length > 0 && reading.errorCount === 0)
    reading.report(problem('syntax', blocks.at(-1)!.name, 'there is no MAIN block after this'));
  checkBlanks(tokens, reading);
  for (const root of items.flatMap(rootsOf)) checkGrouping(root, reading);

  const quoted = new Map<Expression, Expression[]>();
  const records = readRecords(reading, items, quoted);
  const declaring = (name: string): Fix[] =>
    main
      ? (['input', 'output'] as const).map((owner) => ({
          title: `Declare ${excerpt(name)} as an ${owner}`,
          edits: [itemInsertion(reading, main, [`${owner.toUpperCase()}S`], name)],
        }))
      : [];
  const names = new Names(items, reading, quoted, declaring);
  const evaluator = new Evaluator(names, reading, overrides, quoted, (original, value, candidate) => {
    const record = records.get(original)!;
    if (typeof value === 'string') record.fault ??= value;
    else record.readings.push({ original: value, candidate });
  });

  const values = new Map<Declaration, Value>();
  for (const declaration of names.globals.values()) {
    const isConstant =
      declaration.kind === 'signal' || ('cases' in declaration && declaration.parameters.length === 0);
    const value = isConstant ? evaluator.global(declaration) : undefined;
    if (value !== undefined) values.set(declaration, value);
  }
  const statements = items.flatMap((item) =>
    item.kind === 'formula' ? statementOf(item, evaluator, main ?? blocks[0], reading) : [],
  );
  const ranges = rangeStatements(items, names, values, reading);
  return {
    ...info,
    ...signalsIn(values, reading),
    variables: busesIn(values, names),
    tokens,
    blocks,
    items,
    values,
    start: (main ?? blocks[0])?.start,
    statements: statements.concat(ranges).sort((a, b) => a.start - b.start),
    records: [...records.values()],
    parameters: parametersIn(values, overrides, reading),
    globals: names.globals,
    declarations: names.declarations,
    samples: evaluator.samples,
  };
}

function withClause(at: Span, body: Span, clause: Clause, value: FormulaValue | undefined): TlsfStatement {
  const mapped =
    value && clause.scope === 'invariant'
      ? formulaValue(unary('G', value.formula), undefined, [value])
      : value;
  return { start: at.start, end: at.end, ...clause, body, isValid: mapped !== undefined, mapped };
}

function statementOf(entry: Entry, evaluator: Evaluator, main: Section, reading: Reading): TlsfStatement {
  const value = entry.expression && evaluator.formula(entry.expression);
  if (value) checkInitial(entry, value.formula, main, reading);
  return withClause(entry, entry.body, entry.clause, value);
}

/** A bus of an enumeration always has one of its values, and its owner answers for that. */
function rangeStatements(
  items: readonly Item[],
  names: Names,
  values: ReadonlyMap<Declaration, Value>,
  reading: Reading,
): TlsfStatement[] {
  const partial = new Set<Declaration | undefined>(
    items.filter(
      (item): item is Enumeration => item.kind === 'enumeration' && !checkEnumeration(item, reading),
    ),
  );
  return [...values].flatMap(([signal, bus]) => {
    const type = signal.kind === 'signal' && signal.type ? names.declarations.get(signal.type) : undefined;
    if (signal.kind !== 'signal' || type?.kind !== 'enumeration' || !partial.has(type)) return [];
    const formula = matching(
      (bus as Bus).atoms,
      type.values.flatMap(({ patterns }) => patterns.map(({ text }) => text)),
    );
    return withClause(
      signal,
      between(signal, signal.name),
      { role: signal.owner === 'input' ? 'assume' : 'guarantee', scope: 'invariant' },
      formulaValue(formula),
    );
  });
}

function signalsIn(
  values: ReadonlyMap<Declaration, Value>,
  reading: Reading,
): Pick<TlsfDocument, 'inputs' | 'outputs' | 'signalTexts'> {
  const [owned, signalTexts] = [{ input: [] as string[], output: [] as string[] }, new Map<string, string>()];
  for (const [signal, value] of values) {
    if (signal.kind !== 'signal') continue;
    const { name, owner } = signal;
    const texts = isFormula(value)
      ? [[name.text, name.text]]
      : (value as Bus).atoms.map((_, at) => [`${name.text}_${at}`, `${name.text}[${at}]`]);
    const clash = texts.find(([flat]) => signalTexts.has(flat));
    if (clash)
      reading.report(
        problem(
          'duplicate-name',
          name,
          `${excerpt(clash[1])} and ${excerpt(signalTexts.get(clash[0])!)} are both called ${excerpt(clash[0])} outside TLSF`,
        ),
      );
    for (const [flat, written] of texts)
      if (!signalTexts.has(flat) && signalTexts.set(flat, written)) owned[owner].push(flat);
    if (signalTexts.size > LIMITS.propositions)
      throw new Refusal(
        problem(
          'limit',
          name,
          `there are too many signals: ${limitMessage(LIMITS.propositions, 'propositions')}`,
        ),
      );
  }
  return { inputs: owned.input, outputs: owned.output, signalTexts };
}

function busesIn(values: ReadonlyMap<Declaration, Value>, names: Names): Variable[] {
  return [...values].flatMap(([signal, bus]) => {
    if (signal.kind !== 'signal' || isFormula(bus)) return [];
    const type = signal.type && names.declarations.get(signal.type);
    const variable = {
      name: signal.name.text,
      bits: (bus as Bus).atoms.map((_, at) => `${signal.name.text}_${at}`),
    };
    if (type?.kind !== 'enumeration') return variable;
    const listed = type.values.map(({ name, patterns }) => ({
      name: name.text,
      patterns: patterns.map(({ text }) => text),
    }));
    return { ...variable, domain: { kind: 'enumeration', values: listed } };
  });
}

function parametersIn(
  values: ReadonlyMap<Declaration, Value>,
  overrides: Readonly<Record<string, number>>,
  reading: Reading,
): TlsfDocument['parameters'] {
  return [...values].flatMap(([declaration, value]) => {
    if (declaration.kind !== 'parameter' || typeof value !== 'number') return [];
    const { start, end, text: name } = declaration.name;
    if (Object.hasOwn(overrides, name))
      reading.report(
        problem('parameter', declaration, `the file is read with ${name} = ${value}, whatever it says here`),
      );
    return { start, end, name, value };
  });
}
