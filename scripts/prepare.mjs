// npm runs this after `npm install` here, before `npm pack`, and in its clone of a git URL.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readJson } from './lib/dependencies.mjs';
import { ROOT } from './lib/paths.mjs';
import { buildProduct } from './lib/product.mjs';

/**
 * In `npm install --global <git URL>`, npm replaces the folder that it is about to unpack into by a
 * link to its temporary clone, and then deletes the clone. This puts the folder back.
 */
function restoreGlobalFolder() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isStillLinking } = process.env;
  if (!prefix || isStillLinking || !basename(ROOT).startsWith('git-clone')) return;
  const modules = process.platform === 'win32' ? 'node_modules' : 'lib/node_modules';
  const folder = join(prefix, modules, readJson('package.json').name);
  if (!existsSync(folder) || realpathSync(folder) !== realpathSync(ROOT)) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

await buildProduct();
restoreGlobalFolder();
