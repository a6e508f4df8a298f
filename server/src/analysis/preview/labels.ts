import type { Marks } from '../../automata/automaton';
import type { Alphabet } from '../../boolean/alphabet';
import { type Bdd, FALSE } from '../../boolean/bdd';
import { support } from '../../boolean/functions';
import { foldFormula } from '../../ltl/formula';
import { guardFormula } from '../../ltl/guard-formula';
import type { Label } from '../../syntax/diagram';
import { printFormula } from '../../syntax/ltl/print';

const LINE_LENGTH = 40;
const MOST_LITERALS = 500;
const LONGEST_TEXT = 4000;

/** How much of a label is drawn. */
export interface Room {
  readonly lines: number;
  readonly marks: number;
}

function formulaText(alphabet: Alphabet, guard: Bdd): string {
  const formula = guardFormula(alphabet, guard);
  // Shared subformulas can make the text exponentially longer than the BDD.
  const literals = foldFormula<number>(formula, (_, counts) => counts.reduce((a, b) => a + b, 0) || 1);
  if (literals <= MOST_LITERALS) return printFormula(formula);
  return `(a condition on ${support(alphabet.bdd, [guard]).length} propositions)`;
}

/** With `outputs`, it reads `inputs / outputs` wherever the two are independent. */
export function guardText(alphabet: Alphabet, guard: Bdd, outputs?: readonly string[]): string {
  if (!outputs || guard === FALSE) return formulaText(alphabet, guard);
  const { bdd, names } = alphabet;
  const without = (isOutput: boolean): Bdd =>
    bdd.exists(
      guard,
      bdd.variableSet([...names.keys()].filter((index) => outputs.includes(names[index]) === isOutput)),
    );
  const [read, written] = [without(true), without(false)];
  if (bdd.and(read, written) !== guard) return formulaText(alphabet, guard);
  return `${formulaText(alphabet, read)} / ${formulaText(alphabet, written)}`;
}

/** Breaks at blanks, after an `|` or `/` if that leaves the line reasonably full. */
function wrapped(text: string, mostLines: number): string[] {
  const lines: string[] = [];
  let rest = [...text];
  while (rest.length > LINE_LENGTH + 4 && lines.length < mostLines - 1) {
    const breakAfter = (signs: string): number =>
      rest.findLastIndex(
        (character, at) => at <= LINE_LENGTH && character === ' ' && (!signs || signs.includes(rest[at - 1])),
      );
    const blank = ['|/', '&,', ''].map(breakAfter).find((at) => at > LINE_LENGTH / 3);
    lines.push(rest.slice(0, blank ?? LINE_LENGTH).join(''));
    rest = rest.slice(blank === undefined ? LINE_LENGTH : blank + 1);
  }
  const last = rest.length > LINE_LENGTH + 4 ? [...rest.slice(0, LINE_LENGTH), '…'] : rest;
  return last.length > 0 ? [...lines, last.join('')] : lines;
}

export function labelOf(text: string, marks: Marks, room: Room): Label {
  const kept = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
  return {
    lines: wrapped(kept, room.lines),
    marks: marks.slice(0, room.marks),
    moreMarks: Math.max(0, marks.length - room.marks),
    full: marks.length > 0 ? `${kept} {${marks.join(' ')}}`.trimStart() : kept,
  };
}
