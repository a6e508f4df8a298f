// Input whose automaton is out of reach: the time for the warning and for the fix, each in a fresh process.
import { join } from 'node:path';
import { folderWith } from '../test/support/built';
import { command } from './support/measure';
import { quantile } from './support/statistics';

const SECONDS = 60;
const RUNS = 5;
const times = <Part>(k: number, part: (at: number) => Part): Part[] =>
  Array.from({ length: k }, (_, at) => part(at));

const streett = (k: number): string => times(k, (at) => `(GF p${at} -> GF q${at})`).join(' & ');
const FAMILIES: Record<string, [least: number, formula: (k: number) => string]> = {
  'Streett pairs': [64, streett],
  'Rabin pairs': [24, (k) => times(k, (at) => `(FG p${at} & GF q${at})`).join(' | ')],
  'G(a -> F(b & FG c) | GF d)': [
    16,
    (k) => times(k, (at) => `G(a${at} -> F(b${at} & FG c${at}) | GF d${at})`).join(' & '),
  ],
};

const arbiter = (k: number, grantsOnlyOnRequest: boolean): string =>
  [
    `inputs ${times(k, (at) => `ask${at}`).join(', ')}`,
    `outputs ${times(k, (at) => `give${at}`).join(', ')}`,
    ...times(k, (at) => times(at, (other) => `guarantee G !(give${other} & give${at})`)).flat(),
    ...times(grantsOnlyOnRequest ? k : 0, (at) => `guarantee G(give${at} -> ask${at})`),
    ...times(k, (at) => `guarantee GF ask${at} -> GF give${at}`),
  ].join('\n');

const saved = (text: string, name = 'wide.ltl'): string => join(folderWith({ [name]: text }), name);

/** The output, and the median time if it is the one expected. */
function measured(expected: RegExp, ...args: string[]): { stdout: string; ms: number | 'failed' } {
  const runs = times(RUNS, () => command(args, SECONDS));
  const { stdout, stderr } = runs[0];
  const median = quantile(
    runs.map(({ milliseconds }) => milliseconds),
    0.5,
  );
  return { stdout, ms: expected.test(stdout + stderr) ? Math.round(median) : 'failed' };
}

export function wide(): void {
  console.log(`check on the formula 'G a': ${measured(/^$/, 'check', '-f', 'G a').ms} ms`);
  const rows = Object.entries(FAMILIES).flatMap(([family, [least, formula]]) =>
    [least, 10 * least].map((k) => {
      const file = saved(formula(k));
      const fixed = measured(/W/, 'approximate', '--as', 'formula', '-n', '3', file);
      return {
        family,
        k,
        'warning ms': measured(/not GR\(1\); .* available/, 'check', file).ms,
        'formula ms': fixed.ms,
        'times as long': Number((fixed.stdout.length / formula(k).length).toFixed(1)),
        'fix ms': measured(/replaced/, 'fix', '-n', '3', file).ms,
        'verify ms': measured(/^yes/, 'verify', file, saved(fixed.stdout), '-n', '3', '--longest', '1').ms,
      };
    }),
  );
  console.table(rows);

  console.table(
    [4, 5, 6].map((pairs) => {
      const file = saved(streett(pairs));
      const { stdout, ms } = measured(/States/, 'approximate', '-n', '3', file);
      const verified = measured(
        /^yes/,
        'verify',
        file,
        saved(stdout, 'wide.hoa'),
        '-n',
        '3',
        '--longest',
        '1',
      );
      return { pairs, states: Number(/States: (\d+)/.exec(stdout)?.[1]), ms, 'verify ms': verified.ms };
    }),
  );

  const file = saved(arbiter(32, false));
  const fixed = measured(/GR\(1\) and realizable/, 'fix', file);
  console.table({
    'arbiter, 32 clients: realize': measured(/^REALIZABLE/, 'realize', file).ms,
    fix: fixed.ms,
    'realize the fixed file': measured(/^REALIZABLE/, 'realize', saved(fixed.stdout)).ms,
    'realize, with grants only on request': measured(/^REALIZABLE/, 'realize', saved(arbiter(32, true))).ms,
  });
}
