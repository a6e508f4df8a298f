import type { ReadOptions } from '../language';
import { problem, related } from '../problem';
import { Reading, Refusal, refuseUnreadable } from '../reading';
import { excerpt, locator } from '../text';
import { Cursor, type Token } from '../tokens';
import { callablesIn, FileReader, importsIn, type Syntax } from './syntax/file';
import { tokenize } from './syntax/lexer';
import type { Import } from './syntax/tree';

/** The document, or a file that it imports. */
export interface File extends Syntax {
  /** From the document's folder. The document itself has none. */
  readonly path?: string;
  readonly reading: Reading;
  readonly tokens: readonly Token[];
  readonly imports: readonly (Import & { readonly file?: File })[];
  readonly isCallable: (name: string) => boolean;
}

const DEEPEST_IMPORT = 50;

/** Parses a text and all that it imports. What is wrong with an import is an error at its line. */
export function parseFiles(reading: Reading, { fileName = '', readFile }: ReadOptions): File {
  const ownName = decodeName(fileName.split(/[/\\]/).at(-1)!);
  const known = new Map<string, File>();

  function parse(own: Reading, path: string | undefined, chain: readonly string[]): File {
    refuseUnreadable(own.text);
    const tokens = tokenize(own.text, own);
    const imports = importsIn(tokens).map((line) => {
      const found = load(joined(path ?? '', line.path.text), chain);
      if (typeof found === 'string') own.report(problem('import', line.path, found));
      else if (found.reading.errorCount > 0) {
        const first = found.reading.problems().find(({ severity }) => severity === 'error')!;
        const place = `line ${locator(found.reading.text)(first.start).line} of ${excerpt(line.path.text)}`;
        own.report(
          problem('import', line.path, `${place}: ${first.message}`, {
            related: [related({ ...first, file: found.path }, 'The error is here.')],
          }),
        );
      }
      return { ...line, file: typeof found === 'string' ? undefined : found };
    });
    const callables = new Set(
      [tokens, ...imports.map(({ file }) => file?.tokens ?? [])].flatMap(callablesIn),
    );
    const isCallable = (name: string): boolean => callables.has(name);
    return {
      path,
      reading: own,
      tokens,
      imports,
      isCallable,
      ...new FileReader(new Cursor(tokens), own, isCallable).read(),
    };
  }

  function load(path: string, chain: readonly string[]): File | string {
    // A path that leaves the folder and comes back is caught by the depth.
    if (chain.includes(path) || chain.length > DEEPEST_IMPORT)
      return `the imports go in a circle: ${[...chain.slice(0, 4), path].join(' → ')}`;
    if (known.has(path)) return known.get(path)!;
    if (!/\.spectra$/i.test(path)) return 'only a .spectra file can be imported';
    const text = readFile?.(path);
    if (text === undefined)
      return readFile ? `cannot find ${excerpt(path)}` : 'an import is followed only from a saved file';
    try {
      return known.set(path, parse(new Reading(text), path, [...chain, path])).get(path)!;
    } catch (error) {
      if (error instanceof Refusal) return `cannot read ${excerpt(path)}: ${error.message}`;
      throw error;
    }
  }

  return parse(reading, undefined, [ownName]);
}

/** The document and its imports, direct or not. */
export function allFiles(root: File): File[] {
  const files = new Set([root]);
  for (const { imports } of files) for (const { file } of imports) if (file) files.add(file);
  return [...files];
}

/** An editor gives an address, in which a blank is `%20`. */
function decodeName(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

function joined(from: string, path: string): string {
  const parts = /^[/\\]/.test(path) ? [''] : from.split('/').slice(0, -1);
  for (const part of path.split(/[/\\]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}
