import { combine, type Condition, negate } from '../automata/acceptance';
import type { ColoredEdge, Marks } from '../automata/automaton';
import { explore } from '../automata/explore';
import { marksSideBySide, product, shiftSets } from '../automata/product';
import { mergeEdges } from '../automata/redirect';
import { type Bdd, FALSE, TRUE } from '../boolean/bdd';
import { type Acceptance, compacted, deadState, negatedPart, type Part } from './part';
import { roundRobin } from './round-robin';

/** With more Büchi factors than this, keeping a set for each would multiply the edges by too much. */
const MOST_BUCHI_SETS = 4;

/** The acceptance of a product, and the label that it gives to a pair of labels. */
interface Joint {
  readonly acceptance: Acceptance;
  readonly labelOf: (first: number, second: number) => number;
}

export function conjunction(operands: readonly Part[]): Part {
  const kindOf = ({ acceptance }: Part): string => (acceptance.isWeak ? 'weak' : acceptance.condition.kind);
  const ofKind = (...kinds: string[]): Part[] => operands.filter((part) => kinds.includes(kindOf(part)));
  const together = (parts: readonly Part[]): Part[] => {
    if (parts.length === 0) return [];
    const all = parts.reduce((left, right) => conjoin(compacted(left), right));
    return [parts.length < operands.length ? compacted(all) : all];
  };

  // The weak factors go first: they cost no acceptance set, and they rule out letters.
  const [weak, buchi] = [together(ofKind('weak')), ofKind('inf')];
  const strong = operands.filter(({ acceptance }) => !acceptance.isWeak);
  const canWait =
    strong.every(({ isLimit }) => isLimit) && strong.some(({ graph }) => graph.edges.length > 1);
  if (canWait && weak.length > 0 && hasWaitingStates(weak[0]))
    return afterSettling(weak[0], compacted(conjunction(strong)));
  const start = buchi.length > MOST_BUCHI_SETS ? [roundRobin([...weak, ...buchi])] : [...weak, ...buchi];
  return [...start, ...together(ofKind('fin')), ...ofKind('and', 'or')].reduce(conjoin);
}

/** Whether a state other than its sink rejects, as that of `F a` does. */
function hasWaitingStates(weak: Part): boolean {
  const dead = deadState(weak);
  return weak.graph.edges.some(
    (edges, state) =>
      state !== dead && edges.some(({ to, color }) => to === state && color === weak.acceptance.bad),
  );
}

/** The conjunction, in which `limit` stays in its first state for as long as `weak` rejects. */
function afterSettling(weak: Part, limit: Part): Part {
  const { acceptance } = limit;
  const { alphabet } = weak.graph;
  const dead = deadState(weak);
  const width = limit.graph.edges.length;
  const { edges } = explore<number, ColoredEdge>(alphabet, [0], Number, (code, idOf) => {
    const outgoing = weak.graph.edges[Math.floor(code / width)].flatMap(({ to, guard, color }) => {
      if (to === dead || color === weak.acceptance.bad)
        return { to: idOf(to * width), guard, color: acceptance.bad };
      return limit.graph.edges[code % width].flatMap((edge) => {
        const both = alphabet.bdd.and(guard, edge.guard);
        return both === FALSE ? [] : { to: idOf(to * width + edge.to), guard: both, color: edge.color };
      });
    });
    return mergeEdges(alphabet, outgoing);
  });
  return { graph: { alphabet, edges }, acceptance, isReduced: false };
}

export function disjunction(operands: readonly Part[]): Part {
  return negatedPart(conjunction(operands.map(negatedPart)));
}

function conjoin(first: Part, second: Part): Part {
  const [left, right] = [first.acceptance, second.acceptance];
  if (left.isWeak && !right.isWeak) return conjoin(second, first);
  const needsNoSet = right.isWeak || (left.condition.kind === 'fin' && right.condition.kind === 'fin');
  const joint: Joint = needsNoSet
    ? { acceptance: left, labelOf: (a, b) => (b === right.good ? a : left.bad) }
    : sideBySide(left, right, (both) => combine('and', both));
  const [firstDead, secondDead] = [deadState(first), deadState(second)];
  return joined(first, second, joint, (a, b) => a === firstDead || b === secondDead);
}

export function equivalence(first: Part, second: Part): Part {
  const [left, right] = [first.acceptance, second.acceptance];
  const joint: Joint =
    left.isWeak && right.isWeak
      ? {
          acceptance: left,
          labelOf: (a, b) => ((a === left.good) === (b === right.good) ? left.good : left.bad),
        }
      : sideBySide(left, right, (both) =>
          combine('or', [combine('and', both), combine('and', both.map(negate))]),
        );
  return joined(first, second, joint);
}

/** For a condition that holds if both hold, and fails if only the first does. */
function sideBySide(
  left: Acceptance,
  right: Acceptance,
  conditionOf: (both: Condition[]) => Condition,
): Joint {
  const marks: Marks[] = [];
  const labels = new Map<number, number>();
  const labelOf = (a: number, b: number): number => {
    const pair = a + b * left.marks.length;
    if (!labels.has(pair))
      labels.set(pair, marks.push(marksSideBySide(left.marks[a], right.marks[b], left.setCount)) - 1);
    return labels.get(pair)!;
  };
  const acceptance = {
    condition: conditionOf([left.condition, shiftSets(right.condition, left.setCount)]),
    setCount: left.setCount + right.setCount,
    marks,
    good: labelOf(left.good, right.good),
    bad: labelOf(left.good, right.bad),
    isWeak: false,
  };
  return { acceptance, labelOf };
}

function joined(
  first: Part,
  second: Part,
  { acceptance, labelOf }: Joint,
  isDead?: (a: number, b: number) => boolean,
): Part {
  const { alphabet } = first.graph;
  const { bad } = acceptance;
  const makeEdge = (to: number, guard: Bdd, a: ColoredEdge, b: ColoredEdge): ColoredEdge => ({
    to,
    guard,
    color: isDead?.(a.to, b.to) ? bad : labelOf(a.color, b.color),
  });
  const edges = product(first.graph, second.graph, [[0, 0]], makeEdge, {
    isSettled: isDead,
    isDeterministic: true,
  }).edges.map((outgoing, state) =>
    outgoing.length > 0 ? mergeEdges(alphabet, outgoing) : [{ to: state, guard: TRUE, color: bad }],
  );
  return { graph: { alphabet, edges, stateNames: undefined }, acceptance, isReduced: false };
}
