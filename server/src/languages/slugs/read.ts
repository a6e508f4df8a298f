import { postorder } from '../../base/fold';
import { LIMITS } from '../../base/limits';
import { YES } from '../../ltl/constructors';
import { atom, type Formula, unary } from '../../ltl/formula';
import { isAmongFirst } from '../../model/arithmetic';
import type { Clause } from '../../model/model';
import { codedVariable } from '../../model/variables';
import type { Language, ReadOptions } from '../language';
import { problem, ReadError, related, type Span, syntaxError } from '../problem';
import { limitMessage, Reading, Refusal, refuseUnreadable } from '../reading';
import { emptySpecification, unlessRefused } from '../specification-reading';
import { excerpt, textOf } from '../text';
import { type SlugsDocument, type SlugsSection, type SlugsStatement, SECTION_CLAUSES } from './document';
import { type Declaration, Evaluator, ltlParts, operandsIn } from './meaning';
import { readRecords } from './records';
import { type Line, linesOf, type Node, readDeclaration, readLine } from './syntax';

/** Never throws. `isStructured` allows integers, infix notation, and sections in any order. */
export function readSlugs(
  language: Language,
  text: string,
  options: ReadOptions,
  isStructured: boolean,
): SlugsDocument {
  const empty: SlugsDocument = {
    ...emptySpecification(language, text, options),
    isStrict: true,
    sections: [],
    declarations: new Map(),
    mentions: [],
  };
  return unlessRefused(empty, () => {
    refuseUnreadable(text);
    const reading = new Reading(text);
    const sections = sectionsOf(reading);
    const declarations = declarationsIn(sections, reading, isStructured);
    const reader = new StatementReader(reading, declarations, isStructured);
    const statements = sections.flatMap((section) =>
      section.name in SECTION_CLAUSES ? section.lines.map((line) => reader.read(line, section.name)) : [],
    );
    const all = [...declarations.values()];
    const [inputs, outputs] = ['input', 'output'].map((side) =>
      all.filter(({ owner }) => owner === side).flatMap(({ variable }) => variable.bits),
    );
    const document = {
      ...empty,
      inputs,
      outputs,
      sections,
      declarations,
      mentions: reader.mentions,
      variables: all.map(({ variable }) => variable).filter(({ domain }) => domain),
      start: sections[0]?.start,
      statements: [...statements, ...all.flatMap((declaration) => reader.rangeOf(declaration))],
      comments: reading.comments,
    };
    return { ...document, records: isStructured ? readRecords(document) : [], problems: reading.problems() };
  });
}

function sectionsOf(reading: Reading): SlugsSection[] {
  const sections: (SlugsSection & { end: number; lines: Line[] })[] = [];
  for (const line of linesOf(reading)) {
    const name = line.header?.replace(/^\[|\]$/g, '');
    const last = sections.at(-1);
    if (name !== undefined) {
      const isKnown =
        line.header!.endsWith(']') &&
        (name === 'INPUT' || name === 'OUTPUT' || Object.hasOwn(SECTION_CLAUSES, name));
      const message = /^\[\w+\]$/.test(line.header!)
        ? `${excerpt(line.header!)} is no section of the plain GR(1) game; plug-ins of slugs have others, which are not read`
        : "a line that begins with '[' is taken for the name of a section; group with '(' here";
      if (!isKnown) reading.report(problem('syntax', line, message));
      sections.push({ start: line.start, end: line.end, header: line, name: isKnown ? name : '', lines: [] });
    } else if (last) {
      last.lines.push(line);
      last.end = line.end;
    } else if (reading.errorCount === 0)
      reading.report(problem('syntax', line, "expected a section first, such as '[INPUT]'"));
  }
  return sections;
}

function declarationsIn(
  sections: readonly SlugsSection[],
  reading: Reading,
  isStructured: boolean,
): Map<string, Declaration> {
  const declarations = new Map<string, Declaration>();
  let bitCount = 0;
  for (const section of sections.filter(({ name }) => name === 'INPUT' || name === 'OUTPUT'))
    for (const line of section.lines)
      reading.attempt(() => {
        const { name, range } = readDeclaration(reading.text, line, isStructured);
        const earlier = declarations.get(name.text);
        if (earlier)
          throw new ReadError(
            problem('duplicate-name', name, `${excerpt(name.text)} is declared twice`, {
              related: [related(earlier.name, 'It is first declared here.')],
            }),
          );
        const variable = range ? codedVariable(name.text, range) : { name: name.text, bits: [name.text] };
        if ((bitCount += variable.bits.length) > LIMITS.propositions)
          throw new Refusal(
            problem(
              'limit',
              name,
              `there are too many variables: ${limitMessage(LIMITS.propositions, 'propositions')}`,
            ),
          );
        declarations.set(name.text, {
          start: line.start,
          end: line.end,
          name,
          variable,
          owner: section.name === 'INPUT' ? 'input' : 'output',
        });
      });
  return declarations;
}

