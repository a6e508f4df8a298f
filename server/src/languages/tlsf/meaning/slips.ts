// What TLSF accepts, or nearly, and its writers seldom mean.

import { postorder } from '../../../base/fold';
import { type Formula, isTemporal, operandsOf } from '../../../ltl/formula';
import {
  between,
  type Fix,
  insertion,
  parentheses,
  problem,
  type Problem,
  related,
  replacement,
  type Span,
} from '../../problem';
import type { Reading } from '../../reading';
import { counted, excerpt, textOf } from '../../text';
import { itemInsertion, itemRemoval } from '../syntax/edits';
import type { Token } from '../../tokens';
import { INFIX, isLogical } from '../syntax/operators';
import {
  type Binder,
  type Entry,
  type Enumeration,
  type Expression,
  type ExpressionOf,
  expressionsIn,
  type Name,
  type Section,
} from '../syntax/tree';
import type { Bus } from './values';

const TEMPORAL_LEVEL = INFIX.get('W')!.level;
const levelOf = (operator: Span, text: string): number => INFIX.get(textOf(text, operator))!.level;

/** Who would group two operators without parentheses the other way, if anyone. */
function otherReaders(
  outer: ExpressionOf<'infix'>,
  inner: ExpressionOf<'infix'>,
  text: string,
): string | undefined {
  const isLeft = inner === outer.args[0];
  if (outer.op === 'divide' || outer.op === 'modulo') return isLeft ? undefined : 'most languages';
  if (!isLogical(outer.op) || !isLogical(inner.op) || levelOf(outer.operator, text) > TEMPORAL_LEVEL)
    return undefined;
  // Spot has the binary temporal operators on one level, tighter than the Boolean ones, and groups them to the right.
  return isLeft || levelOf(inner.operator, text) > TEMPORAL_LEVEL ? 'Spot' : undefined;
}

export function checkGrouping(root: Expression, reading: Reading): void {
  const { text } = reading;
  for (const outer of expressionsIn(root)) {
    if (outer.kind === 'big') checkBigOperator(outer, reading);
    if (outer.kind !== 'infix') continue;
    const clashing = outer.args.filter(
      (inner): inner is ExpressionOf<'infix'> =>
        inner.kind === 'infix' && otherReaders(outer, inner, text) !== undefined,
    );
    if (clashing.length === 0) continue;
    const [inner] = clashing;
    const isLeft = inner === outer.args[0];
    const [first, second] = isLeft ? [inner.operator, outer.operator] : [outer.operator, inner.operator];
    const [one, two] = [textOf(text, first), textOf(text, second)];
    const readings = [`(a ${one} b) ${two} c`, `a ${one} (b ${two} c)`];
    const [ours, theirs] = isLeft ? readings : readings.reverse();
    const nearestOperand = (side: Expression, index: 0 | 1): Expression => {
      while (
        side.kind === 'infix' &&
        (side === inner ||
          otherReaders(outer, side, text) ||
          (isLogical(side.op) && levelOf(side.operator, text) > TEMPORAL_LEVEL))
      )
        side = side.args[index];
      return side;
    };
    const fixes = [
      parentheses(`Add parentheses, as in ${ours}`, clashing),
      parentheses(`Group it the other way, as ${theirs}`, [
        between(nearestOperand(outer.args[0], 1), nearestOperand(outer.args[1], 0)),
      ]),
    ];
    reading.report(
      problem(
        'ambiguous-grouping',
        between(first, second),
        `a ${one} b ${two} c is read as ${ours} in TLSF, but as ${theirs} by ${otherReaders(outer, inner, text)}`,
        { fixes },
      ),
    );
  }
}

function checkBigOperator({ operator }: ExpressionOf<'big'>, reading: Reading): void {
  const spelling = textOf(reading.text, operator);
  const report = (message: string, better: string): void =>
    reading.report(
      problem('syfco-differs', operator, message, {
        fixes: [replacement(`Change to '${better}', which both read alike`, operator, better)],
      }),
    );
  if (spelling === 'CUP')
    report('CUP[…] is the union, as TLSF defines it; syfco reads it as the intersection', '(+)');
  if (spelling === '(*)')
    report('(*)[…] is the intersection, as TLSF defines it; syfco does not read it', 'CAP');
}

