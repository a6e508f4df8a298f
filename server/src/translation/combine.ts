import { combine, type Condition, inf, negate } from '../automata/acceptance';
import { type Edge, enabledLetters, type Marks } from '../automata/automaton';
import { explore, mergeEdges } from '../automata/explore';
import { marksSideBySide, type Pair, product, shiftSets } from '../automata/product';
import { marksKey } from '../automata/state-based';
import { FALSE, not, TRUE } from '../boolean/bdd';
import { compacted, MARKED, negatedPart, type Part, sinkOf } from './part';

/** With more Büchi factors than this, keeping a set for each would multiply the edges by too much. */
const MOST_BUCHI_SETS = 4;

export function conjunction(operands: readonly Part[]): Part {
  const weak = operands.filter((part) => part.isWeak);
  const buchi = operands.filter((part) => !part.isWeak && part.acceptance.kind === 'inf');
  const coBuchi = operands.filter((part) => !part.isWeak && part.acceptance.kind === 'fin');
  const others = operands.filter((part) => !('set' in part.acceptance));
  const together = (parts: readonly Part[]): Part[] =>
    parts.length === 0 ? [] : [parts.reduce((left, right) => conjoin(compacted(left), right))];

  // The weak factors go first: they cost no acceptance set, and they rule out letters.
  const constraint = together(weak).map((part) =>
    weak.length > 1 && weak.length < operands.length ? compacted(part) : part,
  );
  const start = buchi.length > MOST_BUCHI_SETS ? [inTurn(buchi, constraint[0])] : [...constraint, ...buchi];
  return [...start, ...together(coBuchi), ...others].reduce(conjoin);
}

export function disjunction(operands: readonly Part[]): Part {
  return negatedPart(conjunction(operands.map(negatedPart)));
}

function isGood(part: Part, edge: Edge): boolean {
  return edge.marks.length === part.good.length;
}

function conjoin(first: Part, second: Part): Part {
  if (first.isWeak && !second.isWeak) return conjoin(second, first);
  const [firstDead, secondDead] = [sinkOf(first, first.bad), sinkOf(second, second.bad)];
  const dead: Pair = firstDead >= 0 ? [firstDead, 0] : [0, secondDead];
  const settle = (pair: Pair): Pair => (pair[0] === firstDead || pair[1] === secondDead ? dead : pair);

  const build = (shape: Omit<Part, 'edges' | 'alphabet'>, marksOf: (a: Edge, b: Edge) => Marks): Part => {
    const joined = product(
      first,
      second,
      [[0, 0]],
      (to, guard, a, b) => ({ to, guard, marks: marksOf(a, b) }),
      settle,
    );
    const deadState = joined.states.indexOf(dead);
    const edges = joined.edges.map((outgoing, state) => {
      if (state === deadState) return [{ to: state, guard: TRUE, marks: shape.bad }];
      const uniform = outgoing.map((edge) => (edge.to === deadState ? { ...edge, marks: shape.bad } : edge));
      return mergeEdges(first.alphabet, uniform, marksKey);
    });
    return { ...shape, alphabet: first.alphabet, edges, reduced: undefined };
  };

  if (second.isWeak) return build(first, (a, b) => (isGood(second, b) ? a.marks : first.bad));
  if (first.acceptance.kind === 'fin' && second.acceptance.kind === 'fin') {
    return build(first, (a, b) => (a.marks.length > 0 ? a.marks : b.marks));
  }
  const offset = first.setCount;
  const shape = {
    acceptance: combine('and', [first.acceptance, shiftSets(second.acceptance, offset)]),
    setCount: offset + second.setCount,
    good: marksSideBySide(first.good, second.good, offset),
    bad: marksSideBySide(first.bad, second.bad, offset),
    isWeak: false,
  };
  return build(shape, (a, b) => marksSideBySide(a.marks, b.marks, offset));
}

export function equivalence(first: Part, second: Part): Part {
  const { alphabet } = first;
  const edgesWith = (marksOf: (a: Edge, b: Edge) => Marks): Part['edges'] =>
    product(first, second, [[0, 0]], (to, guard, a, b) => ({ to, guard, marks: marksOf(a, b) })).edges;
  if (first.isWeak && second.isWeak) {
    const edges = edgesWith((a, b) => (isGood(first, a) === isGood(second, b) ? first.good : first.bad));
    return { ...first, edges, reduced: undefined };
  }
  const offset = first.setCount;
  const both: Condition[] = [first.acceptance, shiftSets(second.acceptance, offset)];
  return {
    alphabet,
    edges: edgesWith((a, b) => marksSideBySide(a.marks, b.marks, offset)),
    acceptance: combine('or', [combine('and', both), combine('and', both.map(negate))]),
    setCount: offset + second.setCount,
    good: marksSideBySide(first.good, second.good, offset),
    bad: marksSideBySide(first.good, second.bad, offset),
    isWeak: false,
  };
}

/** The conjunction of Büchi parts, and of a weak one if given, as a Büchi part that waits for each in turn. */
function inTurn(buchi: readonly Part[], constraint: Part | undefined): Part {
  const parts = constraint ? [constraint, ...buchi] : buchi;
  const { alphabet } = parts[0];
  const deadStates = parts.map((part) => sinkOf(part, part.bad));
  type State = { readonly states: readonly number[]; readonly turn: number };
  const dead: State = { states: [], turn: -1 };
  const { edges } = explore<State, Edge>(
    alphabet,
    [{ states: parts.map(() => 0), turn: 0 }],
    ({ states, turn }) => `${turn} ${states.join()}`,
    (source, idOf) => {
      let moves = source === dead ? [] : [{ guard: TRUE, states: [] as number[], turn: source.turn }];
      parts.forEach((part, at) => {
        const extended = new Map<string, (typeof moves)[number]>();
        for (const move of moves) {
          for (const edge of part.edges[source.states[at]]) {
            const guard = alphabet.bdd.and(move.guard, edge.guard);
            if (guard === FALSE || edge.to === deadStates[at]) continue;
            const states = [...move.states, edge.to];
            const turn = move.turn === at && isGood(part, edge) ? at + 1 : move.turn;
            const key = `${turn} ${states.join()}`;
            extended.set(key, {
              guard: alphabet.bdd.or(guard, extended.get(key)?.guard ?? FALSE),
              states,
              turn,
            });
          }
          alphabet.budget.checkStates(extended.size);
        }
        moves = [...extended.values()];
      });
      const outgoing = moves.map(({ guard, states, turn }): Edge => {
        const isRoundOver = turn === parts.length;
        return {
          to: idOf({ states, turn: isRoundOver ? 0 : turn }),
          guard,
          marks: isRoundOver ? MARKED : [],
        };
      });
      const missing = not(enabledLetters(alphabet, moves));
      return missing === FALSE ? outgoing : [...outgoing, { to: idOf(dead), guard: missing, marks: [] }];
    },
  );
  return { alphabet, edges, acceptance: inf(0), setCount: 1, good: MARKED, bad: [], isWeak: false };
}
