import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { languageOf } from '../server/src/languages/list';
import { gamesOf } from '../server/src/languages/models';
import type { Model } from '../server/src/model/model';
import { corpusPath, corpusText, needsCorpus } from '../test/support/corpus';
import { asLtlsyntTask, hardwareFaults, isOnPath } from '../test/support/peers';
import { parseDocument } from '../test/support/reading';
import { command } from './support/measure';
import { geometricMean, quantile } from './support/statistics';

// Circuits and counter-strategies for the corpus, each from a fresh process, beside those of ltlsynt.

const SECONDS = 10;

const PEER_OPTIONS = ['--aiger', '--aiger=optim'] as const;

interface Row extends Partial<Record<(typeof PEER_OPTIONS)[number], number>> {
  readonly file: string;
  readonly isDecided?: boolean;
  readonly isRealizable?: boolean;
  readonly isMade?: boolean;
  /** The milliseconds that the machine takes beyond the verdict. */
  readonly more?: number;
  readonly verified?: boolean;
  readonly story?: string;
  readonly states?: number;
  readonly faults?: readonly string[];
  readonly size?: number;
}

/** AND gates plus latches. A circuit without either counts as 1, so that a ratio exists. */
function sizeIn(text: string): number | undefined {
  const [, latches, gates] = /^aag \d+ \d+ (\d+) \d+ (\d+)/m.exec(text) ?? [];
  return gates ? Math.max(1, Number(latches) + Number(gates)) : undefined;
}

function ltlsyntSize(game: Model, option: string): number | undefined {
  const { input, options } = asLtlsyntTask(game);
  const limits = { input, encoding: 'utf8', timeout: 1000 * SECONDS, maxBuffer: 1 << 29 } as const;
  return sizeIn(spawnSync('ltlsynt', [option, ...options], limits).stdout ?? '');
}

function measure(folder: string, file: string): Row {
  const path = corpusPath(folder, file);
  const verdict = command(['realize', path], SECONDS);
  if (verdict.status !== 0 && verdict.status !== 1) return { file };
  const limit = verdict.milliseconds + 1000 * SECONDS;
  const made = command(['realize', '--aiger', '--counter-strategy', path], 2 * SECONDS);
  const isMade = /^(aag|HOA:)/m.test(made.stdout) && made.milliseconds <= limit;
  const row = {
    file,
    isDecided: true,
    isMade,
    more: made.milliseconds - verdict.milliseconds,
    isRealizable: verdict.status === 0,
  };
  if (!isMade) return row;
  const format = row.isRealizable ? '--verilog' : '--counter-strategy';
  const checked = command(
    ['realize', '--json', '--verify', format, path],
    Math.ceil(made.milliseconds / 1000) + SECONDS,
  );
  const { verified, verilog, story } = JSON.parse(checked.stdout || '{}');
  if (!row.isRealizable)
    return { ...row, verified, story, states: Number(/^States: (\d+)/m.exec(made.stdout)?.[1]) };
  const text = corpusText(folder, file);
  const [{ model }] = gamesOf(parseDocument(text, { language: languageOf(text) }));
  const peer = (option: string): number | undefined =>
    isOnPath('ltlsynt') ? ltlsyntSize(model, option) : undefined;
  const plain = peer('--aiger');
  const canJudge = verilog && isOnPath('yosys') && isOnPath('berkeley-abc');
  const faults = canJudge
    ? hardwareFaults(made.stdout.replace('REALIZABLE\n', '').trim(), verilog)
    : undefined;
  return {
    ...row,
    verified,
    faults,
    size: sizeIn(made.stdout),
    '--aiger': plain,
    '--aiger=optim': plain && peer('--aiger=optim'),
  };
}

/** `filter` is a regular expression for the names of the files. */
export function circuits(filter = ''): void {
  if (needsCorpus.skip) return console.log(`Circuits: skipped, since ${needsCorpus.skip}.`);
  const rows = ['specs', 'tlsf'].flatMap((folder) =>
    readdirSync(corpusPath(folder))
      .filter((file) => /\.(ltl|tlsf)$/.test(file) && new RegExp(filter).test(file))
      .map((file) => measure(folder, file)),
  );
  const decided = rows.filter(({ isDecided }) => isDecided);
  const made = decided.filter(({ isMade }) => isMade);
  const judged = made.filter(({ faults }) => faults);
  const counters = made.filter(({ isRealizable }) => !isRealizable);
  const names = (some: readonly Row[]): string => some.map(({ file }) => file).join(' ') || 'none';
  console.table({
    [`decided in ${SECONDS} s`]: `${decided.length} of ${rows.length}`,
    [`with a machine in ${SECONDS} s more`]: made.length,
    'more ms, median and 95%': [0.5, 0.95]
      .map((share) =>
        quantile(
          made.map(({ more }) => more!),
          share,
        ),
      )
      .join(' '),
    [`verified in ${SECONDS} s more`]: made.filter(({ verified }) => verified).length,
    refuted: names(made.filter(({ verified }) => verified === false)),
    'read by yosys and ABC': `${judged.filter(({ faults }) => faults!.length === 0).length} of ${judged.length}`,
    'counter-strategies, and stories': `${counters.length} ${counters.filter(({ story }) => story).length}`,
    'their states, median and most':
      counters.length &&
      [0.5, 1]
        .map((share) =>
          quantile(
            counters.map(({ states }) => states!),
            share,
          ),
        )
        .join(' '),
  });
  console.log(`No machine: ${names(decided.filter(({ isMade }) => !isMade))}`);
  console.log(`Not read by yosys or ABC: ${names(judged.filter(({ faults }) => faults!.length > 0))}`);
  console.log(`Not verified: ${names(made.filter(({ verified }) => !verified))}`);
  console.table(
    PEER_OPTIONS.map((option) => {
      const ratios = made.filter((row) => row[option]).map((row) => row.size! / row[option]!);
      return {
        ltlsynt: option,
        files: ratios.length,
        'our size, geometric mean': geometricMean(ratios).toFixed(2),
        smaller: ratios.filter((ratio) => ratio < 1).length,
        larger: ratios.filter((ratio) => ratio > 1).length,
      };
    }),
  );
}
