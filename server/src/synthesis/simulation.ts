import { type Condition, foldCondition, setsOf } from '../automata/acceptance';
import type { Budget } from '../base/budget';
import { fold } from '../base/fold';
import { type Aig, HIGH, inverted, type Wire } from '../boolean/aig/aig';
import { AigBuilder } from '../boolean/aig/builder';
import { GateMaker } from '../boolean/aig/from-bdd';
import { type Bdd, FALSE, TRUE } from '../boolean/bdd';
import { type Formula, operandsOf, propositionsOf } from '../ltl/formula';
import type { Role } from '../model/model';
import type { Specification } from '../model/specification';
import { implement } from './circuit/implement';
import { machineOfStrategy } from './circuit/machine';
import { queueProbes, withQueue } from './circuit/queue';
import type { Winner } from './circuit/synthesize';
import type { Step } from './form/form';
import { Arena } from './game/arena';
import { winningStates } from './game/fixpoints';
import { Rules } from './game/rules';
import type { Strategy } from './game/strategy';
import { Translations, USUAL_EFFORT } from './translations';

/** A circuit that plays one side of a specification and watches the play, as plain data. */
export interface Playable {
  /**
   * Its inputs are the user's signals. Its outputs are the other player's signals; for each statement, whether it has
   * been broken; for each goal, whether the strategy is working on it; whether the user can still keep the
   * statements of their role; and the events that decide an endless play.
   */
  readonly circuit: Aig;
  /** From whether each of those events recurs, to whether each statement holds. */
  readonly verdicts: Aig;
  readonly goals: readonly Goal[];
}

/** Something that a statement asks for again and again. */
export interface Goal {
  readonly statement: number;
  readonly step: Step;
}

/** `userRole` is that of the statements that bind the user. */
export function playableOf(
  specification: Specification,
  winner: Winner,
  userRole: Role,
  budget: Budget,
): Playable {
  const { circuit, strategy } = winner;
  const translations = Translations.for(specification, budget);
  const builder = new AigBuilder();
  const signals = new Map(circuit.inputs.map((name) => [name, builder.input(name)]));
  const answers = builder.include(circuit, [...signals.values()]);
  circuit.outputs.forEach(({ name }, at) => signals.set(name, answers[at]));

  const conditions = specification.statements.map(({ property }) => translations.conditionOf(property));
  const viable = budget.attempt({ steps: USUAL_EFFORT }, () =>
    viableMoves(specification, userRole, translations),
  );
  const { observations } = translations.circuit;
  const sets = [...new Set(conditions.flatMap((condition) => setsOf(condition)))];
  const latches = [
    ...translations.circuit.latchesBehind(sets.map((set) => observations[set].step)),
    ...(viable?.arena.form.latches ?? []),
  ];
  const wires = new Map([...signals, ...latches.map(({ name }) => [name, builder.latch()] as const)]);
  const wireOf = stepWires(builder, wires);
  for (const { name, next } of latches) builder.connect(wires.get(name)!, wireOf(next));

  // That an invariant has failed is an event that recurs from then on.
  const events = new Map(
    sets.map((set) => {
      const { kind, step } = observations[set];
      if (kind !== 'invariant') return [set, wireOf(step)];
      const earlier = builder.latch();
      builder.connect(earlier, builder.or(earlier, inverted(wireOf(step))));
      return [set, builder.or(earlier, inverted(wireOf(step)))];
    }),
  );
  const broken = conditions.map((condition) =>
    inverted(
      conditionWire(builder, condition, (kind, set) =>
        kind === 'fin' && observations[set].kind === 'invariant' ? inverted(events.get(set)!) : HIGH,
      ),
    ),
  );
  const watcher =
    strategy && winner.translations && userRole === 'assume'
      ? goalWatcher(specification, strategy, winner.translations)
      : undefined;
  const everything = [...specification.inputs, ...specification.outputs].map((name) => signals.get(name)!);
  const pursued = watcher ? builder.include(watcher.circuit, everything) : [];
  const keeps = builder.and(
    inverted(builder.any(broken.filter((_, at) => specification.statements[at].role === userRole))),
    viable ? bddWire(viable.arena, viable.moves, builder, wires) : HIGH,
  );

  const judge = new AigBuilder(sets.map(String));
  const holds = conditions.map((condition) =>
    conditionWire(judge, condition, (kind, set) => judge.input(String(set)) ^ Number(kind === 'fin')),
  );
  const unnamed = (wire: Wire): Aig['outputs'][number] => ({ name: '', wire });
  return {
    circuit: builder.finish([
      ...circuit.outputs.map(({ name }) => ({ name, wire: signals.get(name)! })),
      ...[...broken, ...pursued, keeps, ...events.values()].map(unnamed),
    ]),
    verdicts: judge.finish(holds.map(unnamed)),
    goals: watcher?.goals ?? [],
  };
}

