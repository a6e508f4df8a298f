import type { ColoredEdge } from '../../automata/automaton';
import { explore } from '../../automata/explore';
import { Alphabet } from '../../boolean/alphabet';
import { type Bdd, FALSE, not, TRUE } from '../../boolean/bdd';
import { substitution } from '../../boolean/functions';
import type { Signature } from '../../model/model';
import { byValues } from '../game/machine';
import type { Task } from './implement';
import { type ExplicitMachine, FREE } from './machine';

/**
 * The states that a circuit with these choices reaches. An edge also allows the other moves of the task that
 * lead to the same state.
 */
export function graphOf(
  { machine, moves }: Task,
  choices: readonly Bdd[],
  signature: Signature,
): ExplicitMachine {
  const { space, bits, inputs, outputs } = machine;
  const { bdd } = space;
  const alphabet = new Alphabet(space.budget);
  const signals = [...inputs, ...outputs].sort((a, b) => bdd.top(a.bdd) - bdd.top(b.bdd));
  const propositions = new Map(signals.map(({ name, bdd: f }) => [bdd.top(f), alphabet.proposition(name)]));
  const asGuard = substitution(bdd, alphabet.bdd, (level) => propositions.get(level)!);
  const anyState = bdd.andAll(bits.map(({ variable }) => variable));
  const anyOutput = bdd.andAll(outputs.map((output) => output.bdd));
  const anyUnseen = bdd.andAll(signature.semantics === 'moore' ? machine.unseen : []);
  return explore<string, ColoredEdge>(alphabet, ['0'.repeat(bits.length)], String, (state, idOf) => {
    const here = bdd.andAll(bits.map(({ variable }, at) => (state[at] === '1' ? variable : not(variable))));
    const now = (f: Bdd): Bdd => bdd.andExists(f, here, anyState);
    const [allowed, excused, next] = [
      bdd.forall(now(moves), anyUnseen),
      now(machine.excused),
      bits.map((bit) => now(bit.next)),
    ];
    const chosen = bdd.andAll(choices.map(now));
    const edges = byValues(bdd, bdd.and(chosen, not(excused)), next).map(({ moves: taken, values }) => {
      const alike = next.map((f, at) => (values[at] === '1' ? f : not(f)));
      const guard = bdd.andAll([bdd.exists(taken, anyOutput), allowed, not(excused), ...alike]);
      return { to: idOf(values), guard: asGuard(guard), color: 0 };
    });
    const free = bdd.and(allowed, excused);
    return free === FALSE ? edges : [...edges, { to: FREE, guard: asGuard(free), color: 0 }];
  });
}

/** States that act as one: the moves that suit them all, and where those lead that ask for more. */
interface Block {
  readonly allowed: Bdd;
  readonly edges: readonly ColoredEdge[];
}

/**
 * Merges each state into the first earlier one that can share its moves, and with them their successors, as
 * Oncina and García (1992) merge the states of a prefix tree. The result is a winning strategy too.
 */
export function withStatesMerged(
  machine: ExplicitMachine,
  { inputs, outputs, semantics }: Signature,
): ExplicitMachine {
  const { alphabet } = machine;
  const { bdd } = alphabet;
  const [anyInput, anyOutput] = [inputs, outputs].map((names) =>
    bdd.andAll(names.map((name) => alphabet.proposition(name))),
  );
  const answered = (allowed: Bdd): Bdd => (semantics === 'moore' ? bdd.forall(allowed, anyInput) : allowed);
  let parents = [...machine.edges.keys()];
  let blocks: Block[] = machine.edges.map((edges) => ({
    allowed: answered(bdd.orAll(edges.map(({ guard }) => guard))),
    edges: edges.filter(({ to }) => to !== FREE),
  }));
  const find = (state: number, among = parents): number => {
    while (among[state] !== state) state = among[state];
    return state;
  };

  const merges = (first: number, second: number): boolean => {
    const isCompatible = (a: Block, b: Block): boolean =>
      bdd.andExists(a.allowed, b.allowed, anyOutput) === TRUE;
    if (!isCompatible(blocks[first], blocks[second])) return false;
    alphabet.budget.tick(parents.length >> 2);
    const [tried, joined] = [[...parents], [...blocks]];
    const pending = [[first, second]];
    while (pending.length > 0) {
      const [kept, gone] = pending
        .pop()!
        .map((state) => find(state, tried))
        .sort((a, b) => a - b);
      if (kept === gone) continue;
      if (!isCompatible(joined[kept], joined[gone])) return false;
      const allowed = bdd.and(joined[kept].allowed, joined[gone].allowed);
      const [ours, theirs] = [kept, gone].map((state) => within(joined[state].edges, allowed));
      alphabet.budget.tick(ours.length * theirs.length);
      for (const a of ours)
        for (const b of theirs) if (bdd.and(a.guard, b.guard) !== FALSE) pending.push([a.to, b.to]);
      const uncovered = not(bdd.orAll(ours.map(({ guard }) => guard)));
      tried[gone] = kept;
      joined[kept] = { allowed, edges: [...ours, ...within(theirs, uncovered)] };
    }
    [parents, blocks] = [tried, joined];
    return true;
  };
  const within = (edges: readonly ColoredEdge[], moves: Bdd): ColoredEdge[] =>
    edges
      .map((edge) => ({ ...edge, guard: bdd.and(edge.guard, moves) }))
      .filter(({ guard }) => guard !== FALSE);

  for (const state of parents.keys())
    for (let earlier = 0; earlier < state && parents[state] === state; earlier++)
      if (parents[earlier] === earlier) merges(earlier, state);

  return explore<number, ColoredEdge>(alphabet, [0], Number, (state, idOf) => {
    const { allowed } = blocks[state];
    const edges = within(blocks[state].edges, allowed);
    const free = bdd.and(allowed, not(bdd.orAll(edges.map(({ guard }) => guard))));
    const bound = edges.map((edge) => ({ ...edge, to: idOf(find(edge.to)) }));
    return free === FALSE ? bound : [...bound, { to: FREE, guard: free, color: 0 }];
  });
}
