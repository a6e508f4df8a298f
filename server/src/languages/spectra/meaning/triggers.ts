import { fold } from '../../../base/fold';
import { allOf, anyOf, negation, NO, YES } from '../../../ltl/constructors';
import { type Formula, interner } from '../../../ltl/formula';
import type { Span } from '../../problem';
import { type Constraint, operandsIn, type Regular } from '../syntax/tree';
import type { Evaluator, Locals } from './evaluator';
import { asCondition, Fault } from './operations';
import { HOLDS } from './values';

/** A regular expression in a normal form. Equal ones are one object. */
interface Term {
  readonly kind: 'letter' | 'not' | 'then' | 'or' | 'and' | 'repeat';
  readonly id: number;
  readonly operands: readonly Term[];
  readonly letter?: Formula;
  readonly least: number;
  readonly most: number;
  readonly matchesEmpty: boolean;
}

const MOST_STATES = 4096;
const MOST_LETTERS = 12;
const DEEPEST = 500;

/** A deterministic automaton that starts in state 0. The trigger holds if it is again and again in a state that does not wait. */
export interface TriggerAutomaton {
  readonly edges: readonly ReadonlyMap<number, Formula>[];
  readonly isWaiting: readonly boolean[];
  /** The right side matches the empty word. */
  readonly isVoid: boolean;
}

/** By derivatives (Brzozowski, 1964), which take complement and intersection as they come. */
export function automatonOfTrigger(
  trigger: NonNullable<Constraint['trigger']>,
  evaluator: Evaluator,
  locals: Locals,
  at: Span,
): TriggerAutomaton {
  const terms = new Terms(evaluator, locals);
  const anything = terms.repeat(terms.letter(YES), 0, Infinity);
  const left = trigger.left ? terms.of(trigger.left) : anything;
  const right = trigger.mayWait ? terms.then(anything, terms.of(trigger.right)) : terms.of(trigger.right);
  if (right.matchesEmpty) return { edges: [new Map([[0, YES]])], isWaiting: [false], isVoid: true };

  // Where the left side matches at once, the start of a round reads the right side, but counts as not waiting.
  const states = [{ term: left.matchesEmpty ? right : left, isRight: left.matchesEmpty }];
  const numbers = new Map<string, number>(left.matchesEmpty ? [] : [[`false ${left.id}`, 0]]);
  const numberOf = (term: Term, isRight: boolean): number => {
    if (term.matchesEmpty) return isRight ? 0 : numberOf(right, true);
    const key = `${isRight} ${term.id}`;
    if (!numbers.has(key)) numbers.set(key, states.push({ term, isRight }) - 1);
    if (states.length > MOST_STATES)
      throw new Fault(at, 'limit', `this trigger needs more than ${MOST_STATES} states`);
    return numbers.get(key)!;
  };
  const edges: Map<number, Formula>[] = [];
  for (const { term, isRight } of states) {
    const letters = [...new Set(firstLetters(term))].filter((letter) => letter !== YES);
    if (letters.length > MOST_LETTERS)
      throw new Fault(at, 'limit', `this trigger tests more than ${MOST_LETTERS} conditions at once`);
    const guards = new Map<number, Formula[]>();
    for (let choice = 0; choice < 2 ** letters.length; choice++) {
      const holds = (letter: Formula): boolean =>
        letter === YES || ((choice >> letters.indexOf(letter)) & 1) === 1;
      const to = numberOf(terms.derivative(term, holds), isRight);
      (guards.get(to) ?? guards.set(to, []).get(to)!).push(
        allOf(letters.map((letter) => (holds(letter) ? letter : negation(letter)))),
      );
    }
    edges.push(new Map([...guards].map(([to, cases]) => [to, guards.size === 1 ? YES : anyOf(cases)])));
  }
  return { edges, isWaiting: states.map(({ isRight }, state) => isRight && state > 0), isVoid: false };
}

function firstLetters({ kind, operands, letter }: Term): Formula[] {
  if (letter) return [letter];
  const needed = kind === 'then' ? 1 + operands.findIndex(({ matchesEmpty }) => !matchesEmpty) : 0;
  return (needed > 0 ? operands.slice(0, needed) : operands).flatMap(firstLetters);
}

class Terms {
  private readonly known = new Map<string, Term>();
  private readonly letters = new Map<Formula, number>();
  private readonly intern = interner();
  private readonly empty = this.made('then', []);
  private readonly nothing = this.made('or', []);

  constructor(
    private readonly evaluator: Evaluator,
    private readonly locals: Locals,
  ) {}

