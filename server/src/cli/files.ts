import { createReadStream, readFileSync, statSync } from 'node:fs';
import { MOST_BYTES, decode } from '../languages/decode';

/** The text of a plain file, or `undefined` if there is none or it is too large. */
export function readText(path: string): string | undefined {
  try {
    return isPlain(path) ? decode(readFileSync(path)) : undefined;
  } catch {
    return undefined;
  }
}

/** A pipe or a device may be endless, so only a plain file is read at once. That spares loading Node's streams. */
export async function readPath(path: string): Promise<Buffer> {
  return isPlain(path) ? readFileSync(path) : readBytes(createReadStream(path));
}

/** Reading stops early, so that an endless stream gets the parser's refusal of a text that is too long. */
export async function readBytes(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    if ((size += chunk.length) > MOST_BYTES) break;
  }
  return Buffer.concat(chunks);
}

function isPlain(path: string): boolean {
  const stats = statSync(path);
  return stats.isFile() && stats.size <= MOST_BYTES;
}
