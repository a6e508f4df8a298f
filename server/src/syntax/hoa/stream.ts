import type { Statement } from '../document';
import { COST, type Reading } from '../reading';
import { readAutomaton, scannerOf } from './parse';
import type { Scanner } from './scanner';
import { refuseIfTooLarge } from './size';

/** Synthesis tools print their verdict before the controller. */
export function isVerdict(scanner: Scanner): boolean {
  return /^(UN)?REALIZABLE$/.test(scanner.source);
}

/** Reads the automata of a .hoa file. */
export function readStream(reading: Reading): Statement[] {
  refuseIfTooLarge(reading.text);
  const statements: Statement[] = [];
  let scanner = scannerOf(reading, 0);
  let isAfterError = false;
  while (!scanner.is('end-of-text')) {
    if (scanner.isHeader('HOA:')) {
      const { automaton, isValid, end } = readAutomaton(reading, scanner.start, false);
      const body = { start: scanner.start, end };
      if (automaton) statements.push({ ...body, role: 'guarantee', body, isValid, automaton });
      scanner = scannerOf(reading, end);
      isAfterError = !isValid;
      continue;
    }
    if (!isAfterError && !scanner.is('--ABORT--') && !isVerdict(scanner)) {
      reading.report(scanner.unexpected("'HOA: v1', which begins an automaton").problem);
      isAfterError = true;
    }
    reading.spend(scanner.start, COST.skipped);
    scanner.advance();
  }
  return statements;
}
