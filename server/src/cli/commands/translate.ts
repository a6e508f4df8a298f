import { type Command, Option } from 'commander';
import { outputsOf } from '../items';
import { inputCommand, stateBasedOption } from '../options';
import { type Executors, forEachItem, reportOn } from '../run';

interface Options {
  readonly to: 'parity' | 'buchi';
  readonly stateBased?: boolean;
}

export function translate(program: Command, executors: Executors): void {
  const command = inputCommand(program, 'translate')
    .description('print an exact automaton')
    .addOption(
      new Option('--to <KIND>', 'deterministic parity, or nondeterministic Büchi')
        .choices(['parity', 'buchi'])
        .default('parity'),
    )
    .addOption(stateBasedOption());
  command.action((_: string[], { to, stateBased }: Options) =>
    forEachItem(command, executors.withoutWorker('translate'), async (item, ask) => {
      const { model, kind, statement } = item;
      const name = kind === 'formula' ? item.portableText() : statement?.automaton?.name?.value;
      const heading = { name, stateBased, controllable: outputsOf(item) };
      return reportOn(await ask('translation', { model, to, heading }), (output) => ({ output }));
    }),
  );
}
