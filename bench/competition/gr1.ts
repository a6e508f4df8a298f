// The corpus's GR(1) specifications, exported for slugs. Both tools then solve the export, under the same conditions.
import { readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { folderWith } from '../../test/support/built';
import { corpusPath, needsCorpus } from '../../test/support/corpus';
import { isOnPath } from '../../test/support/peers';
import { command } from '../support/measure';
import { geometricMean } from '../support/statistics';
import { type Attempt, isDecided, LIMIT_IN_SECONDS, omegaLasso, slugs } from './tools';

const FOLDERS = ['specs', 'tlsf', 'spectra/specs'];
const SECONDS_FOR_EXPORT = 3;

/** `filter` is a regular expression for the names of the files. */
export function gr1(filter = ''): void {
  if (needsCorpus.skip || !isOnPath('slugs'))
    return console.log('Skipped, since it needs the corpus and slugs.');
  const path = join(folderWith({}), 'game.slugsin');
  const originals = FOLDERS.flatMap((folder) =>
    readdirSync(corpusPath(folder))
      .filter((file) => /\.(ltl|tlsf|spectra)$/.test(file) && new RegExp(filter).test(file))
      .map((file) => corpusPath(folder, file)),
  );
  const rows = originals.flatMap((original) => {
    const { status, stdout } = command(['export', '--format', 'slugsin', original], SECONDS_FOR_EXPORT);
    if (status !== 0) return [];
    writeFileSync(path, stdout);
    return { file: basename(original), peer: slugs(path), ours: omegaLasso(path) };
  });
  const slow = rows.filter(({ peer }) => peer.seconds > 1);
  const shown = (attempt: Attempt): number | string =>
    isDecided(attempt) ? Number(attempt.seconds.toFixed(2)) : 'unknown';
  console.table(
    slow.map(({ file, peer, ours }) => ({ file, 'our s': shown(ours), "slugs's s": shown(peer) })),
  );
  const finished = slow.filter(({ peer }) => isDecided(peer));
  const ourSeconds = (ours: Attempt): number => (isDecided(ours) ? ours.seconds : 2 * LIMIT_IN_SECONDS);
  console.table({
    exports: rows.length,
    'decided by us': rows.filter(({ ours }) => isDecided(ours)).length,
    'decided by slugs': rows.filter(({ peer }) => isDecided(peer)).length,
    'verdicts that differ': rows.filter(
      ({ ours, peer }) => isDecided(ours) && isDecided(peer) && ours.isRealizable !== peer.isRealizable,
    ).length,
    'decided by slugs in over 1 s': finished.length,
    'of those, slower with us': finished.filter(({ ours, peer }) => ourSeconds(ours) > peer.seconds).length,
    'our time on those': geometricMean(
      finished.map(({ ours, peer }) => ourSeconds(ours) / peer.seconds),
    ).toFixed(2),
    'our peak MB': Math.round(Math.max(...rows.map(({ ours }) => ours.megabytes))),
    "slugs's peak MB": Math.round(Math.max(...rows.map(({ peer }) => peer.megabytes))),
  });
}
