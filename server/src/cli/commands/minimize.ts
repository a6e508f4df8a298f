import type { Command } from 'commander';
import { describeBounds, describeFailure, searchSmallest } from '../../analysis/approximations/search';
import type { Search } from '../../analysis/approximations/smallest';
import { describeRefusal } from '../../analysis/approximations/wording';
import type { Ask } from '../../analysis/executor';
import { forOutput } from '../../languages/notation';
import { EXIT } from '../exit';
import { type Item, outputsOf } from '../items';
import { goalOf, type GoalOptions, inputCommand, stateBasedOption, wholeNumber, withGoal } from '../options';
import { type Executors, forEachItem, note, type Report, reportOn } from '../run';

interface Options extends GoalOptions {
  readonly states?: number;
  readonly nondeterministic?: boolean;
  readonly stateBased?: boolean;
}

export function minimize(program: Command, executors: Executors): void {
  const command = withGoal(inputCommand(program, 'minimize'))
    .description('print the smallest approximation; on a time-out or Ctrl-C, the best so far')
    .option('--states <K>', 'stop at any automaton within K states', wholeNumber(1))
    .option('--nondeterministic', 'let the result be nondeterministic')
    .addOption(stateBasedOption());
  command.action(async (_: string[], options: Options) => {
    const { stateBased = false, nondeterministic = false, states: mostStates } = options;
    const search = { ...goalOf(options), stateBased, nondeterministic, mostStates };
    const interruption = new AbortController();
    const { signal } = interruption;
    await forEachItem(
      command,
      executors.withWorkers(),
      (item, ask) => {
        // A second Ctrl-C, or one between searches, ends the process as usual.
        const interrupt = (): void => interruption.abort();
        process.once('SIGINT', interrupt);
        return reportSearch(
          (name, input, more) => ask(name, input, { ...more, signal }),
          item,
          search,
        ).finally(() => process.off('SIGINT', interrupt));
      },
      signal,
    );
  });
}

async function reportSearch(ask: Ask, item: Item, search: Search): Promise<Report> {
  const { model } = item;
  const request = { model, search, controllable: outputsOf(item) };
  const outcome = await searchSmallest(ask, request, (bounds) => note(item, `so far ${bounds}`));
  return reportOn(outcome, (result) => {
    if (result.kind === 'none') {
      return { notes: [describeRefusal(result)], exit: EXIT.no };
    }
    if (result.kind !== 'automaton') {
      const exit = result.kind === 'unknown' ? EXIT.budget : EXIT.no;
      return { notes: [describeFailure(result, search.mostStates)], exit };
    }
    const isDone = result.minimal || result.states <= (search.mostStates ?? 0);
    return {
      output: forOutput(result, item, search),
      notes: [`${isDone ? '' : 'stopped at '}${describeBounds(result)}`],
      exit: isDone ? EXIT.done : EXIT.budget,
    };
  });
}
