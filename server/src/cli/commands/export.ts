import { parse } from 'node:path';
import { type Command, Option } from 'commander';
import type { Ask } from '../../analysis/analyst';
import { usualChoice } from '../../analysis/approximations/choice';
import { describeRefusal } from '../../analysis/approximations/wording';
import { siteOf } from '../../analysis/specification/game';
import { EXPORT_FORMATS, type ExportFormat } from '../../analysis/specification/wording';
import { EXIT } from '../exit';
import { gameOfItem, NO_SPECIFICATION } from '../games';
import { type Item, outputsOf } from '../items';
import { inputCommand, precisionOption } from '../options';
import { forEachItem, type Report, reportOn } from '../run';

interface Options {
  readonly format: ExportFormat | 'dot' | 'svg';
  readonly n?: number;
}

export function exportCommand(program: Command): void {
  const formats = [...Object.keys(EXPORT_FORMATS), 'dot', 'svg'];
  const command = inputCommand(program, 'export')
    .description('write a specification for a synthesizer, or draw an automaton')
    .addOption(new Option('--format <FORMAT>', 'what to write').choices(formats).makeOptionMandatory())
    .addOption(precisionOption('approximate what is not GR(1) from below, for this n'));
  command.action((_: string[], { format, n }: Options) =>
    forEachItem(command, (item, ask) =>
      format === 'dot' || format === 'svg' ? draw(item, ask, format, n) : write(item, ask, format, n),
    ),
  );
}

async function write(item: Item, ask: Ask, format: ExportFormat, n: number | undefined): Promise<Report> {
  const { input, statement } = item;
  // Plain LTL does not say who sets what, so it needs no specification, unless a realizable route is to be chosen.
  const unowned = { inputs: [], outputs: [], semantics: 'mealy' } as const;
  const site =
    gameOfItem(item) ??
    (format === 'ltl' && n === undefined && siteOf(input.document, [statement!], unowned));
  if (!site) return NO_SPECIFICATION;
  return reportOn(
    await ask('exported', { game: site.game, format, n, title: parse(input.name).name }),
    (result) =>
      result
        ? { output: result.text.trimEnd(), notes: result.notes }
        : {
            notes: ['error: not GR(1), so slugs cannot take it; -n N exports an approximation'],
            exit: EXIT.no,
          },
  );
}

/** An automaton as it is written; anything else as our parity automaton; with `n`, the 3-color approximation. */
async function draw(item: Item, ask: Ask, format: 'dot' | 'svg', n: number | undefined): Promise<Report> {
  const { subject, kind } = item;
  const controllable = outputsOf(item);
  const drawn = async (hoa: string): Promise<Report> =>
    reportOn(await ask('drawing', { hoa, format }), (text) => ({ output: text.trimEnd() }));
  if (n !== undefined) {
    const outcome = await ask('approximation', {
      subject,
      choice: usualChoice('gr1', 'under', n),
      controllable,
    });
    if (outcome.kind === 'answer' && outcome.value.kind === 'automaton') return drawn(outcome.value.hoa);
    return reportOn(outcome, (refusal) => ({
      notes: refusal.kind === 'automaton' ? [] : [describeRefusal(refusal)],
      exit: EXIT.no,
    }));
  }
  if (kind === 'automaton') return drawn(subject.guarantees[0]);
  const outcome = await ask('translation', { subject, to: 'parity', heading: { controllable } });
  return outcome.kind === 'answer' ? drawn(outcome.value) : reportOn(outcome, () => ({}));
}
