import type { Command } from 'commander';
import { type Ask, type Executor, withinSeconds } from '../analysis/executor';
import type { Outcome } from '../analysis/question';
import { EXIT, type ExitCode, noteExit } from './exit';
import { type Input, inputOfText, placeOf, printable, readInput } from './inputs';
import { type Item, itemsOf } from './items';
import type { InputOptions } from './options';

export interface Report {
  /** For standard output, without the final newline. */
  readonly output?: string;
  /** For standard error, each after the item's position. */
  readonly notes?: readonly string[];
  readonly exit?: ExitCode;
}

/** The ways in which the host can run a command's questions. */
export interface Executors {
  readonly withWorkers: () => Executor;
  /** For a command that asks one question at a time, and handles no signal. */
  readonly withoutWorker: (command: 'translate' | 'realize') => Executor;
}

/** An `ask` whose questions share the command's `--timeout`. */
export function askWithin(executor: Executor, command: Command): Ask {
  return withinSeconds(executor.ask, command.opts<InputOptions>().timeout);
}

/** The inputs of a command made by `inputCommand`, one at a time. */
export async function* inputsOf(command: Command): AsyncGenerator<Input> {
  const { formula: formulas = [] } = command.opts<InputOptions>();
  if (formulas.length + command.args.length === 0) {
    command.error('error: no input: give files, - for standard input, or -f FORMULA');
  }
  for (const formula of formulas) yield inputOfText('<formula>', formula);
  for (const path of command.args) {
    const input = await readInput(path, command.opts<InputOptions>());
    if (input) yield input;
  }
}

/** Prints a report for each item of a command made by `inputCommand`, in order. */
export async function forEachItem(
  command: Command,
  executor: Executor,
  work: (item: Item, ask: Ask) => Promise<Report>,
  interruption?: AbortSignal,
): Promise<void> {
  for await (const input of inputsOf(command)) {
    const items = itemsOf(input);
    const { statements, start } = input.document;
    if (statements.length === 0 && (items.length === 0 || start === undefined)) {
      noteEmpty(input, command);
      continue;
    }
    for (const item of items) {
      await print(item, await work(item, askWithin(executor, command)));
      if (interruption?.aborted) return noteExit(EXIT.budget);
    }
  }
}

export async function print(item: Item, { output, notes = [], exit = EXIT.done }: Report): Promise<void> {
  for (const text of notes) note(item, text);
  noteExit(exit);
  // Waiting lets a closed pipe be noticed.
  if (output !== undefined) await new Promise((written) => process.stdout.write(`${output}\n`, written));
}

export function note(item: Item, text: string): void {
  process.stderr.write(`${placeOf(item.input, item.offset)}: ${printable(text)}\n`);
}

/** The report on an answer, or on the budget that ran out. */
export function reportOn<Value>(outcome: Outcome<Value>, report: (value: Value) => Report): Report {
  if (outcome.kind === 'answer') return report(outcome.value);
  return { notes: [`stopped: ${outcome.reason}`], exit: EXIT.budget };
}

export const NO_SPECIFICATION: Report = {
  notes: [
    'error: this is no specification: declare inputs and outputs, or give the automaton controllable-AP',
  ],
  exit: EXIT.no,
};

/** An empty list has an empty list of results, but exit code 0 must not read as a yes. */
function noteEmpty({ name, document }: Input, command: Command): void {
  if (document.problems.some(({ severity }) => severity === 'error')) return;
  const isError = ['realize', 'export'].includes(command.name());
  console.error(`${name}: ${isError ? 'error' : 'note'}: it holds no formula, automaton or specification`);
  if (isError) noteExit(EXIT.no);
}
