// Where legal Spectra means something else than it seems to.
import { postorder } from '../../../base/fold';
import { constantOf } from '../../../model/arithmetic';
import {
  between,
  insertion,
  parentheses,
  problem,
  type ProblemDetails,
  replacement,
  type Span,
} from '../../problem';
import type { Reading } from '../../reading';
import { excerpt, textOf } from '../../text';
import type { File } from '../files';
import { LEVELS } from '../syntax/expression';
import {
  type Constraint,
  type Counter,
  type Declaration,
  type Expression,
  expressionsOf,
  operandsIn,
  partsOf,
  type Regular,
  regularsOf,
  withoutGroups,
} from '../syntax/tree';
import { isLate, type Meaning, patternUse } from './constraints';
import type { Evaluator } from './evaluator';
import { Fault } from './operations';
import { HOLDS, type Value } from './values';

const HINT: ProblemDetails = { severity: 'hint' };
const NOTE: ProblemDetails = { severity: 'information' };

/** For an outer and an inner operator without parentheses between them: what other languages would do. */
function surprise(outer: string, inner: string, side: number): string | undefined {
  if (outer === '->' && inner === '<->') return "'<->' binds tighter than '->' in Spectra";
  if (outer !== inner && LEVELS[outer] === LEVELS['|'] && LEVELS[inner] === LEVELS['|'])
    return "'|' and 'xor' share one level, and group to the left";
  if (outer === 'mod' && (LEVELS[inner] === LEVELS['+'] || (side === 1 && LEVELS[inner] === LEVELS['*'])))
    return `'mod' binds looser than '${inner}' in Spectra`;
  return (inner === 'S' || inner === 'T') && LEVELS[outer] >= LEVELS['|'] && LEVELS[outer] < LEVELS.S
    ? `'${inner}' binds tighter than '${outer}' in Spectra`
    : undefined;
}

export function checkText({ reading, imports, declarations }: File): void {
  const { text } = reading;
  for (const { start } of reading.comments)
    if (/^[\w)\]]--[\w(]/.test(text.slice(start - 1, start + 3))) {
      const at = { start, end: start + 2 };
      reading.report(
        problem('trap', at, "'--' begins a comment, so the rest of this line is not read", {
          fixes: [replacement("Write '- -'", at, ' - -'), replacement('Make it a plain comment', at, ' // ')],
        }),
      );
    }
  for (const { path, file } of imports)
    if (file?.declarations.some(({ kind }) => kind === 'constraint'))
      reading.report(
        problem(
          'trap',
          path,
          'an import brings no assumptions and no guarantees, so those of this file do not count',
          NOTE,
        ),
      );
  for (const declaration of declarations) {
    for (const part of expressionsOf(declaration).flatMap(partsOf)) checkGrouping(part, reading);
    for (const part of regularsOf(declaration).flatMap((root) => postorder(root, operandsIn)))
      checkRegular(part, reading);
    if (declaration.kind === 'counter') checkCounter(declaration, reading);
  }
}

function checkGrouping(part: Expression, reading: Reading): void {
  if (part.kind !== 'infix') return;
  if (part.op === 'T')
    reading.report(
      problem('trap', part.sign, "'a T b' is weak since, '(a S b) | H a'; it is not the dual of since", NOTE),
    );
  part.args.forEach((operand, side) => {
    const reason = operand.kind === 'infix' && surprise(part.op, operand.op, side);
    const keep = parentheses('Keep this meaning, and show it', [operand]);
    if (reason) {
      const other =
        side === 0 ? between(operand.args[1], part.args[1]) : between(part.args[0], operand.args[0]);
      reading.report(
        problem('ambiguous-grouping', operand, `${reason}, so this is grouped by itself`, {
          fixes: [keep, parentheses('Group it the other way', [other])],
        }),
      );
    } else if (
      side === 0 &&
      operand.kind === 'ltl' &&
      operand.args.length === 1 &&
      (part.op === '&' || part.op === '|') &&
      !partsOf(part.args[1]).some(({ kind }) => kind === 'ltl')
    )
      reading.report(
        problem(
          'ambiguous-grouping',
          operand,
          `as in LTL, ${excerpt(operand.op)} ends before the '${part.op}', though a keyword of Spectra would reach further`,
          {
            guess: `${operand.op} covers only the operand after it`,
            fixes: [keep, parentheses('Let it cover both', [between(operand.args[0], part.args[1])])],
          },
        ),
      );
    if (
      (part.op === '=' || part.op === '!=') &&
      operand.kind === 'constant' &&
      /^[A-Z]/.test(textOf(reading.text, operand))
    )
      reading.report(
        problem(
          'tools-differ',
          operand,
          `Spectra's own tools compare only with ${operand.value} in lower case`,
          { fixes: [replacement(`Write ${operand.value}`, operand, `${operand.value}`)] },
        ),
      );
  });
}

function checkRegular(part: Regular, reading: Reading): void {
  const [left] = part.args;
  const ranks = ['or', 'and', 'then'];
  if (!ranks.includes(left?.kind) || ranks.indexOf(left.kind) >= ranks.indexOf(part.kind)) return;
  reading.report(
    problem(
      'ambiguous-grouping',
      left,
      "concatenation, '|' and '&' share one level and group to the left, so this is grouped by itself",
      {
        fixes: [
          parentheses('Keep this meaning, and show it', [left]),
          parentheses('Group it the other way', [between(left.args[1], part.args[1])]),
        ],
      },
    ),
  );
}

