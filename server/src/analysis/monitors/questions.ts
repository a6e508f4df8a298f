import { approximate } from '../../approximation/automata/approximate';
import type { Direction } from '../../approximation/choice';
import { holds } from '../../automata/acceptance';
import {
  asExistential,
  type Automaton,
  enabledLetters,
  isComplete,
  isDeterministic,
  type Marks,
} from '../../automata/automaton';
import { stateBased } from '../../automata/conversion/state-based';
import { explore } from '../../automata/explore';
import { BudgetExceeded } from '../../base/budget';
import { Alphabet } from '../../boolean/alphabet';
import { type Bdd, FALSE, not, TRUE } from '../../boolean/bdd';
import { type Monitor, MOST_MONITOR_STATES } from '../../languages/monitor-records';
import { guardFormula } from '../../ltl/guard-formula';
import { modelOf, type Precision } from '../../model/model';
import { type PackedFormula, unpackFormula } from '../../model/packed';
import { type PackedAutomaton, unpackAutomaton } from '../../model/packed-automaton';
import { formulaProperty } from '../../model/property';
import { verdict, type Verdict } from '../approximations/comparison';
import type { Context } from '../question';

export interface MonitorRequest {
  readonly formula: PackedFormula;
  readonly direction: Direction;
  readonly n: number;
  /** A monitor with premises will do, if it is exact. */
  readonly takesPremise: boolean;
}

/** The monitor of a formula: exact if that can be, and otherwise its Büchi approximation. */
export async function monitor(
  { formula, direction, n, takesPremise }: MonitorRequest,
  { budget }: Context,
): Promise<{ monitor: Monitor; exact: boolean }> {
  const made = async (target: 'gr1' | 'buchi'): Promise<{ automaton: Automaton; exact: boolean }> => {
    const result = await approximate(formulaProperty(unpackFormula(formula)), new Alphabet(budget), {
      n,
      target,
      direction,
      method: 'auto',
      keepsWhole: true,
    });
    if (result.kind !== 'automaton') throw new Error('every formula has a Büchi approximation');
    return result;
  };
  const buchi = await made('buchi');
  const wider = takesPremise && !buchi.exact ? await made('gr1') : undefined;
  const { automaton, exact } = wider?.exact ? wider : buchi;
  return { exact, monitor: asMonitor(stateBased(automaton)) };
}

/** The automaton is deterministic, has its marks on states, and has at most the three colors of GR(1). */
function asMonitor({ alphabet, edges: given, initial, acceptance }: Automaton): Monitor {
  const { bdd } = alphabet;
  const sink = given.length;
  const { states, edges } = explore<number, { to: number; guard: Bdd }>(
    alphabet,
    [initial[0] ?? sink],
    Number,
    (state, idOf) => {
      const guards = new Map<number, Bdd>([
        [sink, state === sink ? TRUE : not(enabledLetters(alphabet, given[state]))],
      ]);
      for (const { to, guard } of given[state] ?? []) guards.set(to, bdd.or(guards.get(to) ?? FALSE, guard));
      return [...guards]
        .filter(([, guard]) => guard !== FALSE)
        .sort(([a], [b]) => a - b)
        .map(([to, guard]) => ({ to: idOf(to), guard }));
    },
  );
  if (states.length > MOST_MONITOR_STATES)
    throw new BudgetExceeded('size', `the limit of ${MOST_MONITOR_STATES} states for a monitor was reached`);
  const marks = states.map((state): Marks | undefined => given[state]?.[0]?.marks);
  const accepts = (met: Marks): boolean => holds(acceptance, (set) => met.includes(set));
  const rejecting = [...states.keys()].filter((state) => !marks[state] || !accepts(marks[state]));
  const spoilers = rejecting.flatMap((state) => marks[state] ?? []);
  const goals = [...states.keys()].filter(
    (state) => !rejecting.includes(state) && accepts([...marks[state]!, ...spoilers]),
  );
  return {
    edges: edges.map((outgoing) =>
      outgoing.map(({ to, guard }) => ({ to, guard: guardFormula(alphabet, guard) })),
    ),
    goals,
    premises: goals.length + rejecting.length < states.length ? rejecting : undefined,
  };
}

export interface MonitorClaim {
  readonly pairs: readonly (readonly [original: PackedFormula, candidate: PackedAutomaton])[];
  readonly precision: Precision;
}

/** Whether each monitor is what its record says. One that leaves the system a choice, or no move, is `loose`. */
export async function monitorClaim(
  { pairs, precision }: MonitorClaim,
  context: Context,
): Promise<Verdict | 'loose'> {
  let exact = true;
  for (const [original, candidate] of pairs) {
    const automaton = asExistential(unpackAutomaton(candidate, new Alphabet(context.budget)))!;
    if (!isDeterministic(automaton) || !isComplete(automaton)) return 'loose';
    const found = await verdict(
      { original: modelOf(original), candidate: modelOf(candidate), precision },
      context,
    );
    if (!found.holds) return found;
    exact &&= found.exact;
  }
  return { holds: true, exact };
}
