import { parse } from 'node:path';
import { type Command, Option } from 'commander';
import { describeRefusal } from '../../analysis/approximations/wording';
import type { Ask } from '../../analysis/executor';
import { automatonFor } from '../../analysis/preview/content';
import { usualChoice } from '../../approximation/choice';
import { EXPORT_FORMATS, type ExportFormat } from '../../languages/export-formats';
import { WRITERS } from '../../languages/writers';
import type { PackedAutomaton } from '../../model/packed-automaton';
import { EXIT } from '../exit';
import { gameOfItem, type Item, outputsOf } from '../items';
import { inputCommand, precisionOption } from '../options';
import { type Executors, forEachItem, NO_SPECIFICATION, type Report, reportOn } from '../run';

interface Options {
  readonly format: ExportFormat | 'dot' | 'svg';
  readonly n?: number;
}

export function exportCommand(program: Command, executors: Executors): void {
  const formats = [...Object.keys(EXPORT_FORMATS), 'dot', 'svg'];
  const command = inputCommand(program, 'export')
    .description('write a specification for a synthesizer, or draw an automaton')
    .addOption(new Option('--format <FORMAT>', 'what to write').choices(formats).makeOptionMandatory())
    .addOption(precisionOption('approximate what is not GR(1) from below, for this n'));
  command.action((_: string[], { format, n }: Options) =>
    forEachItem(command, executors.withWorkers(), (item, ask) =>
      format === 'dot' || format === 'svg' ? draw(item, ask, format, n) : write(item, ask, format, n),
    ),
  );
}

async function write(item: Item, ask: Ask, format: ExportFormat, n: number | undefined): Promise<Report> {
  const { input } = item;
  const writer = WRITERS[format];
  // A format that does not say who sets what needs no specification, unless a realizable route is to be chosen.
  const isAnyFine = writer.takes === 'formulas' && !writer.needsOwners && n === undefined;
  const game = gameOfItem(item)?.model ?? (isAnyFine && item.model);
  if (!game) return NO_SPECIFICATION;
  return reportOn(await ask('exported', { game, format, n, title: parse(input.name).name }), (result) =>
    result
      ? { output: result.text.trimEnd(), notes: result.notes }
      : {
          notes: [
            `error: not GR(1), so ${format === 'spectra' ? 'Spectra' : 'slugs'} cannot take it; -n N exports an approximation`,
          ],
          exit: EXIT.no,
        },
  );
}

/** An automaton as it is written; anything else as our parity automaton; with `n`, the 3-color approximation. */
async function draw(item: Item, ask: Ask, format: 'dot' | 'svg', n: number | undefined): Promise<Report> {
  const { model, kind } = item;
  const controllable = outputsOf(item);
  const drawn = async (body: PackedAutomaton): Promise<Report> =>
    reportOn(await ask('drawing', { body, format }), (text) => ({ output: text.trimEnd() }));
  if (n !== undefined) {
    const outcome = await ask('approximation', {
      model,
      choice: usualChoice('gr1', 'under', n),
      controllable,
    });
    if (outcome.kind === 'answer' && outcome.value.kind === 'automaton')
      return drawn(outcome.value.automaton);
    return reportOn(outcome, (refusal) => ({
      notes: refusal.kind === 'automaton' ? [] : [describeRefusal(refusal)],
      exit: EXIT.no,
    }));
  }
  const outcome = await automatonFor(ask, model);
  if (outcome.kind === 'stopped') return reportOn(outcome, () => ({}));
  return drawn(kind === 'automaton' ? outcome.value : { ...outcome.value, outputs: controllable });
}
