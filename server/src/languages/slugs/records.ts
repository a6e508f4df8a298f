import { allOf } from '../../ltl/constructors';
import { type Formula, propositionsOf, unary } from '../../ltl/formula';
import { type FormulaRecord, printComments, type RecordComments, recordComments } from '../formula-records';
import type { MonitorRecords } from '../language';
import {
  Conditions,
  conjunctsAbove,
  monitorLines,
  type MonitorReading,
  readingOfMonitor,
  withPrimes,
} from '../monitor-records';
import { contains, insertion, ReadError, type Span } from '../problem';
import { Reading } from '../reading';
import { lineEndingOf, lineStart, textOf } from '../text';
import type { SlugsDocument } from './document';
import { Evaluator, ltlParts } from './meaning';
import { type Node, readLine } from './syntax';

/** The last line of what stands for an original. */
const END = '# end of the approximation';

function abstractionOf(
  { declarations }: SlugsDocument,
  root: Node,
  section: string,
  textAt: (span: Span) => string,
): { conjuncts: readonly Formula[]; conditions: Conditions } {
  const [evaluator, conditions, isLtl] = [new Evaluator(declarations), new Conditions(), ltlParts(root)];
  const formula = evaluator.formulaOf(root, (node) => {
    if (isLtl.get(node) || node.op === '(' || node.op === '!') return undefined;
    return conditions.propositionFor(
      evaluator.formulaOf(node),
      node.op === 'name' || node.op === "'" ? textAt(node) : `(${textAt(node)})`,
    );
  });
  return { conditions, conjuncts: conjunctsAbove(section.endsWith('TRANS') ? unary('G', formula) : formula) };
}

/** The line gives way to sections with its monitors, after which its own section goes on. */
export const SLUGS_MONITORS: MonitorRecords<SlugsDocument> = {
  abstracted(document, { root, section }) {
    const { conjuncts, conditions } = abstractionOf(document, root!, section, (span) =>
      textOf(document.text, span),
    );
    return { conjuncts, conditions: conditions.texts, takesPremise: conjuncts.length === 1 };
  },
  write(document, statement, monitors, precision, taken) {
    const { text, declarations } = document;
    const { section, body } = statement;
    const { conditions } = this.abstracted(document, statement);
    const justices = statement.role === 'assume' ? 'ENV_LIVENESS' : 'SYS_LIVENESS';
    const written = monitors.map((monitor) => {
      let number = 1;
      while (declarations.has(`monitor${number}`) || taken.has(`monitor${number}`)) number++;
      const name = `monitor${number}`;
      taken.add(name);
      return {
        declaration: `${name}:0...${Math.max(1, monitor.edges.length - 1)}`,
        ...monitorLines(monitor, name, `${name}'`, conditions, { true: 'TRUE', false: 'FALSE' }),
      };
    });
    const sections: [string, string[]][] = [
      ['OUTPUT', written.map(({ declaration }) => declaration)],
      ['SYS_INIT', written.map(({ initial }) => initial)],
      ['SYS_TRANS', written.flatMap(({ steps }) => steps)],
      ['ENV_LIVENESS', written.flatMap(({ premise }) => premise ?? [])],
      [justices, written.map(({ goal }) => goal)],
    ];
    const lines = [
      ...sections.flatMap(([name, own]) => (own.length > 0 ? [`[${name}]`, ...own] : [])),
      ...(section === justices ? [] : [`[${section}]`]),
      END,
    ];
    const above = printComments('#', '', lineEndingOf(text), textOf(text, body), precision, undefined);
    return [
      { ...insertion(lineStart(text, body.start), above), isVerbatim: true },
      { start: body.start, end: body.end, text: lines.join('\n') },
    ];
  },
};

export function readRecords(document: SlugsDocument): FormulaRecord[] {
  const { text, comments, sections } = document;
  return recordComments(text, comments).map((found): FormulaRecord => {
    const first = sections.find(({ start }) => start >= found.end);
    const last = comments.find(
      ({ start }) =>
        start >= found.end && /^# (approximates:|end of)/.test(text.slice(start, start + END.length)),
    );
    if (
      !first ||
      !last ||
      text.slice(found.end, first.start).trim() !== '' ||
      !text.startsWith(END, last.start)
    )
      return { comments: found, readings: [] };
    const record = { comments: found, place: { start: first.start, end: last.end }, readings: [] };
    try {
      const monitors = monitorsOf(document, found, record.place);
      return typeof monitors === 'string'
        ? { ...record, monitors: [], fault: monitors }
        : { ...record, monitors };
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      return { ...record, monitors: [], fault: error.message };
    }
  });
}

function monitorsOf(
  document: SlugsDocument,
  { quote, start }: RecordComments,
  place: Span,
): MonitorReading[] | string {
  const { declarations, sections, statements } = document;
  const section = sections.findLast((each) => each.start < start)?.name ?? '';
  const root = readLine(quote.text, 0, new Reading(quote.text), true, (name) => declarations.has(name));
  const { conjuncts, conditions } = abstractionOf(document, root, section, (span) =>
    textOf(quote.text, span),
  );
  const states = [...declarations.values()]
    .filter((each) => contains(place, each))
    .map(({ variable }) => variable);
  const inside = statements.filter((each) => contains(place, each) && !each.isImplicit);
  const ownersOf = (formula: Formula): number[] =>
    [...states.keys()].filter((at) => propositionsOf(formula).some((name) => states[at].bits.includes(name)));
  if (
    states.length !== conjuncts.length ||
    inside.some(({ formula, isExtension }) => !formula || isExtension || ownersOf(formula).length > 1)
  )
    return 'each of its conjuncts needs one variable, with lines of its own';
  const readings = states.map((state, at) => {
    const linesIn = (name: string, depth: number): Formula[] =>
      inside
        .filter((each) => each.section === name && ownersOf(each.formula!).every((owner) => owner === at))
        .map(({ formula }) =>
          withPrimes([...Array(depth)].reduce((part: Formula) => part.args[0]!, formula!)),
        );
    const [goals, assumed] = [linesIn('SYS_LIVENESS', 2), linesIn('ENV_LIVENESS', 2)];
    const [justices, premises] = section.startsWith('ENV') ? [[...assumed, ...goals], []] : [goals, assumed];
    return readingOfMonitor(conditions.concrete(conjuncts[at]), {
      state,
      initial: allOf(linesIn('SYS_INIT', 0)),
      step: allOf(linesIn('SYS_TRANS', 1)),
      justices,
      premises,
    });
  });
  return readings.find((each) => typeof each === 'string') ?? (readings as MonitorReading[]);
}
