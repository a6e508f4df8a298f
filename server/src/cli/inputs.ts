import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { decode, encodeLike } from '../languages/decode';
import type { Language, ReadOptions, SourceDocument } from '../languages/language';
import { languageNamed, languageOf } from '../languages/list';
import type { Severity } from '../languages/problem';
import { type LineAndColumn, locator } from '../languages/text';
import { EXIT, noteExit } from './exit';
import { readBytes, readPath, readText } from './files';
import type { InputOptions } from './options';

export interface Input {
  /** For messages: the path, `<stdin>` or `<formula>`. */
  readonly name: string;
  readonly document: SourceDocument;
  /** The bytes for a text, in the encoding that this one came in. */
  readonly encode: (text: string) => Uint8Array;
  readonly locate: (offset: number) => LineAndColumn;
}

export function inputOfText(
  name: string,
  text: string,
  options: ReadOptions = {},
  language = languageOf(text, options.fileName),
): Input {
  return {
    name,
    document: language.read(text, options),
    locate: locator(text),
    encode: (result) => Buffer.from(result),
  };
}

function inputOfBytes(
  name: string,
  bytes: Buffer,
  options: ReadOptions,
  language?: Language,
): Input | undefined {
  const input = inputOfText(name, decode(bytes), options, language);
  const { parameters = [], problems } = input.document;
  const unknown = Object.keys(options.parameters ?? {}).find(
    (given) => !parameters.some((each) => each.name === given),
  );
  if (unknown === undefined || problems.some(({ severity }) => severity === 'error'))
    return { ...input, encode: (text) => encodeLike(bytes, text) };
  console.error(
    printable(
      `${name}: error: it has no parameter ${unknown}${parameters.length > 0 ? `, only ${parameters.map((each) => each.name).join(', ')}` : ''}`,
    ),
  );
  return void noteExit(EXIT.usage);
}

/** Reads a file with the .part file beside it, or `-`. If it cannot, it says why and gives `undefined`. */
export async function readInput(
  path: string,
  { language, parameter: parameters }: Pick<InputOptions, 'language' | 'parameter'>,
): Promise<Input | undefined> {
  try {
    if (path === '-')
      return inputOfBytes(
        '<stdin>',
        await readBytes(process.stdin),
        { parameters, readFile: readText },
        languageNamed(language),
      );
    const partPath = path.replace(/\.ltl$/i, '.part');
    const hasPart = partPath !== path && existsSync(partPath);
    const part = hasPart ? decode(await readPath(partPath)) : undefined;
    return inputOfBytes(path, await readPath(path), {
      fileName: path,
      part,
      parameters,
      readFile: (other) => readText(resolve(dirname(path), other)),
    });
  } catch (error) {
    const { errno, path: failed = path } = error as NodeJS.ErrnoException;
    if (errno === undefined) throw error;
    console.error(`${failed}: error: cannot read it: ${getSystemErrorMap().get(errno)?.[1] ?? error}`);
    noteExit(EXIT.no);
    return undefined;
  }
}

export function placeOf(input: Input, offset: number): string {
  const { line, column } = input.locate(offset);
  return `${input.name}:${line}:${column}`;
}

interface Message {
  readonly start: number;
  readonly severity: Severity;
  readonly message: string;
  readonly code: string;
}

export function formatDiagnostic(input: Input, { start, severity, message, code }: Message): string {
  return `${placeOf(input, start)}: ${severity}: ${printable(message)} [${code}]`;
}

/** Users' names are in our messages, and must not steer the terminal or break the line. */
export function printable(message: string): string {
  return message.replace(
    /\p{Cc}/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function noteErrors(messages: readonly Message[]): void {
  for (const { severity, code } of messages) {
    if (severity === 'error') noteExit(code === 'limit' ? EXIT.budget : EXIT.no);
  }
}
