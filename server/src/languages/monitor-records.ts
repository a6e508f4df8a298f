// What Spectra and structured slugs share: LTL in a constraint, and the monitors that take its place.
import { combine, fin, inf } from '../automata/acceptance';
import { fold } from '../base/fold';
import { allOf, negation, NO, replacing, YES } from '../ltl/constructors';
import {
  atom,
  type Formula,
  foldFormula,
  interner,
  operandsOf,
  propositionsOf,
  rebuilt,
} from '../ltl/formula';
import { flatOperands } from '../ltl/normal-form';
import { Packer } from '../model/packed';
import { packCondition, type PackedAutomaton, packState } from '../model/packed-automaton';
import { codesOf, type Variable } from '../model/variables';
import { printSpaced } from './print-spaced';

/** The conjuncts of a formula over the propositions `0`, `1`, …, which stand for its largest parts without LTL. */
export interface Abstraction {
  readonly conjuncts: readonly Formula[];
  /** The text of each of those parts. It can stand as an operand of `!`. */
  readonly conditions: readonly string[];
  /** Whether the language can write a monitor with premises here. */
  readonly takesPremise: boolean;
}

/** A complete deterministic automaton that starts in state 0. It accepts if a goal recurs, or no premise does. */
export interface Monitor {
  /** The guards are over the propositions of an abstraction. */
  readonly edges: readonly (readonly { readonly to: number; readonly guard: Formula }[])[];
  readonly goals: readonly number[];
  /** Without them, a goal has to recur. */
  readonly premises?: readonly number[];
}

/** A monitor as it stands in a text, with what it is said to approximate. */
export interface MonitorReading {
  readonly original: Formula;
  readonly candidate: PackedAutomaton;
  readonly hasPremise: boolean;
}

/** Writing a record and checking it must split the original alike. */
export function conjunctsAbove(formula: Formula): readonly Formula[] {
  return formula.op === 'and' ? flatOperands(formula) : [formula];
}

/** Gives each condition a proposition, and equal ones the same. */
export class Conditions {
  readonly texts: string[] = [];
  private readonly formulas: Formula[] = [];
  private readonly constant = new Map<Formula, Formula>();
  private readonly intern = interner();

  /** One that `varies` with a parameter is the same as another only if their texts are. */
  propositionFor(formula: Formula, text: string, varies = false): Formula {
    const known = this.texts.indexOf(text);
    if (known >= 0) return atom(`${known}`);
    const [own, opposite] = [formula, negation(formula)].map((each) =>
      varies ? undefined : this.constant.get(this.intern(each)),
    );
    if (own ?? opposite) return own ?? negation(opposite!);
    const proposition = atom(`${this.texts.push(text) - 1}`);
    this.formulas.push(formula);
    if (!varies) this.constant.set(this.intern(formula), proposition);
    return proposition;
  }

  /** A formula over the propositions, with what they stand for. Each step is one letter, with primes for its second state. */
  concrete(formula: Formula): Formula {
    return replacing((name) => withPrimes(this.formulas[Number(name)]))(formula);
  }
}

/** The prime of a bit goes to the name of its variable. */
function primed(proposition: string): string {
  return proposition.replace(/(@\d+(\.\w+)+)?$/, "'$&");
}

/** The same condition on one letter, in which `a'` is a proposition of its own. */
export function withPrimes(condition: Formula): Formula {
  return fold<Formula, Formula>(condition, operandsOf, (part, operands) =>
    part.op === 'X' ? atom(primed(propositionsOf(part)[0])) : rebuilt(part, operands),
  );
}

