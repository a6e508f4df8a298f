import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { installDependencies, readJson } from './dependencies.mjs';
import { ROOT } from './paths.mjs';
import { run } from './run.mjs';

const FOR_NPM_ONLY = /^dist.(cli|command|library)\b/;

export async function buildProduct() {
  installDependencies();
  const { bundle } = await import('./bundle.mjs');
  await bundle().catch((error) => {
    // esbuild has printed the errors that it knows of.
    if (!error.errors) throw error;
    process.exit(1);
  });
}

/** Packages what was last built as a .vsix in `folder`, with any `changes` to its manifest, and gives its path. */
export function packageExtension(folder = ROOT, changes = {}) {
  const manifest = readJson('package.json');
  const packagePath = resolve(folder, `${manifest.name}-${manifest.version}.vsix`);
  // vsce and npm read one list of files, so the extension is packaged from a copy without those of the command and the library.
  const cwd = mkdtempSync(join(tmpdir(), 'omega-lasso-'));
  try {
    const filter = (path) => !FOR_NPM_ONLY.test(relative(ROOT, path));
    for (const name of [...manifest.files, 'README.md'])
      cpSync(join(ROOT, name), join(cwd, name), { recursive: true, filter });
    writeFileSync(
      join(cwd, 'package.json'),
      JSON.stringify(
        { ...manifest, bin: undefined, exports: undefined, imports: undefined, ...changes },
        null,
        2,
      ),
    );
    const options = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
    run(
      process.execPath,
      [join(ROOT, 'node_modules/@vscode/vsce/vsce'), 'package', '--out', packagePath, ...options],
      { cwd },
    );
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
  return packagePath;
}
