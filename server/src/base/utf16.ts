/** Few enough to be the arguments of one call. */
const UNITS_AT_ONCE = 8192;

/** Unlike a `TextDecoder`, it keeps a lone surrogate, so that offsets stay as they are. */
export function fromCodeUnits(units: Uint16Array | Uint8Array): string {
  const pieces: string[] = [];
  for (let start = 0; start < units.length; start += UNITS_AT_ONCE)
    pieces.push(Reflect.apply(String.fromCharCode, undefined, units.subarray(start, start + UNITS_AT_ONCE)));
  return pieces.join('');
}

export function toCodeUnits(text: string): Uint16Array<ArrayBuffer> {
  const units = new Uint16Array(text.length);
  for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);
  return units;
}
