// The main job on the corpus: a GR(1) verdict, and a realizable fix for what is realizable and not GR(1).
import { basename, extname, join } from 'node:path';
import { folderWith } from '../test/support/built';
import { corpusJson, corpusPath, corpusTable, needsCorpus } from '../test/support/corpus';
import { isOnPath, slugs } from '../test/support/peers';
import { command } from './support/measure';

const [VERDICT_SECONDS, FIX_SECONDS] = [10, 30];

const saved = (name: string, text: string): string => join(folderWith({ [name]: text }), name);

function outcomeOf(path: string, isKnownRealizable: boolean | undefined): string {
  // The verdict comes first, and `info` spends what time is left on other facts.
  const { stdout } = command(['info', '--json', path], VERDICT_SECONDS - 0.5);
  const isGr1 = stdout ? JSON.parse(stdout).classes?.gr1 : undefined;
  if (typeof isGr1 !== 'boolean') return 'no GR(1) verdict';
  if (isGr1) return 'GR(1)';
  const isRealizable =
    isKnownRealizable ?? [true, false][command(['realize', path], VERDICT_SECONDS).status ?? -1];
  if (!isRealizable)
    return isRealizable === false ? 'not GR(1), unrealizable' : 'not GR(1), realizability unknown';
  const fixed = command(['fix', path], FIX_SECONDS);
  const [, n] = /'approximate --method counter -n (\d+)'/.exec(fixed.stderr) ?? [];
  if (n) {
    const automaton = saved(
      'whole.hoa',
      command(['approximate', '--method', 'counter', '-n', n, path], FIX_SECONDS).stdout,
    );
    const isConfirmed = command(['realize', automaton], VERDICT_SECONDS).status === 0;
    return isConfirmed ? 'realizable automaton in a file of its own' : 'realizable, no fix';
  }

  if (fixed.status !== 0 || !/GR\(1\) and realizable/.test(fixed.stderr)) return 'realizable, no fix';
  if (!isOnPath('slugs')) return 'realizable fix';
  const exported = command(
    ['export', '--format', 'slugsin', saved(`fixed${extname(path)}`, fixed.stdout)],
    FIX_SECONDS,
  );
  if (exported.status !== 0) return 'realizable fix, no export';
  const verdict = slugs(saved('fixed.slugsin', exported.stdout), VERDICT_SECONDS);
  return `realizable fix, which slugs ${verdict === undefined ? 'does not finish' : verdict ? 'confirms' : 'CONTRADICTS'}`;
}

export function fixes(pattern = ''): void {
  if (needsCorpus.skip) return;
  const files = [
    ...corpusTable('tlsf', 'expected.tsv').map(({ file, verdict }) => ({
      path: corpusPath('tlsf', file),
      isRealizable: verdict === 'unknown' ? undefined : verdict === 'realizable',
    })),
    ...corpusJson('specs', 'expected.jsonl').map(({ file, realizable }) => ({
      path: corpusPath('specs', file),
      isRealizable: realizable,
    })),
  ].filter(({ path }) => new RegExp(pattern).test(basename(path)));
  const counts: Record<string, number> = {};
  for (const { path, isRealizable } of files) {
    const outcome = outcomeOf(path, isRealizable);
    counts[outcome] = (counts[outcome] ?? 0) + 1;
    if (/no |own|unknown|CONTRADICTS/.test(outcome)) console.log(`${basename(path)}: ${outcome}`);
  }
  console.table(counts);
}
