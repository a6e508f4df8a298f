import type { ColoredEdge } from '../automata/automaton';
import { explore } from '../automata/explore';
import { completed } from '../automata/parity';
import { type Bdd, FALSE, TRUE } from '../boolean/bdd';
import { BUCHI, deadState, negatedPart, type Part } from './part';

/** The states of the first so many parts. Equal tuples are one object. */
class Tuple {
  private readonly longer = new Map<number, Tuple>();

  constructor(
    private readonly counter: { count: number },
    readonly states: readonly number[] = [],
    readonly id = counter.count++,
  ) {}

  with(state: number): Tuple {
    let tuple = this.longer.get(state);
    if (!tuple) this.longer.set(state, (tuple = new Tuple(this.counter, [...this.states, state])));
    return tuple;
  }
}

interface Position {
  readonly tuple: Tuple;
  /** The part whose accepting edge is awaited. */
  readonly turn: number;
}

type Move = Position & { readonly guard: Bdd };

/** The conjunction of Büchi and weak parts, as a Büchi part that waits for each in turn. */
export function roundRobin(parts: readonly Part[]): Part {
  const { alphabet } = parts[0].graph;
  const deadStates = parts.map(deadState);
  const empty = new Tuple({ count: 0 });
  const keyOf = ({ tuple, turn }: Position): number => tuple.id * (parts.length + 1) + turn;

  const movesFrom = (source: Position): Move[] => {
    let moves: Move[] = [{ tuple: empty, turn: source.turn, guard: TRUE }];
    parts.forEach(({ graph, acceptance }, at) => {
      const extended = new Map<number, Move>();
      for (const move of moves) {
        for (const edge of graph.edges[source.tuple.states[at]]) {
          const guard = alphabet.bdd.and(move.guard, edge.guard);
          if (guard === FALSE || edge.to === deadStates[at]) continue;
          const turn = move.turn === at && edge.color === acceptance.good ? at + 1 : move.turn;
          const next = { tuple: move.tuple.with(edge.to), turn, guard };
          const key = keyOf(next);
          next.guard = alphabet.bdd.or(guard, extended.get(key)?.guard ?? FALSE);
          extended.set(key, next);
        }
        alphabet.budget.checkStates(extended.size);
      }
      moves = [...extended.values()];
    });
    return moves;
  };

  const start = { tuple: parts.reduce((tuple) => tuple.with(0), empty), turn: 0 };
  const { edges } = explore<Position, ColoredEdge>(alphabet, [start], keyOf, (source, idOf) =>
    movesFrom(source).map(({ tuple, turn, guard }) => {
      const isRoundOver = turn === parts.length;
      return {
        to: idOf({ tuple, turn: isRoundOver ? 0 : turn }),
        guard,
        color: isRoundOver ? BUCHI.good : BUCHI.bad,
      };
    }),
  );
  return { graph: completed({ alphabet, edges }), acceptance: BUCHI, isReduced: false };
}

/**
 * The conjunction of `GF f` for some co-safety formulas, from the reduced parts of their `F f`. It waits for one
 * after the other, so it has the sum of their states where a product would have the product.
 */
export function inRotation(eventualities: readonly Part[]): Part {
  const { alphabet } = eventualities[0].graph;
  const count = eventualities.length;
  const sinks = eventualities.map((part) => deadState(negatedPart(part)));
  const { edges } = explore<number, ColoredEdge>(alphabet, [0], Number, (code, idOf) => {
    const turn = code % count;
    return eventualities[turn].graph.edges[Math.floor(code / count)].map(({ to, guard }) =>
      to === sinks[turn]
        ? { to: idOf((turn + 1) % count), guard, color: turn === count - 1 ? BUCHI.good : BUCHI.bad }
        : { to: idOf(to * count + turn), guard, color: BUCHI.bad },
    );
  });
  return { graph: { alphabet, edges }, acceptance: BUCHI, isReduced: false, isLimit: true };
}