class StatementReader {
  readonly mentions: Declaration['name'][] = [];
  private readonly evaluator: Evaluator;

  constructor(
    private readonly reading: Reading,
    private readonly declarations: ReadonlyMap<string, Declaration>,
    private readonly isStructured: boolean,
  ) {
    this.evaluator = new Evaluator(declarations);
  }

  read({ start, end }: Line, section: string): SlugsStatement {
    const { reading, declarations } = this;
    const clause = SECTION_CLAUSES[section];
    const statement = { start, end, body: { start, end }, section, ...clause };
    const valid = reading.attempt(() => {
      const root = readLine(textOf(reading.text, statement), start, reading, this.isStructured, (name) =>
        declarations.has(name),
      );
      for (const { name } of postorder(root, operandsIn)) if (name) this.mentions.push(name);
      const formula = this.evaluator.formulaOf(root);
      if (ltlParts(root).get(root))
        return {
          ...statement,
          scope: undefined,
          root,
          isExtension: true,
          formula: this.asLtl(formula, root, section),
        };
      this.checkPermissions(root, section, clause);
      const step =
        clause.scope === 'initial' ? formula : unary('G', clause.scope ? formula : unary('F', formula));
      return { ...statement, root, formula: step };
    });
    return valid ? { ...valid, isValid: true } : { ...statement, isValid: false };
  }

  /** An integer whose range does not fill its bits is kept within it by its owner. */
  rangeOf({ start, end, name, owner, variable: { bits, domain } }: Declaration): SlugsStatement[] {
    const formula =
      domain?.kind === 'integer' ? isAmongFirst(bits.map(atom), domain.most - domain.least + 1) : YES;
    const common = {
      start,
      end,
      role: owner === 'input' ? 'assume' : 'guarantee',
      isValid: true,
      isImplicit: true,
      section: '',
    } as const;
    const body = (): Span => ({ start: name.start, end });
    if (formula === YES) return [];
    return [
      { ...common, body: body(), scope: 'initial', formula },
      {
        ...common,
        body: body(),
        scope: 'invariant',
        isJoined: true,
        formula: unary('G', this.evaluator.shifted(formula)),
      },
    ];
  }

  private asLtl(formula: Formula, root: Node, section: string): Formula {
    const isLimit = (part: Formula): boolean =>
      ['G', 'F'].includes(part.op)
        ? ['GF', 'FG'].includes(part.op + part.args[0]!.op)
        : ['not', 'and', 'or', 'implies', 'iff'].includes(part.op);
    const isUnaffected = postorder(formula, (part) => (['G', 'F'].includes(part.op) ? [] : part.args)).every(
      isLimit,
    );
    if (section.endsWith('LIVENESS') && !isUnaffected)
      this.reading.report(
        problem(
          'trap',
          root,
          'this line has operators of LTL, so it is read as it stands, and not under GF',
          { severity: 'information', guess: 'a line of LTL is not put under GF' },
        ),
      );
    return section.endsWith('TRANS') ? unary('G', formula) : formula;
  }

  private checkPermissions(root: Node, section: string, { role, scope }: Clause): void {
    const parts = postorder(root, operandsIn);
    const primes = parts.filter(({ op }) => op === "'" || op === 'X');
    const outputIn = (nodes: readonly Node[]): Node | undefined =>
      nodes.find(
        ({ name }) =>
          name &&
          (this.declarations.get(name.text) ?? this.declarations.get(name.text.replace(/@.*/, '')))?.owner ===
            'output',
      );
    const refuse = (at: Node | undefined, what: string): void => {
      if (at) throw new ReadError(problem('type', at, `[${section}] cannot speak of ${what}`));
    };
    if (scope === 'initial') refuse(primes[0], 'the next state');
    if (role === 'assume' && scope === 'initial')
      refuse(outputIn(parts), 'outputs, since the environment moves first');
    if (role === 'assume' && scope === 'invariant')
      refuse(
        outputIn(primes.flatMap((prime) => postorder(prime, operandsIn))),
        'the next outputs, since the environment moves first',
      );
    const late = this.isStructured
      ? undefined
      : parts.find(({ name }) => name && this.declarations.get(name.text)!.start > name.start);
    if (late)
      throw syntaxError(
        late,
        `${excerpt(late.name!.text)} is declared only later, which slugs does not allow`,
      );
  }
}
