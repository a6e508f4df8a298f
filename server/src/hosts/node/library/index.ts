// The package's API for scripts. docs/library.md describes it, and all of it is a promise.
import { describeFlaw, describeRefusal } from '../../../analysis/approximations/wording';
import { type Ask, Executor, withinSeconds } from '../../../analysis/executor';
import { askGr1Verdict } from '../../../analysis/gr1-verdict';
import { DEFAULT_SETTINGS } from '../../../analysis/settings';
import { describeMethod } from '../../../analysis/specification/wording';
import { Pool } from '../../../analysis/workers/pool';
import { Threads } from '../../../analysis/workers/threads';
import { goalName } from '../../../approximation/choice';
import { parseTarget } from '../../../automata/cycles/classes';
import { LIMITS } from '../../../base/limits';
import { evidenceFor } from '../../../cli/evidence';
import { inputOfText } from '../../../cli/inputs';
import { gameOfItem, guessesOf, type Item as Source, outputsOf, validItems } from '../../../cli/items';
import { languageNamed } from '../../../languages/list';
import { forOutput, printLasso } from '../../../languages/notation';
import { workerThreads } from '../threads';
import type {
  ApproximateOptions,
  Approximation,
  Classification,
  Item,
  LanguageId,
  Limits,
  Precision,
  Reading,
  ReadOptions,
  Realization,
  RealizeOptions,
  Unknown,
  Verification,
} from './types';

export type * from './types';

const executor = new Executor(new Pool(new Threads(workerThreads(), DEFAULT_SETTINGS.workerMegabytes)));
const sources = new WeakMap<Item, Source>();

/** Reads a text in any of the languages. What is wrong with the text is in `problems`, and is never thrown. */
export function read(text: string, options: ReadOptions = {}): Reading {
  const language = languageNamed(options.language);
  if (options.language !== undefined && !language)
    throw new RangeError(`There is no language ${options.language}.`);
  const input = inputOfText(options.fileName ?? '', text, options, language);
  const { document, locate } = input;
  const problems = document.problems.map(({ severity, code, message, start }) => ({
    severity,
    code,
    message,
    ...locate(start),
  }));
  const stray = Object.keys(options.parameters ?? {}).find(
    (name) => !document.parameters?.some((each) => each.name === name),
  );
  if (stray !== undefined && problems.every(({ severity }) => severity !== 'error'))
    throw new RangeError(`The text has no parameter ${stray}.`);
  const items = validItems(input).map((source) => {
    const item = { kind: source.kind, line: locate(source.offset).line, guesses: guessesOf(source) };
    sources.set(item, source);
    return item;
  });
  return { language: document.language.id as LanguageId, problems, items };
}

/** Whether the item's language is GR(1), however it is written. */
export async function classify(item: Item, limits: Limits = {}): Promise<Classification> {
  const verdict = await askGr1Verdict(askWithin(limits), sourceOf(item).model);
  if (verdict.isGr1 === undefined) return unknown(verdict.stopped);
  return verdict.isGr1
    ? { verdict: 'gr1', isAsWritten: verdict.isAsWritten }
    : { verdict: 'not-gr1', proof: verdict.proof.map(printLasso) };
}

/** An approximation that is sound on all words, and exact on every lasso of n letters. */
export async function approximate(item: Item, options: ApproximateOptions): Promise<Approximation> {
  const source = sourceOf(item);
  const { model } = source;
  const target = parseTarget(options.target ?? 'gr1');
  if (!target) throw new RangeError(`There is no target ${options.target}.`);
  const goal = { ...precisionOf(options), target };
  const ask = askWithin(options);
  if (oneOf('as', options.as, ['automaton', 'formula']) === 'formula') {
    if (model.statements.some(({ body }) => body.kind !== 'formula'))
      return { verdict: 'refused', reason: 'an automaton cannot be approximated as a formula' };
    const outcome = await ask('formulaApproximation', { model, goal });
    if (outcome.kind === 'stopped') return unknown(outcome);
    return outcome.value
      ? { verdict: 'approximated', text: outcome.value.text, isExact: outcome.value.exact }
      : { verdict: 'refused', reason: `no rule on formulas gives a ${goalName(goal)}` };
  }
  const choice = { ...goal, method: 'auto', shrink: false } as const;
  const outcome = await ask('approximation', { model, choice, controllable: outputsOf(source) });
  if (outcome.kind === 'stopped') return unknown(outcome);
  return outcome.value.kind === 'automaton'
    ? {
        verdict: 'approximated',
        text: forOutput(outcome.value, source, choice),
        isExact: outcome.value.exact,
      }
    : { verdict: 'refused', reason: describeRefusal(outcome.value) };
}

/** Whether `candidate` is an n-lasso-precise approximation of `original`. */
export async function verify(original: Item, candidate: Item, options: Precision): Promise<Verification> {
  const { n, direction: kind } = precisionOf(options);
  const pair = { original: sourceOf(original).model, candidate: sourceOf(candidate).model };
  const outcome = await askWithin(options)('verdict', { ...pair, precision: { kind, n } });
  if (outcome.kind === 'stopped') return unknown(outcome);
  const { value } = outcome;
  return value.holds
    ? { verdict: 'holds', isExact: value.exact }
    : {
        verdict: 'fails',
        reason: `the candidate ${describeFlaw(value, { kind, n })}`,
        lasso: printLasso(value.lasso),
      };
}

/** Whether a specification, or an automaton with `controllable-AP:`, has a controller. */
export async function realize(item: Item, options: RealizeOptions = {}): Promise<Realization> {
  const game = gameOfItem(sourceOf(item))?.model;
  if (!game) throw new TypeError('The item is no specification: it has no inputs and outputs.');
  const format = oneOf('controller', options.controller, ['hoa', 'aiger', 'verilog']);
  const ask = askWithin(options);
  const outcome = await ask('realizability', game);
  if (outcome.kind === 'stopped') return unknown(outcome);
  const how = describeMethod(outcome.value);
  if (!outcome.value.isRealizable) return { verdict: 'unrealizable', how };
  const wanted = { controller: format === 'hoa', aiger: format === 'aiger', verilog: format === 'verilog' };
  const { machine, remarks, failure } = await evidenceFor(game, ask, wanted);
  return { verdict: 'realizable', how, controller: machine?.text, remarks: remarks.concat(failure ?? []) };
}

function sourceOf(item: Item): Source {
  const source = sources.get(item);
  if (!source) throw new TypeError('An item must be one of those that read() gave.');
  return source;
}

function askWithin({ seconds = 60, signal }: Limits): Ask {
  if (!(seconds > 0)) throw new RangeError('seconds must be a number above 0.');
  return withinSeconds((name, input, options) => executor.ask(name, input, { ...options, signal }), seconds);
}

function precisionOf({ n, direction }: Precision): { n: number; direction: 'under' | 'over' } {
  if (!Number.isInteger(n) || n < 1 || n > LIMITS.precision)
    throw new RangeError(`n must be a whole number from 1 to ${LIMITS.precision}.`);
  return { n, direction: oneOf('direction', direction, ['under', 'over']) ?? 'under' };
}

/** A script without types could otherwise get the default for a misspelt value. */
function oneOf<Value extends string>(
  option: string,
  value: Value | undefined,
  values: readonly Value[],
): Value | undefined {
  if (value === undefined || values.includes(value)) return value;
  throw new RangeError(`${option} must be ${values.join(' or ')}.`);
}

function unknown({ reason }: { readonly reason: string }): Unknown {
  return { verdict: 'unknown', reason };
}