function conditionWire(
  builder: AigBuilder,
  condition: Condition,
  leaf: (kind: 'inf' | 'fin', set: number) => Wire,
): Wire {
  return foldCondition<Wire>(condition, (part, operands) => {
    if ('set' in part) return leaf(part.kind, part.set);
    return part.kind === 'and' ? builder.all(operands) : builder.any(operands);
  });
}

function stepWires(builder: AigBuilder, wires: ReadonlyMap<string, Wire>): (step: Step) => Wire {
  const known = new Map<Formula, Wire>();
  const gate = (step: Step, operands: Wire[]): Wire => {
    const [left, right] = operands;
    if (step.op === 'atom') return wires.get(step.name)!;
    if (step.op === 'not') return inverted(left);
    if (step.op === 'and' || step.op === 'true') return builder.all(operands);
    if (step.op === 'or' || step.op === 'false') return builder.any(operands);
    if (step.op === 'implies') return builder.or(inverted(left), right);
    return builder.xor(left, right) ^ Number(step.op === 'iff');
  };
  return (step) => fold(step, operandsOf, gate, known);
}

function bddWire(arena: Arena, f: Bdd, builder: AigBuilder, wires: ReadonlyMap<string, Wire>): Wire {
  const { inputs, outputs, latches } = arena.form;
  const names = [...inputs, ...outputs, ...latches.map(({ name }) => name)];
  const byVariable = new Map(names.map((name) => [arena.variable(name), wires.get(name)!]));
  return new GateMaker(arena.bdd, builder, (variable) => byVariable.get(variable)!).exactly(f);
}

/** The moves after which some play still meets all statements of the role. */
function viableMoves(
  specification: Specification,
  role: Role,
  translations: Translations,
): { arena: Arena; moves: Bdd } {
  const statements = specification.statements
    .filter((each) => each.role === role)
    .map(({ property }) => ({ role: 'assume', property }) as const);
  const form = translations.gameOf({ ...specification, isStrict: false, statements });
  const arena = new Arena(form, translations.budget);
  const rules = new Rules(arena, arena.compile(form.assumptions.safety), FALSE, true);
  const states = winningStates({ rules, condition: arena.compileCondition(form.assumptions.liveness) });
  return { arena, moves: arena.before(states) };
}

/** A circuit from all signals to whether the strategy is working on each goal. `translations` are those of its game. */
function goalWatcher(
  { statements }: Specification,
  strategy: Strategy,
  translations: Translations,
): { circuit: Aig; goals: Goal[] } {
  const { arena } = strategy;
  const { bdd, form } = arena;
  const known = new Set([...form.inputs, ...form.outputs, ...form.latches.map(({ name }) => name)]);
  const goals = statements
    .flatMap(({ role, property }, statement) => {
      const sets = role === 'guarantee' ? setsOf(translations.conditionOf(property), 'inf') : [];
      return sets.map((set) => ({ statement, step: translations.circuit.observations[set].step }));
    })
    .filter(({ step }) => propositionsOf(step).every((name) => known.has(name)));
  const sets = arena.compile(goals.map(({ step }) => step));
  // The game may have folded further conditions into a statement's goal.
  const stands = (moves: Bdd, set: Bdd): boolean =>
    sets.includes(moves)
      ? moves === set
      : moves > TRUE && set > TRUE && (bdd.implies(set, moves) || bdd.implies(moves, set));
  const probes = sets.map((set) => ({
    name: '',
    bdd: bdd.orAll(strategy.goals.filter(({ moves }) => stands(moves, set)).map(({ states }) => states)),
  }));
  const machine = machineOfStrategy(
    { ...strategy, moves: TRUE, excused: FALSE },
    [...probes, ...queueProbes(strategy)],
    translations.budget,
  );
  // It reads the outputs, and chooses nothing.
  const inputs = machine.inputs.toSpliced(form.inputs.length, 0, ...machine.outputs);
  const task = { machine: { ...machine, inputs, outputs: [], unseen: [] }, moves: TRUE, states: TRUE };
  const { aig } = implement(task, { isReversed: false, chainsOutputs: false, dropsSimpleLatches: false });
  return { circuit: withQueue(aig, strategy), goals };
}
