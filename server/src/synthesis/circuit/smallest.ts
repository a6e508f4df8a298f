import { type Aig, gateCount, sizeOfAig } from '../../boolean/aig/aig';
import { type Bdd, not, TRUE } from '../../boolean/bdd';
import { Transitions } from '../../boolean/transitions';
import type { Signature } from '../../model/model';
import { implement, type Implementation, type Task, type Variant } from './implement';
import { type ExplicitMachine, machineOfGraph, movesInto, type SymbolicMachine } from './machine';
import { resubstituted } from './resubstitution';
import { graphOf, withStatesMerged } from './state-merging';

/** The steps for each kind of optional work. Together they take about two seconds. */
const EFFORT = { reachability: 1_500_000, variants: 1_500_000, states: 600_000, resubstitution: 1_000_000 };
const MOST_STATES = 1000;
const MOST_GATES_TO_RESUBSTITUTE = 1500;
/** So many of the smallest candidates are resubstituted, since the smallest before is not always so after. */
const FINALISTS = 4;
const MOST_ENCODINGS = 6;

const VARIANTS: readonly Variant[] = [false, true].flatMap((dropsSimpleLatches) =>
  [false, true].flatMap((isReversed) =>
    [false, true].map((chainsOutputs) => ({ chainsOutputs, isReversed, dropsSimpleLatches })),
  ),
);

interface Candidate extends Implementation {
  readonly task: Task;
}

/** A circuit for the machine, as small as a fixed number of steps can make it. */
export function smallCircuit(machine: SymbolicMachine, signature: Signature): Aig {
  const { budget } = machine.space;
  const candidates = candidatesFor(machine, VARIANTS, EFFORT.variants);
  if (machine.probes.length > 0) return candidates[0].aig;
  const [{ task, choices, aig }] = candidates;
  const merged =
    aig.latches.length > 0 &&
    budget.attempt({ steps: EFFORT.states, states: MOST_STATES }, () =>
      withStatesMerged(graphOf(task, choices, signature), signature),
    );
  if (merged) budget.attempt({ steps: EFFORT.variants }, () => addEncodings(merged, signature, candidates));
  return polished(candidates);
}

export function smallCircuitOfGraph(graph: ExplicitMachine, signature: Signature): Aig {
  return smallCircuit(machineOfGraph(graph, signature, [...graph.edges.keys()]), signature);
}

/** At least one, the smallest first. */
function candidatesFor(machine: SymbolicMachine, variants: readonly Variant[], effort: number): Candidate[] {
  const { space, moves } = machine;
  const { budget, bdd } = space;
  const whole = { machine, moves, states: reachable(machine, [moves]) ?? TRUE };
  const candidates = [{ task: whole, ...implement(whole, variants[0]) }];
  budget.attempt({ steps: effort }, () => {
    for (const variant of variants) {
      if (variant !== variants[0]) candidates.push({ task: whole, ...implement(whole, variant) });
      // The circuit reaches fewer states than the strategy could, which gives more freedom for another.
      for (let { task, choices } = candidates.at(-1)!; ; { task, choices } = candidates.at(-1)!) {
        const states = reachable(machine, choices);
        if (states === undefined || states === task.states) break;
        const staying = bdd.or(machine.excused, movesInto(machine, states));
        const narrower = { machine, states, moves: space.keep(bdd.andAll([task.moves, states, staying])) };
        candidates.push({ task: narrower, ...implement(narrower, variant) });
      }
    }
  });
  return candidates.sort(bySize);
}

function bySize(first: { aig: Aig }, second: { aig: Aig }): number {
  return sizeOfAig(first.aig) - sizeOfAig(second.aig);
}

function reachable(machine: SymbolicMachine, constraints: readonly Bdd[]): Bdd | undefined {
  const { space, bits, inputs, outputs, excused } = machine;
  const signals = [...inputs, ...outputs].map(({ bdd }) => bdd);
  return space.budget.attempt({ steps: EFFORT.reachability }, () =>
    new Transitions(space, bits, signals, [...constraints, not(excused)]).reachable(),
  );
}

function addEncodings(graph: ExplicitMachine, signature: Signature, candidates: Candidate[]): void {
  for (const codes of encodings(graph.edges.length)) {
    const machine = machineOfGraph(graph, signature, codes);
    candidates.push(...candidatesFor(machine, VARIANTS.slice(0, 4), EFFORT.variants / MOST_ENCODINGS));
  }
}

/** Binary, Gray and other codes of the least width, and a latch for each state but the first. */
function encodings(count: number): number[][] {
  const mask = 2 ** Math.ceil(Math.log2(count)) - 1;
  const gray = (value: number): number => value ^ (value >> 1);
  const formulas: ((state: number) => number)[] = [
    (state) => state,
    gray,
    ...(count <= 12 ? [(state: number) => (1 << state) >> 1] : []),
    (state) => (state * 3) & mask,
    (state) => gray((state * 3) & mask),
    (state) => (state === 0 ? 0 : mask & gray(gray(mask + 1 - state))),
  ];
  const all = formulas.map((codeOf) => Array.from({ length: count }, (_, state) => codeOf(state)));
  return [...new Map(all.map((codes) => [codes.join(), codes])).values()];
}

function polished(candidates: readonly Candidate[]): Aig {
  const distinct = new Map(candidates.map((each) => [JSON.stringify(each.aig), each]));
  const finalists = [...distinct.values()].sort(bySize).slice(0, FINALISTS);
  let [{ aig: best }] = finalists;
  finalists[0].task.machine.space.budget.attempt({ steps: EFFORT.resubstitution }, () => {
    for (const finalist of finalists.filter(({ aig }) => gateCount(aig) <= MOST_GATES_TO_RESUBSTITUTE))
      for (const aig of resubstituted(finalist.task, finalist))
        if (sizeOfAig(aig) < sizeOfAig(best)) best = aig;
  });
  return best;
}
