import type { Statement } from '../document';
import { between, problem } from '../problem';
import type { Reading } from '../reading';
import type { UnitHeading } from './statements';

/** One guarantee that says: the assumptions among the statements imply the others. */
export function asImplication(statements: readonly Statement[], reading: Reading): Statement {
  const last = statements.at(-1)!;
  const body = between(statements[0], last.body);
  const whole = { ...between(statements[0], last), role: 'guarantee', body } as const;
  const embedded = statements.find(({ automaton }) => automaton);
  if (embedded) {
    const message = 'an automaton is not supported inside a unit that has assumptions of its own';
    reading.report(problem('unsupported', embedded.automaton!.headers[0], message));
  }
  if (embedded || statements.some(({ isValid }) => !isValid)) return { ...whole, isValid: false };
  const assumed = statements.map(({ role }) => role === 'assume');
  const args = statements.map(({ formula }) => formula!);
  return { ...whole, isValid: true, formula: { ...body, op: 'unit', assumed, args } };
}

/** In Acacia+, the assumptions of a unit hold for that unit alone. */
export function withUnitsJoined(
  statements: readonly Statement[],
  headings: readonly UnitHeading[],
  reading: Reading,
): Statement[] {
  const units: Statement[][] = [[], ...headings.map(() => [])];
  let index = 0;
  for (const statement of statements) {
    while (index < headings.length && headings[index].start < statement.start) index++;
    units[index].push(statement);
  }
  if (units.filter((unit) => unit.length > 0).length <= 1) return [...statements];
  return units.flatMap((unit, at) => {
    const joined = unit.some(({ role }) => role === 'assume') ? [asImplication(unit, reading)] : unit;
    return at === 0 ? joined : joined.map((statement) => ({ ...statement, name: headings[at - 1].name }));
  });
}