function checkCounter({ name, lines, events, limits }: Counter, reading: Reading): void {
  const note = (at: Span, message: string): void => reading.report(problem('trap', at, message, NOTE));
  if (lines.length === 0)
    note(name, 'this counter has no initial condition, so the system picks its first value');
  if (events.inc && !limits.overflow)
    note(events.inc, "without 'overflow: keep' or 'modulo', to count past the top leaves the system no move");
  if (events.dec && !limits.underflow)
    note(
      events.dec,
      "without 'underflow: keep' or 'modulo', to count past the bottom leaves the system no move",
    );
  if (events.reset && (events.inc ?? events.dec))
    reading.report(
      problem(
        'trap',
        events.reset,
        "'reset' has no priority: in a step where the counter also counts, the system has no move unless both agree",
        HINT,
      ),
    );
}

export function checkConstraint(
  constraint: Constraint,
  meaning: Meaning,
  evaluator: Evaluator,
  reading: Reading,
): void {
  const { role, line, trigger } = constraint;
  const warn = (at: Span, message: string, details?: ProblemDetails): void =>
    reading.report(problem('trap', at, message, details));
  if (meaning.isVoid)
    warn(trigger!.right, 'the right side matches the empty word, so this trigger asks nothing');
  else if (trigger?.left && isAnchored(trigger.left))
    warn(trigger.left, 'the left side must match from the first state on, and again right after each round', {
      ...NOTE,
      fixes: [
        {
          title: 'Let it match at any time',
          edits: [insertion(trigger.left.start, '[true]* ('), insertion(trigger.left.end, ')')],
        },
      ],
    });
  if (!line || patternUse(line, evaluator)) return;
  const { form, keyword, body } = line;
  const holds = meaning.holds.get(line) ?? 0;
  const inner = withoutGroups(body);
  if (!form) {
    const isRule = inner.kind === 'infix' && inner.op === '->';
    const fixes = [
      ['in the first state', 'ini'],
      ['always', 'alw'],
    ].map(([when, word]) => ({
      title: `It holds ${when}: write '${word}'`,
      edits: [insertion(line.start, `${word} `)],
    }));
    warn(body, 'without a keyword, this speaks of the first state only', { ...(!isRule && HINT), fixes });
  } else if (form === 'G' && !isLate(holds, role))
    warn(
      keyword!,
      "without 'next', this is checked only one step after the state that it reads; 'alw' binds a state as it is chosen",
      { ...HINT, fixes: [replacement("Write 'alw'", keyword!, 'alw')] },
    );
  else if (form === 'alw' && isLate(holds, role) && !(holds & HOLDS.next))
    warn(
      keyword!,
      "this assumption names a variable of the system, so 'alw' is just 'G' here, and is checked one step late",
      NOTE,
    );
  else if (form === 'GF' && inner.kind === 'quantifier' && inner.op === 'forall')
    warn(
      between(keyword!, inner.binder),
      `this is one justice: all must hold in the same state. For one each, write 'label{${textOf(reading.text, inner.binder.type!)} ${inner.binder.name.text}}: GF …'`,
    );
  else if (form === 'GF' && inner.kind === 'next' && inner.args[0].kind === 'name')
    reading.report(
      problem(
        'tools-differ',
        inner,
        "Spectra's own tools refuse 'next' in a justice, where it changes nothing",
        { fixes: [replacement("Leave out 'next'", inner, textOf(reading.text, inner.args[0]))] },
      ),
    );
  if ((form === 'G' || form === 'alw') && isCounting(inner, reading.text))
    warn(
      inner,
      `nothing wraps around: at the end of the range, the ${role === 'assume' ? 'environment' : 'system'} has no move`,
    );
}

/** Whether it is `next(x) = x + …` or `next(x) = x - …` and nothing else. */
function isCounting(expression: Expression, text: string): boolean {
  if (expression.kind !== 'infix' || expression.op !== '=') return false;
  const [left, right] = expression.args.map(withoutGroups);
  if (left.kind !== 'next' || right.kind !== 'infix' || LEVELS[right.op] !== LEVELS['+']) return false;
  return right.args[1].kind === 'number' && textOf(text, left.args[0]) === textOf(text, right.args[0]);
}

function isAnchored(regular: Regular): boolean {
  while (regular.kind === 'then' || regular.kind === 'group') [regular] = regular.args;
  return regular.kind === 'letter' && regular.condition.kind !== 'constant';
}

/** A comparison of a variable with a number that it never has. Those that depend on parameters are left alone. */
export function checkRanges(declaration: Declaration, evaluator: Evaluator, reading: Reading): void {
  const valueOf = (expression: Expression): Value | undefined => {
    try {
      return evaluator.value(expression);
    } catch (error) {
      if (error instanceof Fault) return undefined;
      throw error;
    }
  };
  for (const part of expressionsOf(declaration).flatMap(partsOf)) {
    if (part.kind !== 'infix' || (part.op !== '=' && part.op !== '!=') || part.args[1].kind !== 'number')
      continue;
    const [left, { value }] = [part.args[0], part.args[1]];
    const subject = left.kind === 'next' ? left.args[0] : left;
    const variable = subject.kind === 'name' ? valueOf(subject) : undefined;
    if (variable?.kind !== 'integer' || constantOf(variable.integer) !== undefined) continue;
    const { least, most } = variable.integer;
    if (value < least || value > most)
      reading.report(
        problem(
          'tools-differ',
          part,
          `this is always ${part.op === '!='}, since the range is ${least} to ${most}; Spectra's own tools stop here`,
        ),
      );
  }
}
