import type { ParityAutomaton } from '../../automata/automaton';
import type { Budget } from '../../base/budget';
import { type Bdd, type BddManager, FALSE, not } from '../../boolean/bdd';
import { substitution } from '../../boolean/functions';
import type { StateBit } from '../../boolean/transitions';
import { Workspace } from '../../boolean/workspace';
import type { Signature } from '../../model/model';
import type { Strategy } from '../game/strategy';

export interface NamedBdd {
  readonly name: string;
  readonly bdd: Bdd;
}

/** A strategy on its way to a circuit, apart from the game that it came from. All its BDDs are kept. */
export interface SymbolicMachine {
  readonly space: Workspace;
  readonly inputs: readonly NamedBdd[];
  readonly outputs: readonly NamedBdd[];
  /** The inputs that no output may read. */
  readonly unseen: readonly Bdd[];
  readonly bits: readonly StateBit[];
  /** Any of them will do. */
  readonly moves: Bdd;
  /** After one of these moves, nothing more is asked. */
  readonly excused: Bdd;
  /** Further outputs, which leave no choice. */
  readonly probes: readonly NamedBdd[];
}

/** The strategy's selector, if it has one, follows the inputs. */
export function machineOfStrategy(
  strategy: Strategy,
  probes: readonly NamedBdd[],
  budget: Budget,
): SymbolicMachine {
  const { arena, latches, selector } = strategy;
  const { form } = arena;
  const space = new Workspace(budget);
  const isLatch = new Set(latches.map(({ variable }) => variable));
  const isUnused = (variable: Bdd): boolean =>
    arena.spare.includes(variable) && !isLatch.has(variable) && !selector.includes(variable);
  const copies = new Map<Bdd, Bdd[]>();
  for (const block of arena.blocks.toSorted((a, b) => arena.bdd.top(a[0]) - arena.bdd.top(b[0]))) {
    const widths = block.map((variable) => (isUnused(variable) ? 0 : isLatch.has(variable) ? 2 : 1));
    const width = widths.reduce((a: number, b) => a + b, 0);
    const fresh = width > 0 ? [...space.addBlock(width)] : [];
    block.forEach((variable, at) => copies.set(variable, fresh.splice(0, widths[at])));
  }
  const copy = substitution(arena.bdd, space.bdd, (level) => copies.get(arena.bdd.variable(level))![0]);
  const kept = (f: Bdd): Bdd => space.keep(copy(f));
  const signal = (name: string): NamedBdd => ({ name, bdd: kept(arena.variable(name)) });
  const inputs = form.inputs.map(signal);
  return {
    space,
    inputs: [...inputs, ...selector.map((bit, at) => ({ name: `\0selector ${at}`, bdd: kept(bit) }))],
    outputs: form.outputs.map(signal),
    unseen: form.semantics === 'moore' ? inputs.map(({ bdd }) => bdd) : [],
    bits: latches.map(({ variable, next }) => {
      const [own, primed] = copies.get(variable)!;
      return { variable: own, primed, next: kept(next) };
    }),
    moves: kept(strategy.moves),
    excused: kept(strategy.excused),
    probes: probes.map(({ name, bdd }) => ({ name, bdd: kept(bdd) })),
  };
}

/** An explicit strategy. An edge to `FREE` asks nothing more. */
export type ExplicitMachine = ParityAutomaton;
export const FREE = -1;

/** `codes` has the value of the latches in each state, as a number. That of the first is 0. */
export function machineOfGraph(
  { alphabet, edges }: ExplicitMachine,
  { inputs, outputs, semantics }: Signature,
  codes: readonly number[],
): SymbolicMachine {
  const space = new Workspace(alphabet.budget);
  const { bdd } = space;
  const width = 32 - Math.clz32(codes.reduce((a, b) => a | b, 0));
  const pairs = Array.from({ length: width }, () => space.addBlock(2));
  const names = new Set([...alphabet.names, ...inputs, ...outputs]);
  const variables = new Map([...names].map((name) => [name, space.addBlock(1)[0]]));
  const copy = substitution(alphabet.bdd, bdd, (level) => variables.get(alphabet.names[level])!);
  const state = pairs.map(([variable]) => variable);
  const movesTo = (isPicked: (to: number) => boolean): Bdd => {
    const table: Bdd[] = [];
    edges.forEach((outgoing, from) => {
      table[codes[from]] = bdd.orAll(
        outgoing.filter(({ to }) => isPicked(to)).map(({ guard }) => copy(guard)),
      );
    });
    return space.keep(lookUp(bdd, table, state));
  };
  const signal = (name: string): NamedBdd => ({ name, bdd: variables.get(name)! });
  return {
    space,
    inputs: inputs.map(signal),
    outputs: outputs.map(signal),
    unseen: semantics === 'moore' ? inputs.map((name) => variables.get(name)!) : [],
    bits: pairs.map(([variable, primed], bit) => ({
      variable,
      primed,
      next: movesTo((to) => to !== FREE && ((codes[to] >> bit) & 1) === 1),
    })),
    moves: movesTo(() => true),
    excused: movesTo((to) => to === FREE),
    probes: [],
  };
}

function lookUp(bdd: BddManager, table: readonly Bdd[], bits: readonly Bdd[], bit = 0, code = 0): Bdd {
  if (bit === bits.length) return table[code] ?? FALSE;
  const half = (value: number): Bdd => lookUp(bdd, table, bits, bit + 1, code | (value << bit));
  return bdd.ite(not(bits[bit]), half(0), half(1));
}

/** The moves that lead into `states`. It does not tidy. */
export function movesInto({ space: { bdd }, bits }: SymbolicMachine, states: Bdd): Bdd {
  const next = new Map(bits.map((bit) => [bdd.top(bit.variable), bit.next]));
  return substitution(bdd, bdd, (level) => next.get(level)!)(states);
}
