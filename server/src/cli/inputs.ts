import { createReadStream, existsSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { LIMITS } from '../base/limits';
import { decode } from '../syntax/decode';
import type { ParsedDocument } from '../syntax/document';
import { languageOf, parseDocument } from '../syntax/parse';
import type { Severity } from '../syntax/problem';
import { EXIT, noteExit } from './exit';
import { type LineAndColumn, locator } from './lines';

/** Reading stops here, so that an endless stream gets the parser's refusal of a text that is too long. */
const MOST_BYTES = 3 * LIMITS.characters + 3;

export interface Input {
  /** For messages: the path, `<stdin>` or `<formula>`. */
  readonly name: string;
  readonly document: ParsedDocument;
  readonly locate: (offset: number) => LineAndColumn;
}

export function inputOfText(name: string, text: string, fileName?: string, part?: string): Input {
  const document = parseDocument(text, { language: languageOf(text, fileName), fileName, part });
  return { name, document, locate: locator(text) };
}

/** Reads a file with the .part file beside it, or `-`. If it cannot, it says why and gives `undefined`. */
export async function readInput(path: string): Promise<Input | undefined> {
  try {
    if (path === '-') return inputOfText('<stdin>', await readText(process.stdin));
    const partPath = path.replace(/\.ltl$/i, '.part');
    const hasPart = partPath !== path && existsSync(partPath);
    const part = hasPart ? await readText(createReadStream(partPath)) : undefined;
    return inputOfText(path, await readText(createReadStream(path)), path, part);
  } catch (error) {
    const { errno, path: failed = path } = error as NodeJS.ErrnoException;
    if (errno === undefined) throw error;
    console.error(`${failed}: error: cannot read it: ${getSystemErrorMap().get(errno)?.[1] ?? error}`);
    noteExit(EXIT.no);
    return undefined;
  }
}

async function readText(stream: AsyncIterable<Buffer>): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    if ((size += chunk.length) > MOST_BYTES) break;
  }
  return decode(Buffer.concat(chunks));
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
