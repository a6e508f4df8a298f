import { accessSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import type { Command } from 'commander';
import type { Ask } from '../../analysis/executor';
import { fixAll, type FixOptions } from '../../analysis/fix-all';
import { valueOf } from '../../analysis/question';
import { gamesOf, reread } from '../../languages/models';
import { applyEdits, excerpt, textOf, withLineEndings } from '../../languages/text';
import { EXIT, noteExit } from '../exit';
import { type Input, placeOf, printable } from '../inputs';
import { printProblems } from '../items';
import { asOption, inputCommand, type InputOptions, precisionOption } from '../options';
import { askWithin, type Executors, inputsOf } from '../run';

interface Options extends InputOptions {
  readonly n?: number;
  readonly as?: FixOptions['as'];
  readonly write?: boolean;
}

/** For each question that only helps to choose, or only informs. */
const REMARK_SECONDS = 5;

export function fix(program: Command, executors: Executors): void {
  const command = inputCommand(program, 'fix')
    .description('print a file with its not-gr1 warnings fixed')
    .addOption(
      precisionOption('the length of the lassos to agree on (default: the least that is realizable, or 3)'),
    )
    .addOption(asOption('what takes the place of a formula (default: an automaton while that is short)'))
    .option('--write', 'change the file, and print nothing');

  command.action(async (paths: string[], options: Options) => {
    if (options.write && (options.formula || paths.includes('-')))
      command.error('error: --write needs files');
    if (!options.write && paths.length + (options.formula?.length ?? 0) > 1)
      command.error('error: give one input, or --write');
    const executor = executors.withWorkers();
    for await (const input of inputsOf(command)) {
      const { language } = input.document;
      if (
        options.as &&
        !(options.as === 'formula' ? language.formulas : (language.automata ?? language.monitors))
      ) {
        console.error(
          `${input.name}: error: this file cannot hold ${options.as === 'formula' ? 'such a formula' : 'an automaton'}; approximate prints one`,
        );
        noteExit(EXIT.usage);
      } else if (!printProblems(input)) await fixInput(() => askWithin(executor, command), input, options);
    }
  });
}

async function fixInput(
  asker: () => Ask,
  input: Input,
  { n, as, write, timeout, formula }: Options,
): Promise<void> {
  const { document } = input;
  const say = (offset: number, text: string): void =>
    console.error(`${placeOf(input, offset)}: ${printable(text)}`);
  const milliseconds = 1000 * Math.min(REMARK_SECONDS, timeout / 4);
  const result = await fixAll(asker, document, { n, as, milliseconds });
  if ('reason' in result) {
    say(result.offset, result.reason);
    return noteExit(result.isUnknown ? EXIT.budget : EXIT.no);
  }

  const edits = withLineEndings(document.text, result.edits);
  const bytes = input.encode(applyEdits(document.text, edits) + (formula ? '\n' : ''));
  if (!write) process.stdout.write(bytes);
  else if (edits.length > 0 && !writeInPlace(input.name, bytes)) return;

  for (const each of result.replaced.toSorted((a, b) => a.start - b.start)) {
    const form =
      each.n === undefined
        ? 'its exact monitor'
        : `${each.as === 'automaton' ? 'an' : 'a'} ${each.as} for n=${each.n}`;
    say(
      each.start,
      `${each.end > each.start ? `replaced ${excerpt(textOf(document.text, each))} by` : 'inserted'} ${form}`,
    );
  }
  if (edits.length === 0) return say(0, 'nothing to fix');
  const [game] = document.kind === 'list' ? [] : gamesOf(reread(document, edits));
  if (!game) return;
  // A search for n has shown the result realizable, unless the specification itself is not.
  const isRealizable =
    result.isRealizable ??
    valueOf(await asker()('realizability', game.model, { milliseconds }))?.isRealizable;
  say(
    document.start ?? 0,
    `the result is GR(1)${isRealizable === undefined ? '; whether it is realizable is unknown' : ` and ${isRealizable ? '' : 'un'}realizable`}`,
  );
}

/** A full disk must not cost the user the file, so the new text is complete before it takes the old one's place. */
function writeInPlace(path: string, bytes: Uint8Array): boolean {
  const target = realpathSync(path);
  const draft = `${target}.${process.pid}.tmp`;
  try {
    accessSync(target, constants.W_OK);
    writeFileSync(draft, bytes, { mode: statSync(target).mode });
    renameSync(draft, target);
    return true;
  } catch (error) {
    rmSync(draft, { force: true });
    console.error(`${path}: error: cannot write it: ${(error as Error).message}`);
    noteExit(EXIT.no);
    return false;
  }
}
