import type { Marks } from '../../automata/automaton';
import type { Alphabet } from '../../boolean/alphabet';
import { type Bdd, FALSE, not } from '../../boolean/bdd';
import { leastModel, support } from '../../boolean/functions';
import { printFormula } from '../../languages/notation';
import { comparisonText, guardWithValues } from '../../languages/values';
import { foldFormula } from '../../ltl/formula';
import type { Label } from './diagram';

const LINE_LENGTH = 40;
const MOST_CASES = 8;
const MOST_LITERALS = 500;
const LONGEST_TEXT = 4000;
/** For a guard that only spare codes meet. */
const NO_VALUE = '(out of range)';

/** How much of a label is drawn. */
export interface Room {
  readonly lines: number;
  readonly marks: number;
}

function formulaText(alphabet: Alphabet, guard: Bdd): string {
  const formula = guardWithValues(alphabet, guard);
  if (formula.op === 'false' && guard !== FALSE) return NO_VALUE;
  // Shared subformulas can make the text exponentially longer than the BDD.
  const literals = foldFormula<number>(formula, (_, counts) => counts.reduce((a, b) => a + b, 0) || 1);
  if (literals <= MOST_LITERALS) return printFormula(formula, { quoted: comparisonText });
  return `(a condition on ${support(alphabet.bdd, [guard]).length} propositions)`;
}

/** The guard as `inputs / outputs`, once for each way to answer; nothing if there are many ways. */
function mealyCases(alphabet: Alphabet, guard: Bdd, outputNames: readonly string[]): string[] {
  const { bdd, names } = alphabet;
  const [inputs, outputs] = [false, true].map((isOutput) =>
    [...names.keys()].filter((index) => outputNames.includes(names[index]) === isOutput),
  );
  const cases: string[] = [];
  for (let rest = guard; rest !== FALSE;) {
    if (cases.length === MOST_CASES) return [];
    const holding = new Set(leastModel(bdd, rest));
    const oneInput = bdd.andAll(
      inputs.map((each) => (holding.has(each) ? bdd.variable(each) : not(bdd.variable(each)))),
    );
    const answer = bdd.andExists(guard, oneInput, bdd.variableSet(inputs));
    const answeredSo = bdd.forall(not(bdd.xor(guard, answer)), bdd.variableSet(outputs));
    cases.push(`${formulaText(alphabet, answeredSo)} / ${formulaText(alphabet, answer)}`);
    rest = bdd.and(rest, not(answeredSo));
  }
  return cases;
}

/** One formula or, for a Mealy machine with these `outputs`, a few cases. */
export function guardTexts(alphabet: Alphabet, guard: Bdd, outputs?: readonly string[]): string[] {
  const cases = outputs ? mealyCases(alphabet, guard, outputs) : [];
  return cases.length > 0 ? cases : [formulaText(alphabet, guard)];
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

/** Each text begins a line. */
export function labelOf(texts: readonly string[], marks: Marks, room: Room): Label {
  const kept = texts.map((text) => (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text));
  return {
    lines: kept.flatMap((text) => wrapped(text, room.lines)),
    marks: marks.slice(0, room.marks),
    moreMarks: Math.max(0, marks.length - room.marks),
    full: (kept.join('; ') + (marks.length > 0 ? ` {${marks.join(' ')}}` : '')).trimStart(),
  };
}
