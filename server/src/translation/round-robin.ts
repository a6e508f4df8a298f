import type { ColoredEdge } from '../automata/automaton';
import { explore } from '../automata/explore';
import { completed } from '../automata/parity';
import { type Bdd, FALSE, TRUE } from '../boolean/bdd';
import { BUCHI, deadState, type Part } from './part';

interface Position {
  readonly states: readonly number[];
  /** The part whose accepting edge is awaited. */
  readonly turn: number;
}

const keyOf = ({ states, turn }: Position): string => `${turn} ${states.join()}`;

/** The conjunction of Büchi and weak parts, as a Büchi part that waits for each in turn. */
export function roundRobin(parts: readonly Part[]): Part {
  const { alphabet } = parts[0].graph;
  const deadStates = parts.map(deadState);

  const movesFrom = (source: Position): (Position & { readonly guard: Bdd })[] => {
    let moves = [{ states: [] as number[], turn: source.turn, guard: TRUE }];
    parts.forEach(({ graph, acceptance }, at) => {
      const extended = new Map<string, (typeof moves)[number]>();
      for (const move of moves) {
        for (const edge of graph.edges[source.states[at]]) {
          const guard = alphabet.bdd.and(move.guard, edge.guard);
          if (guard === FALSE || edge.to === deadStates[at]) continue;
          const turn = move.turn === at && edge.color === acceptance.good ? at + 1 : move.turn;
          const next = { states: [...move.states, edge.to], turn, guard };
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

  const { edges } = explore<Position, ColoredEdge>(
    alphabet,
    [{ states: parts.map(() => 0), turn: 0 }],
    keyOf,
    (source, idOf) =>
      movesFrom(source).map(({ states, turn, guard }) => {
        const isRoundOver = turn === parts.length;
        return {
          to: idOf({ states, turn: isRoundOver ? 0 : turn }),
          guard,
          color: isRoundOver ? BUCHI.good : BUCHI.bad,
        };
      }),
  );
  return { graph: completed({ alphabet, edges }), acceptance: BUCHI, isReduced: false };
}
