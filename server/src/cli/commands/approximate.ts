import { type Command, Option } from 'commander';
import { describeRefusal } from '../../analysis/approximations/wording';
import type { Ask } from '../../analysis/executor';
import { type Choice, type Goal, goalName, METHODS, targetName } from '../../approximation/choice';
import { forOutput } from '../../languages/notation';
import { EXIT } from '../exit';
import { type Item, outputsOf } from '../items';
import { asOption, goalOf, type GoalOptions, inputCommand, stateBasedOption, withGoal } from '../options';
import { type Executors, forEachItem, type Report, reportOn } from '../run';

interface Options extends GoalOptions {
  readonly method: Choice['method'];
  readonly as?: 'formula' | 'automaton';
  readonly shrink?: boolean;
  readonly stateBased?: boolean;
}

export function approximate(program: Command, executors: Executors): void {
  const command = withGoal(inputCommand(program, 'approximate'))
    .description('print an n-lasso-precise approximation')
    .addOption(asOption('what to print (default: an automaton)'))
    .addOption(new Option('--method <M>', 'the construction').choices(Object.keys(METHODS)).default('auto'))
    .option('--shrink', 'merge states and drop edges while the result stays precise')
    .addOption(stateBasedOption());
  command.action((_: string[], options: Options) => {
    const { method, shrink = false, stateBased } = options;
    const choice = { ...goalOf(options), method, shrink };
    if (options.as === 'formula') {
      if (method !== 'auto' || shrink || stateBased)
        command.error('error: --method, --shrink and --state-based are for automata');
      return forEachItem(command, executors.withWorkers(), (item, ask) =>
        printAsFormula(item, ask, goalOf(options)),
      );
    }
    return forEachItem(command, executors.withWorkers(), async (item, ask) => {
      const { model } = item;
      const outcome = await ask('approximation', {
        model,
        choice,
        stateBased,
        controllable: outputsOf(item),
      });
      return reportOn(outcome, (result) => {
        if (result.kind !== 'automaton') {
          return { notes: [describeRefusal(result)], exit: EXIT.no };
        }
        const notes = result.exact ? [`exact: the property is already ${targetName(choice.target)}`] : [];
        return { output: forOutput(result, item, choice), notes };
      });
    });
  });
}

async function printAsFormula({ model }: Item, ask: Ask, goal: Goal): Promise<Report> {
  if (model.statements.some(({ body }) => body.kind !== 'formula'))
    return { notes: ['error: an automaton cannot be approximated as a formula'], exit: EXIT.no };
  return reportOn(await ask('formulaApproximation', { model, goal }), (result) => {
    if (!result)
      return {
        notes: [`no rule on formulas gives a ${goalName(goal)}; without --as formula, an automaton may`],
        exit: EXIT.no,
      };
    return {
      output: result.text,
      notes: result.exact ? [`exact: the property is already ${targetName(goal.target)}`] : [],
    };
  });
}