  of(written: Regular): Term {
    const { evaluator } = this;
    for (const seen = new Set<Regular>(); written.kind === 'name';) {
      const { declaration } = evaluator.bindingOf(written.name);
      if (declaration.kind !== 'regexp' || seen.has(written))
        throw new Fault(written, 'type', 'this names no regular expression');
      seen.add(written);
      written = declaration.body;
    }
    const depth = fold<Regular, number>(
      written,
      operandsIn,
      ({ kind }, depths) => Math.max(0, ...depths) + Number(kind !== 'then'),
    );
    if (depth > DEEPEST)
      throw new Fault(written, 'limit', `this regular expression nests more than ${DEEPEST} deep`);
    return fold<Regular, Term>(written, operandsIn, (part, operands) => this.termOf(part, operands));
  }

  letter(condition: Formula): Term {
    if (condition === NO) return this.nothing;
    const letter = condition === YES ? YES : this.intern(condition);
    if (!this.letters.has(letter)) this.letters.set(letter, this.letters.size);
    return this.made('letter', [], this.letters.get(letter), 0, letter);
  }

  then(...parts: Term[]): Term {
    const operands = parts.flatMap((part) => (part.kind === 'then' ? part.operands : part));
    if (operands.includes(this.nothing)) return this.nothing;
    return operands.length === 1 ? operands[0] : this.made('then', operands);
  }

  repeat(term: Term, least: number, most: number): Term {
    return most === 0 ? this.empty : this.made('repeat', [term], term.matchesEmpty ? 0 : least, most);
  }

  derivative(term: Term, holds: (letter: Formula) => boolean): Term {
    const { kind, operands, least, most } = term;
    const derived = (part: Term): Term => this.derivative(part, holds);
    this.evaluator.spend();
    if (kind === 'letter') return holds(term.letter!) ? this.empty : this.nothing;
    if (kind === 'not') return this.not(derived(operands[0]));
    if (kind === 'repeat')
      return this.then(derived(operands[0]), this.repeat(operands[0], Math.max(0, least - 1), most - 1));
    if (kind !== 'then') return this.joined(kind, operands.map(derived));
    const heads = operands.slice(0, 1 + operands.findIndex(({ matchesEmpty }) => !matchesEmpty) || undefined);
    return this.joined(
      'or',
      heads.map((head, at) => this.then(derived(head), ...operands.slice(at + 1))),
    );
  }

  private termOf(part: Regular, operands: Term[]): Term {
    const { evaluator, locals } = this;
    switch (part.kind) {
      case 'letter': {
        const content = evaluator.value(part.condition, locals);
        if (content.holds & (HOLDS.next | HOLDS.past | HOLDS.ltl))
          throw new Fault(
            part,
            'type',
            "a letter speaks of one state, so it has no 'next' and no temporal operator",
          );
        return this.letter(asCondition({ content, at: part.condition }));
      }
      case 'repeat': {
        const [least, most] = [part.least, part.most].map((bound) =>
          typeof bound === 'number' ? bound : evaluator.constant(bound, locals),
        );
        if (least < 0 || most < least)
          throw new Fault(part, 'evaluation', `nothing is repeated from ${least} to ${most} times`);
        return this.repeat(operands[0], least, most);
      }
      case 'not':
        return this.not(operands[0]);
      case 'or':
      case 'and':
        return this.joined(part.kind, operands);
      default:
        return this.then(...operands);
    }
  }

  private not(term: Term): Term {
    return term.kind === 'not' ? term.operands[0] : this.made('not', [term]);
  }

  private joined(kind: 'or' | 'and', parts: readonly Term[]): Term {
    const operands = [...new Set(parts.flatMap((part) => (part.kind === kind ? part.operands : part)))].sort(
      (a, b) => a.id - b.id,
    );
    if (kind === 'and' && operands.includes(this.nothing)) return this.nothing;
    return operands.length === 1 ? operands[0] : this.made(kind, operands);
  }

  private made(kind: Term['kind'], operands: readonly Term[], least = 0, most = 0, letter?: Formula): Term {
    const key = `${kind} ${least} ${most} ${operands.map(({ id }) => id)}`;
    if (!this.known.has(key)) {
      const empties = operands.filter(({ matchesEmpty }) => matchesEmpty).length;
      const matchesEmpty = {
        letter: false,
        not: empties === 0,
        repeat: least === 0,
        or: empties > 0,
        and: empties === operands.length,
        then: empties === operands.length,
      }[kind];
      this.known.set(key, { kind, id: this.known.size, operands, letter, least, most, matchesEmpty });
    }
    return this.known.get(key)!;
  }
}
