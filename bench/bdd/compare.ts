import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { folderWith } from '../../test/support/built';
import { quantile } from '../support/statistics';
import { pinned } from '../support/pinned';
import { PROGRAMS } from './programs';

const RUNS = 3;

/** Our BDD package alone, beside CUDD if `OMEGA_LASSO_CUDD` names a prefix with its `include` and `lib`. */
export function bdd(): void {
  const folder = folderWith({});
  const [script, binary] = [join(folder, 'interpreter.js'), join(folder, 'interpreter')];
  buildSync({
    entryPoints: [join(__dirname, 'interpreter.ts')],
    bundle: true,
    platform: 'node',
    outfile: script,
  });
  const packages: Record<string, string[]> = { ours: [process.execPath, script] };
  const prefix = process.env.OMEGA_LASSO_CUDD;
  if (prefix) {
    const source = join(__dirname, 'interpreter.c');
    execFileSync('cc', [
      '-O3',
      `-I${prefix}/include`,
      source,
      `${prefix}/lib/libcudd.a`,
      '-lm',
      '-o',
      binary,
    ]);
    packages.CUDD = [binary];
  }
  const rows = Object.entries(PROGRAMS).flatMap(([program, assemble]) => {
    const input = assemble().join(' ');
    return Object.entries(packages).map(([name, command]) => {
      const runs = Array.from({ length: RUNS }, () => pinned(command, 30, input));
      const printed = runs.map(({ stdout }) => stdout.split(' ').map(Number));
      const milliseconds = printed.map(([seconds]) => 1000 * seconds);
      const [[, nodes]] = printed;
      return {
        program,
        package: name,
        nodes,
        ms: quantile(milliseconds, 0.5),
        MB: Math.round(runs[0].megabytes),
      };
    });
  });
  console.table(rows);
}
