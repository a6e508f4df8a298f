// The command's entry. It loads the command from the bytecode that the build left, which halves the start-up.
// V8 refuses bytecode of another version, and then compiles the source as usual.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

function bytecode(): Buffer | undefined {
  try {
    return readFileSync(join(__dirname, 'command.bytecode'));
  } catch {
    return undefined;
  }
}

const filename = join(__dirname, 'command.js');
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData: bytecode() });
// A script has no `import()` of its own.
const importBeside = (name: string): Promise<unknown> => import(pathToFileURL(join(__dirname, name)).href);
script.runInThisContext()(require, __dirname, importBeside);
