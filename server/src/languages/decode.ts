import { LIMITS } from '../base/limits';
import { fromCodeUnits, toCodeUnits } from '../base/utf16';

/** A file with more is too long in every encoding. */
export const MOST_BYTES = 3 * LIMITS.characters + 3;

// What Windows-1252 has at 0x80 to 0x9F. Node's own decoder gives Latin-1 there in some versions.
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const SAMPLE_BYTES = 1024;

/** UTF-8 or UTF-16, with or without a byte-order mark; anything else is taken for Windows-1252. */
export function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const units = new Uint16Array(bytes.length >> 1).map((_, at) =>
      view.getUint16(2 * at, order === 'little'),
    );
    return fromCodeUnits(units).replace(/^\ufeff/, '');
  }
  return (
    asUtf8(bytes) ??
    fromCodeUnits(bytes).replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80])
  );
}

/** With a byte-order mark it is UTF-8 even if some bytes are not. */
function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: !hasUtf8Mark(bytes) }).decode(bytes);
  } catch {
    return undefined;
  }
}

function utf16Order(bytes: Uint8Array): 'little' | 'big' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
  // Without a mark, ASCII shows the order: every other byte is zero.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index & 1] += Number(byte === 0)));
  if (4 * Math.abs(zeros[0] - zeros[1]) <= sample.length / 2) return undefined;
  return zeros[1] > zeros[0] ? 'little' : 'big';
}

/** The text in the encoding that `decode` finds in `model`, with its byte-order mark if it has one. */
export function encodeLike(model: Uint8Array, text: string): Uint8Array {
  const order = utf16Order(model);
  if (order) {
    const units = toCodeUnits((model[0] + model[1] === 0xff + 0xfe ? '\ufeff' : '') + text);
    const view = new DataView(units.buffer);
    units.forEach((unit, at) => view.setUint16(2 * at, unit, order === 'little'));
    return new Uint8Array(units.buffer);
  }
  if (asUtf8(model) !== undefined)
    return new TextEncoder().encode((hasUtf8Mark(model) ? '\ufeff' : '') + text);
  const narrow = text.replace(/[^\0-\xff]/g, (character) =>
    String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character)),
  );
  return new Uint8Array(toCodeUnits(narrow));
}

function hasUtf8Mark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}
