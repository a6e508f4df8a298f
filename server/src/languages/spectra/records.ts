import { allOf } from '../../ltl/constructors';
import { type Formula, propositionsOf } from '../../ltl/formula';
import {
  commentsOffset,
  type FormulaRecord,
  printComments,
  type RecordComments,
  recordComments,
} from '../formula-records';
import type { MonitorRecords } from '../language';
import { monitorLines, type MonitorReading, readingOfMonitor, withPrimes } from '../monitor-records';
import { insertion, ReadError, type Span } from '../problem';
import { Reading } from '../reading';
import { lineEnd, lineEndingOf, lineStart, skip, textOf } from '../text';
import { Cursor } from '../tokens';
import { abstractionOf } from './abstraction';
import type { SpectraDocument, SpectraStatement } from './document';
import type { File } from './files';
import { Meaning, patternUse } from './meaning/constraints';
import { Evaluator } from './meaning/evaluator';
import type { Names } from './meaning/names';
import { Fault } from './meaning/operations';
import { tokenize } from './syntax/lexer';
import { LineReader } from './syntax/lines';
import { type Constraint, type Declaration, type Line, partsOf } from './syntax/tree';

const CONSTANTS = { true: 'true', false: 'false' };

function abstracted(
  { evaluator, text }: SpectraDocument,
  { constraint }: SpectraStatement,
): ReturnType<typeof abstractionOf> {
  const [{ locals }] = evaluator!.instances(constraint!.parameters, new Map());
  return abstractionOf(constraint!.line!.body, evaluator!, text, locals);
}

/**
 * One conjunct becomes a justice in its place and a monitor below it. Several, or a constraint with parameters, become
 * a pattern, whose variables are fresh for each use.
 */
export const SPECTRA_MONITORS: MonitorRecords<SpectraDocument> = {
  abstracted(document, statement) {
    const { conjuncts, conditions } = abstracted(document, statement);
    return {
      conjuncts,
      conditions: conditions.texts,
      takesPremise: conjuncts.length === 1 && statement.constraint!.parameters.length === 0,
    };
  },
  write(document, statement, monitors, precision, taken) {
    const { text, comments, tokens, file } = document;
    const constraint = statement.constraint!;
    const { body, parameters, name: label } = constraint;
    const { texts } = abstracted(document, statement).conditions;
    const fresh = (stem: string): string => {
      const isTaken = (name: string): boolean =>
        taken.has(name) ||
        tokens.some((token) => token.text.replace('^', '') === name) ||
        file!.isCallable(name);
      let name = stem;
      for (let count = 2; isTaken(name); count++) name = `${stem}${count}`;
      taken.add(name);
      return name;
    };
    const rangeOf = ({ length }: readonly unknown[]): string => `Int(0..${Math.max(1, length - 1)})`;
    const stem = label?.text ?? /[A-Za-z_]\w*/.exec(texts.at(-1) ?? '')?.[0] ?? 'ltl';
    let [replacement, added]: [string, string[]] = ['', []];
    if (monitors.length === 1 && parameters.length === 0) {
      const name = fresh(`${stem}_state`);
      const { initial, steps, goal, premise } = monitorLines(
        monitors[0],
        name,
        `next(${name})`,
        texts,
        CONSTANTS,
      );
      replacement = `GF ${goal}`;
      added = [
        `monitor ${rangeOf(monitors[0].edges)} ${name} {`,
        `  ini ${initial};`,
        ...steps.map((step) => `  G ${step};`),
        '}',
        ...(premise ? [`asm GF ${premise};`] : []),
      ];
    } else {
      const [name, formals] = [fresh(`${stem}_monitor`), texts.map((_, at) => `p${at + 1}`)];
      const states = monitors.map((_, at) => `state${monitors.length > 1 ? at + 1 : ''}`);
      const lines = monitors.flatMap((monitor, at) => {
        const { initial, steps, goal } = monitorLines(
          monitor,
          states[at],
          `next(${states[at]})`,
          formals,
          CONSTANTS,
        );
        return [`ini ${initial}`, ...steps.map((step) => `G ${step}`), `GF ${goal}`];
      });
      const declared = monitors.map(({ edges }, at) => `var ${rangeOf(edges)} ${states[at]}`);
      replacement = `${name}(${texts.join(', ')})`;
      added = [
        `pattern ${name}(${formals.join(', ')}) {`,
        ...[...declared, ...lines].map((line) => `  ${line};`),
        '}',
      ];
    }

    // Where another constraint ends in this line, the comments would be taken for that one's.
    const ending = lineEndingOf(text);
    const own = commentsOffset(text, comments, constraint);
    const sharesLine = tokens.some(({ start, end }) => end > own && start < constraint.start);
    const indentation = text.slice(own, skip(/[ \t]*/y, text, own));
    const above = printComments('//', indentation, ending, textOf(text, body), precision, undefined);
    const rest = text.slice(constraint.end, lineEnd(text, constraint.end));
    const below = /^\s*(\/\/|--|$)/.test(rest) ? constraint.end + rest.length : constraint.end;
    return [
      {
        ...insertion(sharesLine ? constraint.start : own, (sharesLine ? ending : '') + above),
        isVerbatim: true,
      },
      { start: body.start, end: body.end, text: replacement },
      insertion(below, added.map((line) => `\n${indentation}${line}`).join('')),
    ];
  },
};

