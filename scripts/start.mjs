// Opens the samples with the extension loaded: in desktop VS Code if there is one, else in the embedded one.
import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { serveVsCode } from './lib/embedded-vscode.mjs';
import { CACHE, ROOT } from './lib/paths.mjs';
import { buildProduct, packageExtension } from './lib/product.mjs';
import { findOnPath } from './lib/programs.mjs';
import { runCommand } from './lib/run.mjs';

const { values: options } = parseArgs({
  options: { embedded: { type: 'boolean' }, port: { type: 'string', default: '8383-8483' } },
});
const samples = join(ROOT, 'samples');
const firstSample = join(samples, 'start-here.ltl');
const desktop = options.embedded ? undefined : findOnPath('code');

await buildProduct();
if (desktop) {
  runCommand(desktop, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, samples, firstSample], {
    stdio: 'inherit',
  });
  console.log('Omega Lasso is opening in VS Code.');
} else {
  const checkout = createHash('sha256').update(ROOT).digest('hex').slice(0, 8);
  const profile = join(CACHE, `profile-${checkout}`);
  mkdirSync(profile, { recursive: true });
  const server = await serveVsCode({ profile, vsix: packageExtension(profile), port: options.port });
  console.log(
    `Open this address in a browser. Ctrl+C stops the server.\n\n  ${server.address(samples, { openFile: firstSample })}\n`,
  );
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.stop());
  await server.exited;
}
