import type { Command } from 'commander';
import type { Pair } from '../../analysis/approximations/comparison';
import {
  describeDifference,
  describeFlaw,
  describePrecision,
  usualLongest,
} from '../../analysis/approximations/wording';
import type { Ask } from '../../analysis/executor';
import { counted } from '../../languages/text';
import { EXIT, noteExit } from '../exit';
import { type Input, inputOfText, printable, readInput } from '../inputs';
import { itemsOf } from '../items';
import {
  formulaOption,
  type InputOptions,
  overOption,
  precisionOption,
  timeoutOption,
  wholeNumber,
  withReadingOptions,
} from '../options';
import { askWithin, type Executors, print, type Report, reportOn } from '../run';

interface Options extends InputOptions {
  readonly n: number;
  readonly over?: boolean;
  readonly longest?: number;
}

export function verify(program: Command, executors: Executors): void {
  const command = withReadingOptions(program.command('verify'))
    .description('check that CANDIDATE is an n-lasso-precise approximation of ORIGINAL')
    .argument('[ORIGINAL]', 'a file, or - for standard input')
    .argument('[CANDIDATE]', 'likewise; the items of two lists are paired in order')
    .addOption(formulaOption('a formula, in the place of either file'))
    .addOption(precisionOption().makeOptionMandatory())
    .addOption(overOption())
    .option(
      '--longest <LETTERS>',
      'how far to look for the first lasso lost or gained (default: 2n+4)',
      wholeNumber(1),
    )
    .addOption(timeoutOption());
  command.action(async () => {
    const options = command.opts<Options>();
    const executor = executors.withWorkers();
    const inputs = await readOperands(command, program.args);
    const [originals, candidates] = inputs.map((input) => (input ? itemsOf(input) : []));
    // With a statement missing, the others would be paired wrongly.
    if (process.exitCode) return;
    if (candidates.length === 0 || (originals.length !== 1 && originals.length !== candidates.length)) {
      console.error(
        `error: cannot pair ${counted(originals.length, 'original')} with ${counted(candidates.length, 'candidate')}`,
      );
      return noteExit(EXIT.no);
    }
    for (const [index, candidate] of candidates.entries()) {
      const pair = { original: (originals[index] ?? originals[0]).model, candidate: candidate.model };
      await print(candidate, await reportVerdict(askWithin(executor, command), pair, options));
    }
  });
}

/** The two inputs, in the order in which they were given. */
async function readOperands(command: Command, words: readonly string[]): Promise<(Input | undefined)[]> {
  const { formula: formulas = [] } = command.opts<Options>();
  const paths = command.args;
  if (formulas.length + paths.length !== 2)
    command.error('error: give exactly two inputs, ORIGINAL and CANDIDATE');
  if (paths.length === 2 && paths.every((path) => path === '-'))
    command.error('error: only one input can be -');
  const inputs: (Input | undefined)[] = formulas.map((formula) => inputOfText('<formula>', formula));
  for (const path of paths) inputs.push(await readInput(path, command.opts<Options>()));
  const formulaAt = words.findIndex((word) => /^(-f|--formula)/.test(word));
  const isFileFirst = paths.length === 1 && words.lastIndexOf(paths[0]) < formulaAt;
  return isFileFirst ? inputs.reverse() : inputs;
}

async function reportVerdict(
  ask: Ask,
  pair: Pair,
  { n, over, longest = usualLongest(n) }: Options,
): Promise<Report> {
  const precision = { kind: over ? 'over' : 'under', n } as const;
  const outcome = await ask('verdict', { ...pair, precision });
  if (outcome.kind === 'stopped') return { ...reportOn(outcome, () => ({})), output: 'unknown' };
  const verdict = outcome.value;
  if (!verdict.holds)
    return { output: printable(`no: the candidate ${describeFlaw(verdict, precision)}`), exit: EXIT.no };
  const direction = precision.kind;
  const difference = verdict.exact
    ? ({ kind: 'answer', value: { kind: 'exact' } } as const)
    : await ask('difference', { ...pair, direction, n, longest });
  const loss =
    difference.kind === 'answer'
      ? describeDifference(difference.value, direction)
      : `the search for what it gives up stopped: ${difference.reason}`;
  return { output: printable(`yes: ${describePrecision(precision)}; ${loss}`) };
}