export function readRecords(file: File, names: Names): FormulaRecord[] {
  const { reading, declarations } = file;
  return recordComments(reading.text, reading.comments).map((comments) => {
    const constraint = declarations.find(({ end }) => end > comments.end);
    if (constraint?.kind !== 'constraint' || !constraint.line) return { comments, readings: [] };
    const companions = companionsOf(constraint, file, names);
    const record = {
      comments,
      place: constraint.body,
      readings: [],
      companions: companions.map((each) => withLineBreak(reading.text, each)),
    };
    try {
      return { ...record, monitors: monitorsOf(comments, constraint, companions, file, names) };
    } catch (error) {
      if (!(error instanceof Fault || error instanceof ReadError)) throw error;
      return { ...record, monitors: [], fault: error.message || 'it has an error' };
    }
  });
}

/** The monitor or pattern of a constraint, and the premise on that monitor; unless something else needs them too. */
function companionsOf(constraint: Constraint, file: File, names: Names): Declaration[] {
  const declaredBy = (declaration: Declaration): unknown[] =>
    declaration.kind === 'constraint' && declaration.line
      ? partsOf(declaration.line.body).flatMap((part) =>
          'name' in part ? (names.uses.get(part.name)?.binding.declaration ?? []) : [],
        )
      : [];
  const use = patternUse(constraint.line!, { names });
  const mentioned = use ? [names.uses.get(use.name)!.binding.declaration] : declaredBy(constraint);
  const at = file.declarations.findIndex(
    (each) => (each.kind === 'monitor' || each.kind === 'pattern') && mentioned.includes(each),
  );
  const [helper, following] = [file.declarations[at], file.declarations[at + 1]];
  if (!helper) return [];
  const isPremise =
    following?.kind === 'constraint' &&
    following !== constraint &&
    following.role === 'assume' &&
    following.line?.form === 'GF' &&
    declaredBy(following).includes(helper);
  return isPremise && constraint.role === 'guarantee' ? [helper, following] : [helper];
}

function withLineBreak(text: string, { start, end }: Span): Span {
  const before = lineStart(text, start);
  if (before === 0 || text.slice(before, start).trim() !== '') return { start, end };
  return { start: before - (text.slice(before - 2, before) === '\r\n' ? 2 : 1), end };
}

function quotedLine({ quote }: RecordComments, { isCallable }: File): Line {
  const reading = new Reading(quote.text);
  const cursor = new Cursor(tokenize(quote.text, reading, quote.start));
  const line = new LineReader(cursor, reading, isCallable).line();
  if (cursor.token.kind !== 'end') throw cursor.unexpected('an operator');
  const error = reading.problems().find(({ severity }) => severity === 'error');
  if (error) throw new ReadError(error);
  if (line.form !== 'ltl') throw new Fault(line, 'type', 'it has no operator of LTL');
  return line;
}

/** For each value of the parameters, each conjunct of the original with the automaton of its monitor. */
function monitorsOf(
  comments: RecordComments,
  constraint: Constraint,
  [helper, premise]: readonly Declaration[],
  file: File,
  names: Names,
): MonitorReading[] {
  const { body } = quotedLine(comments, file);
  const unknown = names.resolveQuoted(body, constraint.parameters);
  if (unknown || !helper)
    throw new Fault(body, 'type', unknown ?? 'the constraint below has no monitor and no pattern');
  // The game's own evaluator would give the variables of a pattern other names.
  const evaluator = new Evaluator(names, file);
  return evaluator.instances(constraint.parameters, new Map()).flatMap((instance) => {
    const { conjuncts, conditions } = abstractionOf(body, evaluator, file.reading.text, instance.locals);
    const [meaning, assumed] = [new Meaning(evaluator), new Meaning(evaluator)];
    meaning.addConstraint(constraint, [instance]);
    if (helper.kind === 'monitor') meaning.addMonitor(helper);
    if (premise) assumed.addConstraint(premise as Constraint);
    const storages = helper.kind === 'monitor' ? [evaluator.storageOf(helper)] : meaning.storages;
    const { own, definitions } = meaning;
    const lines = {
      initial: [...own.initial, ...definitions.initial],
      steps: [...own.steps, ...definitions.steps],
      justices: own.justices,
    };
    const states = storages.flatMap(({ variables }) => variables);
    const ownersOf = (formula: Formula): number[] =>
      [...states.keys()].filter((at) =>
        propositionsOf(formula).some((name) => states[at].bits.includes(name)),
      );
    if (
      states.length !== conjuncts.length ||
      own.formulas.length > 0 ||
      Object.values(lines)
        .flat()
        .some((line) => ownersOf(line).length > 1)
    )
      throw new Fault(body, 'type', 'each of its conjuncts needs one variable, with lines of its own');
    return states.map((state, at) => {
      // A line that no variable owns is counted with each.
      const [initial, steps, justices] = Object.values(lines).map((all) =>
        all.filter((line) => ownersOf(line).every((owner) => owner === at)).map(withPrimes),
      );
      const written = {
        state,
        initial: allOf(initial),
        step: allOf(steps),
        justices,
        premises: assumed.own.justices.map(withPrimes),
      };
      const result = readingOfMonitor(conditions.concrete(conjuncts[at]), written);
      if (typeof result === 'string') throw new Fault(body, 'type', result);
      return result;
    });
  });
}
