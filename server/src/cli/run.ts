import { join } from 'node:path';
import type { Command } from 'commander';
import { Analyst, type Ask } from '../analysis/analyst';
import type { Outcome } from '../analysis/question';
import { DEFAULT_SETTINGS } from '../analysis/settings';
import { Pool } from '../analysis/workers/pool';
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

export function startAnalyst(): Analyst {
  const pool = new Pool(join(__dirname, 'worker.js'), DEFAULT_SETTINGS.workerMegabytes);
  pool.warmUp();
  return new Analyst(pool);
}

/** An `ask` whose questions share the time, which starts now. */
export function askWithin(analyst: Analyst, seconds: number): Ask {
  let deadline: number | undefined;
  return (name, input, options) => {
    const left =
      deadline === undefined ? 1000 * seconds : Math.max(1, Math.round(deadline - performance.now()));
    deadline ??= performance.now() + left;
    return analyst.ask(name, input, { milliseconds: left, ...options });
  };
}

/** The inputs of a command made by `inputCommand`, one at a time. */
export async function* inputsOf(command: Command): AsyncGenerator<Input> {
  const { formula: formulas = [] } = command.opts<InputOptions>();
  if (formulas.length + command.args.length === 0) {
    command.error('error: no input: give files, - for standard input, or -f FORMULA');
  }
  for (const formula of formulas) yield inputOfText('<formula>', formula);
  for (const path of command.args) {
    const input = await readInput(path);
    if (input) yield input;
  }
}

/** Prints a report for each item of a command made by `inputCommand`, in order. */
export async function forEachItem(
  command: Command,
  work: (item: Item, ask: Ask) => Promise<Report>,
  interruption?: AbortSignal,
): Promise<void> {
  const analyst = startAnalyst();
  const { timeout } = command.opts<InputOptions>();
  for await (const input of inputsOf(command)) {
    for (const item of itemsOf(input)) {
      print(item, await work(item, askWithin(analyst, timeout)));
      if (interruption?.aborted) return noteExit(EXIT.budget);
    }
  }
}

export function print(item: Item, { output, notes = [], exit = EXIT.done }: Report): void {
  for (const text of notes) note(item, text);
  if (output !== undefined) process.stdout.write(`${output}\n`);
  noteExit(exit);
}

export function note(item: Item, text: string): void {
  process.stderr.write(`${placeOf(item.input, item.offset)}: ${printable(text)}\n`);
}

/** The report on an answer, or on the budget that ran out. */
export function reportOn<Value>(outcome: Outcome<Value>, report: (value: Value) => Report): Report {
  if (outcome.kind === 'answer') return report(outcome.value);
  return { notes: [`stopped: ${outcome.reason}`], exit: EXIT.budget };
}
