import { join } from 'node:path';
import { installDependencies, readJson } from './dependencies.mjs';
import { ROOT } from './paths.mjs';
import { run } from './run.mjs';

export async function buildProduct() {
  installDependencies();
  const { bundle } = await import('./bundle.mjs');
  await bundle().catch((error) => {
    // esbuild has printed the errors that it knows of.
    if (!error.errors) throw error;
    process.exit(1);
  });
}

/** Packages what was last built as a .vsix in `folder`, and gives its path. */
export function packageExtension(folder = ROOT) {
  const { name, version } = readJson('package.json');
  const packagePath = join(folder, `${name}-${version}.vsix`);
  run(process.execPath, [
    join(ROOT, 'node_modules/@vscode/vsce/vsce'),
    ...['package', '--out', packagePath],
    ...['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'],
  ]);
  return packagePath;
}