/** The lines of a monitor whose state is `name`, in a language that writes its next value as `next`. */
export function monitorLines(
  { edges, goals, premises }: Monitor,
  name: string,
  next: string,
  conditions: readonly string[],
  constants: Readonly<Record<string, string>>,
): { initial: string; steps: string[]; goal: string; premise?: string } {
  const operators = { and: '&', or: '|', implies: '->', iff: '<->' };
  const quoted = (part: Formula): string | undefined =>
    part.op === 'atom' ? conditions[Number(part.name)] : constants[part.op];
  const among = (states: readonly number[]): string => {
    const others = [...edges.keys()].filter((state) => !states.includes(state));
    if (others.length === 0) return `${name} >= 0`;
    if (states.length === 0) return `${name} < 0`;
    return others.length < states.length
      ? others.map((state) => `${name} != ${state}`).join(' & ')
      : states.map((state) => `${name} = ${state}`).join(' | ');
  };
  // A variable has at least two values, and a monitor says what follows each.
  const states = edges.length > 1 ? edges : [edges[0], edges[0]];
  const steps = states.flatMap((outgoing, from) =>
    outgoing.map(({ to, guard }) => {
      const text = printSpaced(guard, { operators, hasWindows: false }, quoted);
      const condition =
        guard.op === 'true' ? '' : ` & ${guard.op === 'and' || guard.args.length < 2 ? text : `(${text})`}`;
      return `${name} = ${from}${condition} -> ${next} = ${to}`;
    }),
  );
  return { initial: `${name} = 0`, steps, goal: among(goals), premise: premises && among(premises) };
}

/** What a text says of a monitor. The formulas have primes for the next state. */
export interface WrittenMonitor {
  readonly state: Variable;
  readonly initial: Formula;
  readonly step: Formula;
  readonly justices: readonly Formula[];
  readonly premises: readonly Formula[];
}

/** Reading a monitor takes each pair of its states. */
export const MOST_MONITOR_STATES = 200;

/** The monitor as an automaton, or why it is none. */
export function readingOfMonitor(
  original: Formula,
  { state: variable, initial, step, justices, premises }: WrittenMonitor,
): MonitorReading | string {
  const { bits } = variable;
  const stateCount = codesOf(variable, MOST_MONITOR_STATES + 1).length;
  const [[goal = YES], [premise]] = [justices, premises];
  if (stateCount > MOST_MONITOR_STATES) return `its monitor has more than ${MOST_MONITOR_STATES} states`;
  if (justices.length > 1 || premises.length > 1) return 'its monitor has more than one justice';
  const states = Array.from({ length: stateCount }, (_, state) => state);
  const inState = (state: number, isNext = false): ((formula: Formula) => Formula) => {
    const values = new Map(bits.map((bit, at) => [isNext ? primed(bit) : bit, (state >> at) & 1 ? YES : NO]));
    return replacing((name) => values.get(name));
  };
  const starts = states.map((state) => inState(state)(initial));
  if (
    starts.filter((start) => start === YES).length !== 1 ||
    starts.some((start) => start !== YES && start !== NO)
  )
    return 'its monitor must start in one state';
  const packer = new Packer();
  const propositions = new Set<string>();
  const numberOf = (guard: Formula): number =>
    foldFormula<number>(guard, (part, operands) => {
      if (part.op === 'atom') {
        propositions.add(part.name);
        return packer.atom(part.name);
      }
      const [left, right] = operands;
      const not = (operand: number): number => packer.add('not', [operand]);
      if (part.op === 'implies') return packer.add('or', [not(left), right]);
      if (part.op !== 'iff' && part.op !== 'xor')
        return packer.add({ true: 'and', false: 'or' }[part.op as string] ?? part.op, operands);
      const same = packer.add('or', [packer.add('and', operands), packer.add('and', operands.map(not))]);
      return part.op === 'iff' ? same : not(same);
    });
  const packed: number[] = [];
  for (const state of states) {
    const here = inState(state);
    const [rule, isGoal, isPremise] = [step, goal, premise ?? YES].map(here);
    const edges = states.flatMap((to) =>
      [[0, 1], [0], [1], []].flatMap((marks) => {
        const sides = [isGoal, isPremise].map((holds, set) =>
          marks.includes(set) ? holds : negation(holds),
        );
        const guard = allOf(sides) === NO ? NO : allOf([inState(to, true)(rule), ...sides]);
        return guard === NO ? [] : { to: [to], guard: numberOf(guard), marks };
      }),
    );
    packState(packed, [], edges);
  }
  const candidate: PackedAutomaton = {
    kind: 'automaton',
    propositions: [...propositions],
    guards: packer.nodes,
    initial: [[starts.indexOf(YES)]],
    states: packed,
    setCount: 2,
    acceptance: packCondition(premise ? combine('or', [fin(1), inf(0)]) : inf(0)),
  };
  return { original, candidate, hasPremise: premise !== undefined };
}