/** syfco takes a run of signs for one operator, and an operator's letter for part of a name. */
export function checkBlanks(tokens: readonly Token[], reading: Reading): void {
  const message = 'syfco needs a blank after this operator';
  tokens.forEach((token, index) => {
    const next = tokens[index + 1];
    if (next?.start !== token.end || next.kind === 'end') return;
    const isGlued =
      token.role === 'infix'
        ? /^[-!&|<>=/\\[+*%():~,.]/.test(next.text) && token.text !== '=' && token.text !== '..'
        : token.role === 'prefix' && token.kind === 'word' && next.text !== '(' && next.text !== '[';
    if (isGlued)
      reading.report(
        problem('syfco-differs', token, message, {
          severity: 'hint',
          fixes: [{ title: 'Add the blanks', edits: [insertion(token.end, ' ')] }],
        }),
        true,
      );
  });
}

/** INITIALLY and PRESET speak of the first step alone. */
export function checkInitial(entry: Entry, formula: Formula, main: Section, reading: Reading): void {
  if (entry.clause.scope !== 'initial' || !postorder(formula, operandsOf).some(isTemporal)) return;
  const [section, headings] =
    entry.clause.role === 'assume'
      ? ['INITIALLY', ['ASSUME', 'ASSUMPTIONS']]
      : ['PRESET', ['GUARANTEE', 'GUARANTEES']];
  const edits = [
    itemRemoval(reading.text, entry),
    itemInsertion(reading, main, headings, textOf(reading.text, entry.body)),
  ];
  const message = `${section} is for formulas without temporal operators; this one is read as it stands, outside the implication between assumptions and guarantees`;
  reading.report(
    problem('temporal-initial', entry.body, message, {
      fixes: [{ title: `Move it to ${headings[0]}`, edits }],
    }),
  );
}

/** `binders` are those of the variables in the index. */
export function outOfRange(
  expression: ExpressionOf<'index'>,
  at: number,
  { signal, atoms }: Bus,
  binders: readonly Binder[],
  text: string,
): Problem {
  const {
    name,
    args: [index],
  } = expression;
  const fixes: Fix[] = [];
  const binder = binders.find((each) => 'high' in each);
  if (binder && at === atoms.length) {
    const { includesHigh, upperSign, high } = binder;
    const edit = includesHigh ? { ...between(upperSign, upperSign), text: '<' } : insertion(high.end, ' - 1');
    fixes.push({ title: `End the range of ${binder.name.text} one earlier`, edits: [edit] });
  }
  if (binder && at === -1)
    fixes.push({
      title: `Begin the range of ${binder.name.text} one later`,
      edits: [insertion(binder.low.end, ' + 1')],
    });
  if (index.kind === 'number' && atoms.length > 0)
    fixes.push(replacement(`Change to the last index, ${atoms.length - 1}`, index, `${atoms.length - 1}`));
  else if (atoms.length > 0)
    fixes.push(
      replacement('Wrap the index around', index, `(${textOf(text, index)}) % (SIZEOF ${name.text})`),
    );
  if (signal.width?.kind === 'number' && at > 0)
    fixes.push(replacement(`Widen ${signal.name.text} to ${at + 1} signals`, signal.width, `${at + 1}`));
  const range = atoms.length > 0 ? `its indices go from 0 to ${atoms.length - 1}` : 'it has no signals';
  return problem(
    'index-range',
    expression,
    `the index ${at} is out of range for ${excerpt(signal.name.text)}: ${range}`,
    { related: [related(signal, 'the bus is declared here')], fixes },
  );
}

/** Reports patterns of another width and values that overlap. Gives whether every valuation is a value. */
export function checkEnumeration({ values }: Enumeration, reading: Reading): boolean {
  const patterns = values.flatMap((value) => value.patterns);
  const width = patterns[0].text.length;
  let count = 0n;
  patterns.forEach((pattern, index) => {
    reading.spend(pattern.start, (index * width) / 50);
    const overlaps = ({ text }: Name): boolean =>
      [...text].every((bit, at) => bit === pattern.text[at] || bit === '*' || pattern.text[at] === '*');
    const earlier = patterns.slice(0, index).find(overlaps);
    if (pattern.text.length !== width)
      reading.report(
        problem(
          'type',
          pattern,
          `this pattern has ${counted(pattern.text.length, 'signal')}, and the first has ${width}`,
        ),
      );
    else if (earlier)
      reading.report(
        problem('duplicate-name', pattern, 'this pattern overlaps an earlier one', {
          related: [related(earlier, 'the earlier one')],
        }),
      );
    count += 1n << BigInt(pattern.text.split('*').length - 1);
  });
  return count === 1n << BigInt(width);
}
