import { postorder } from '../../base/fold';
import { allOf, anyOf, equivalence, negation, NO, replacing, YES } from '../../ltl/constructors';
import { atom, type Formula, operandsOf, propositionsOf, unary } from '../../ltl/formula';
import type { Variable } from '../../model/variables';
import { Circuit } from '../form/circuit';
import { conditionsOf, type Gr1Form, type Latch, type Step } from '../form/form';
import { variableBlocks } from '../game/order';

export const SECTIONS = [
  'ENV_INIT',
  'SYS_INIT',
  'ENV_TRANS',
  'SYS_TRANS',
  'ENV_LIVENESS',
  'SYS_LIVENESS',
] as const;

/** A game as slugs plays it. In its formulas X stands only before a variable, for the prime. */
export interface StrictGame {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly sections: Readonly<Record<(typeof SECTIONS)[number], readonly Formula[]>>;
  /** The outputs that are only memory. */
  readonly monitors: readonly string[];
  /** Those whose domains the sections keep. */
  readonly variables: readonly Variable[];
  /** What its reader must know. */
  readonly remarks?: readonly string[];
}

type Sections = Pick<StrictGame, 'inputs' | 'outputs' | 'sections'>;

const primed = (name: string): Formula => unary('X', atom(name));

/**
 * A strict Mealy game that the system wins exactly if the form is realizable. Latches become outputs that
 * the system must compute. Where an assumption could excuse it, breaking a guarantee is no illegal move,
 * but sets a latch that rules out the goals.
 */
export function strictGameOf(plain: Gr1Form): StrictGame {
  const form = withExcusableGuarantees(plain);
  const game = form.semantics === 'mealy' ? mealyGame(form) : mooreGame(form);
  const monitors = game.outputs.slice(form.outputs.length);
  const arrange = monitors.length > 0 ? byLocality(plain) : (formulas: readonly Formula[]) => formulas;
  const remarks = [
    ...(monitors.length > 0 ? ['The outputs of the specification come first; the others are monitors.'] : []),
    ...(form.semantics === 'moore'
      ? ["Moore semantics: a step is one state's outputs with the next state's inputs."]
      : []),
  ];
  const sections = Object.fromEntries(
    SECTIONS.map((section) => [section, arrange(game.sections[section])]),
  ) as StrictGame['sections'];
  return { ...game, sections, monitors, variables: [], remarks };
}

function withExcusableGuarantees(form: Gr1Form): Gr1Form {
  const { assumptions, guarantees } = form;
  if (assumptions.safety.length + assumptions.liveness.length === 0 || guarantees.safety.length === 0)
    return form;
  const { latch, value: broken } = failureLatch(form, 'guarantee_broken', guarantees.safety);
  const goals = guarantees.liveness.length > 0 ? guarantees.liveness : [YES];
  return {
    ...form,
    latches: [...form.latches, latch],
    premises: form.premises.map((premise) => anyOf([broken, premise])),
    guarantees: { safety: [], liveness: goals.map((goal) => allOf([negation(broken), goal])) },
  };
}

function failureLatch(form: Gr1Form, hint: string, steps: readonly Step[]): { latch: Latch; value: Step } {
  const circuit = new Circuit([...form.inputs, ...form.outputs, ...form.latches.map(({ name }) => name)]);
  const [value] = circuit.addLatches([hint], ([failed]) => [anyOf([failed, negation(allOf(steps))])]);
  return { latch: circuit.latchesBehind([value])[0], value };
}

/**
 * The first letter is read by the initial conditions, and each other by the transition into it. A latch's
 * variable holds its value after the letter, so a latch that remembers a proposition is that proposition.
 */
function mealyGame(form: Gr1Form): Sections {
  const outputs = new Set(form.outputs);
  const propositions = new Set([...form.inputs, ...outputs]);
  // The environment's constraints cannot mention the outputs of the same step, so a latch checks those.
  const isLate = (step: Step): boolean =>
    postorder(step, operandsOf).some((part) => part.op === 'atom' && outputs.has(part.name));
  const late = form.assumptions.safety.filter(isLate);
  const timely = form.assumptions.safety.filter((step) => !isLate(step));
  const failure = late.length > 0 ? [failureLatch(form, 'assumption_broken', late)] : [];

  const latches = [...form.latches, ...failure.map(({ latch }) => latch)];
  const isImplicit = ({ next }: Latch): boolean =>
    next.op === 'true' || (next.op === 'atom' && propositions.has(next.name));
  const implicit = new Map(latches.filter(isImplicit).map(({ name, next }) => [name, next]));
  const stored = latches.filter((latch) => !isImplicit(latch));
  const initially = replacing((name) => (propositions.has(name) ? undefined : NO));
  const later = replacing((name) => (propositions.has(name) ? primed(name) : implicit.get(name)));
  return {
    inputs: form.inputs,
    outputs: [...form.outputs, ...stored.map(({ name }) => name)],
    sections: {
      ENV_INIT: timely.map(initially),
      SYS_INIT: [
        ...form.guarantees.safety.map(initially),
        ...stored.map(({ name, next }) => equivalence(atom(name), initially(next))),
      ],
      ENV_TRANS: [...timely.map(later), ...failure.map(({ value }) => negation(value))],
      SYS_TRANS: [
        ...form.guarantees.safety.map(later),
        ...stored.map(({ name, next }) => equivalence(primed(name), later(next))),
      ],
      ENV_LIVENESS: [...form.assumptions.liveness, ...form.premises].map(recurrence),
      SYS_LIVENESS: form.guarantees.liveness.map(recurrence),
    },
  };

  /** A recurrence on the letter alone needs no primes. */
  function recurrence(step: Step): Formula {
    const isOnLetter = postorder(step, operandsOf).every(
      (part) => part.op !== 'atom' || propositions.has(part.name),
    );
    return isOnLetter ? step : later(step);
  }
}

/** A letter is a state's outputs with the next state's inputs, which the system has not seen when it chooses. */
function mooreGame(form: Gr1Form): Sections {
  const inputs = new Set(form.inputs);
  const shifted = replacing((name) => (inputs.has(name) ? primed(name) : undefined));
  return {
    inputs: form.inputs,
    outputs: [...form.outputs, ...form.latches.map(({ name }) => name)],
    sections: {
      ENV_INIT: [],
      SYS_INIT: form.latches.map(({ name }) => negation(atom(name))),
      ENV_TRANS: form.assumptions.safety.map(shifted),
      SYS_TRANS: [
        ...form.guarantees.safety.map(shifted),
        ...form.latches.map(({ name, next }) => equivalence(primed(name), shifted(next))),
      ],
      ENV_LIVENESS: [...form.assumptions.liveness, ...form.premises].map(shifted),
      SYS_LIVENESS: form.guarantees.liveness.map(shifted),
    },
  };
}

/** slugs conjoins line by line and reorders on the way. That goes far better if lines on the same variables are neighbours. */
function byLocality(form: Gr1Form): (formulas: readonly Formula[]) => Formula[] {
  const ranks = new Map(
    variableBlocks(form, conditionsOf(form))
      .flat()
      .map((name, index) => [name, index]),
  );
  const rankOf = (formula: Formula): number =>
    propositionsOf(formula).reduce((last, name) => Math.max(last, ranks.get(name) ?? 0), 0);
  return (formulas) =>
    formulas
      .map((formula) => ({ formula, rank: rankOf(formula) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ formula }) => formula);
}
