import { corpusPath, corpusTable, needsCorpus } from '../test/support/corpus';
import { command } from './support/measure';
import { quantile } from './support/statistics';

// Realizability of the Spectra corpus, each file from a fresh process.

const SECONDS = 20;

export function spectra(): void {
  if (needsCorpus.skip) return console.log(`Spectra: skipped, since ${needsCorpus.skip}.`);
  const rows = [[], ['probes']].flatMap((folder) =>
    corpusTable('spectra', ...folder, 'expected.tsv').map(({ file, verdict, source }) => {
      const { stdout, milliseconds } = command(['realize', corpusPath('spectra', ...folder, file)], SECONDS);
      const [answer] = stdout.toLowerCase().split('\n');
      return {
        file,
        answer,
        milliseconds,
        isRight: answer === verdict,
        isLabelOnly: !source.includes('solver'),
      };
    }),
  );
  const right = rows.filter(({ isRight }) => isRight);
  console.table({
    files: rows.length,
    'right within 2 s': right.filter(({ milliseconds }) => milliseconds <= 2000).length,
    [`right within ${SECONDS} s`]: right.length,
    'median ms': quantile(
      right.map(({ milliseconds }) => milliseconds),
      0.5,
    ),
  });
  console.table(
    rows
      .filter(({ isRight, milliseconds }) => !isRight || milliseconds > 2000)
      .map(({ file, answer, milliseconds, isLabelOnly }) => ({
        file,
        answer,
        ms: Math.round(milliseconds),
        isLabelOnly,
      })),
  );
}
