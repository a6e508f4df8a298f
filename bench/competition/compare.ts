// Realizability of the competition's TLSF files beside ltlsynt: fresh processes, one core, the same limit.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../../test/support/built';
import { corpusPath, corpusTable, needsCorpus } from '../../test/support/corpus';
import { isOnPath } from '../../test/support/peers';
import { geometricMean, quantile } from '../support/statistics';
import { cactusPlot } from './cactus';
import { type Attempt, isDecided, LIMIT_IN_SECONDS, ltlsynt, ltlsyntAtItsBest, omegaLasso } from './tools';

const [OURS, DEFAULT, BEST] = ['Omega Lasso', 'ltlsynt', 'ltlsynt, best --algo per file'];
const PLOT = join(ROOT, '.cache/cactus.svg');

interface Row {
  readonly file: string;
  readonly half: 'tuning' | 'held-out';
  readonly expected?: boolean;
  readonly attempts: Readonly<Record<string, Attempt>>;
}

/** Only files of the tuning half are to be profiled, so that the other half shows what a change does elsewhere. */
function halfOf(file: string): Row['half'] {
  return createHash('sha256').update(file).digest()[0] < 128 ? 'tuning' : 'held-out';
}

function measured(file: string, verdict: string, hasPeer: boolean): Row {
  const path = corpusPath('tlsf', file);
  const attempts: Record<string, Attempt> = { [OURS]: omegaLasso(path) };
  if (hasPeer) {
    attempts[DEFAULT] = ltlsynt(path);
    attempts[BEST] = ltlsyntAtItsBest(path, attempts[DEFAULT]);
  }
  const expected = verdict === 'unknown' ? undefined : verdict === 'realizable';
  return { file, half: halfOf(file), expected, attempts };
}

function summary(rows: readonly Row[], tool: string): Record<string, string | number> {
  const own = rows.map(({ attempts }) => attempts[tool]);
  const slow = rows.filter(({ attempts }) => isDecided(attempts[tool]) && attempts[tool].seconds > 1);
  // A file that we do not decide counts as twice the limit.
  const ratios = slow.map(
    ({ attempts }) =>
      (isDecided(attempts[OURS]) ? attempts[OURS].seconds : 2 * LIMIT_IN_SECONDS) / attempts[tool].seconds,
  );
  return {
    tool,
    decided: `${own.filter(isDecided).length} of ${rows.length}`,
    'median ms': quantile(
      own.filter(isDecided).map(({ seconds }) => 1000 * seconds),
      0.5,
    ),
    'peak MB': Math.round(Math.max(...own.map(({ megabytes }) => megabytes))),
    'over 1 s': slow.length,
    'our time on those': tool === OURS ? '' : geometricMean(ratios).toFixed(2),
  };
}

/** `filter` is a regular expression for the names of the files. */
export function competition(filter = ''): void {
  if (needsCorpus.skip) return;
  const hasPeer = isOnPath('ltlsynt');
  if (hasPeer) console.log(execFileSync('ltlsynt', ['--version'], { encoding: 'utf8' }).split('\n')[0]);
  const tools = hasPeer ? [OURS, DEFAULT, BEST] : [OURS];
  const rows = corpusTable('tlsf', 'expected.tsv')
    .filter(({ file }) => new RegExp(filter).test(file))
    .map(({ file, verdict }) => measured(file, verdict, hasPeer));
  console.table(
    ['held-out', 'tuning', 'both'].flatMap((half) => {
      const some = rows.filter((row) => half === 'both' || row.half === half);
      return some.length === 0 ? [] : tools.map((tool) => ({ half, ...summary(some, tool) }));
    }),
  );

  const list = (title: string, isListed: (row: Row) => boolean): void => {
    const files = rows.filter(isListed).map(({ file }) => file);
    console.log(`${title} (${files.length}): ${files.join(' ') || 'none'}`);
  };
  const decides = (row: Row, tool: string): boolean => tool in row.attempts && isDecided(row.attempts[tool]);
  list('Verdicts that differ, the recorded one included', ({ expected, attempts }) => {
    const verdicts = [expected, ...Object.values(attempts).map(({ isRealizable }) => isRealizable)];
    return verdicts.includes(true) && verdicts.includes(false);
  });
  list('Decided by ltlsynt alone', (row) => decides(row, BEST) && !decides(row, OURS));
  list('Decided by us alone', (row) => decides(row, OURS) && !decides(row, BEST));
  list('Decided by neither', (row) => !decides(row, OURS) && !decides(row, BEST));
  console.table(
    rows
      .filter((row) => decides(row, DEFAULT) && row.attempts[DEFAULT].seconds > 1)
      .map(({ file, attempts }) => ({
        file,
        ...Object.fromEntries(tools.map((tool) => [tool, Number(attempts[tool].seconds.toFixed(2))])),
      })),
  );

  const timesOf = (tool: string): number[] =>
    rows.flatMap((row) => (decides(row, tool) ? row.attempts[tool].seconds : []));
  mkdirSync(dirname(PLOT), { recursive: true });
  writeFileSync(
    PLOT,
    cactusPlot(Object.fromEntries(tools.map((tool) => [tool, timesOf(tool)])), rows.length, LIMIT_IN_SECONDS),
  );
  console.log(`The cactus plot is in ${PLOT}.`);
}
