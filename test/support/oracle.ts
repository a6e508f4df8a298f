// Acceptance of a lasso, decided as naively as possible and without the engine's graph algorithms.
import { evaluate } from '../../server/src/boolean/functions';

function conditionHolds(condition, recurring) {
  if (condition.kind === 'inf') return recurring.has(condition.set);
  if (condition.kind === 'fin') return !recurring.has(condition.set);
  return condition.operands[condition.kind === 'and' ? 'every' : 'some']((part) =>
    conditionHolds(part, recurring),
  );
}

/** For a node `state * length + position`, the edges that the word enables there. */
function stepsOn(automaton, lasso) {
  const { bdd, names } = automaton.alphabet;
  const letters = [...lasso.prefix, ...lasso.cycle];
  const stepsFrom = (node) => {
    const position = node % letters.length;
    const next = position + 1 < letters.length ? position + 1 : lasso.prefix.length;
    const valueOf = (variable) => letters[position][lasso.propositions.indexOf(names[variable])] === true;
    return automaton.edges[Math.floor(node / letters.length)]
      .filter(({ guard }) => evaluate(bdd, guard, valueOf))
      .map((edge) => ({
        ...edge,
        from: node,
        targets: [edge.to].flat().map((to) => to * letters.length + next),
      }));
  };
  return { stepsFrom, nodeOf: (state) => state * letters.length };
}

function reachable(starts, stepsFrom) {
  const seen = new Set(starts);
  for (const node of seen)
    for (const step of stepsFrom(node)) for (const target of step.targets) seen.add(target);
  return seen;
}

/** Whether some reachable cycle has a set of marks that `isWanted`: tries every set of marks. */
function hasCycle(starts, stepsFrom, setCount, isWanted) {
  const steps = new Map([...reachable(starts, stepsFrom)].map((node) => [node, stepsFrom(node)]));
  for (let bits = 0; bits < 2 ** setCount; bits++) {
    const sets = new Set([...Array(setCount).keys()].filter((set) => (bits >> set) & 1));
    if (!isWanted(sets)) continue;
    const allowed = (node) => steps.get(node).filter(({ marks }) => marks.every((mark) => sets.has(mark)));
    const reach = new Map([...steps.keys()].map((node) => [node, reachable([node], allowed)]));
    for (const [home, around] of reach) {
      const onCycle = [...around]
        .flatMap(allowed)
        .filter(({ targets }) => targets.some((to) => reach.get(to).has(home)));
      if (onCycle.length > 0 && new Set(onCycle.flatMap(({ marks }) => marks)).size === sets.size)
        return true;
    }
  }
  return false;
}

export function automatonAccepts(automaton, lasso) {
  const { stepsFrom, nodeOf } = stepsOn(automaton, lasso);
  const isAccepting = (sets) => conditionHolds(automaton.acceptance, sets);
  const run = [];
  let choices = automaton.initial.length === 1 ? stepsFrom(nodeOf(automaton.initial[0])) : undefined;
  while (choices?.length === 1) {
    const again = run.findIndex(({ from }) => from === choices[0].from);
    if (again >= 0) return isAccepting(new Set(run.slice(again).flatMap(({ marks }) => marks)));
    run.push(choices[0]);
    choices = stepsFrom(choices[0].targets[0]);
  }
  return hasCycle(automaton.initial.map(nodeOf), stepsFrom, automaton.setCount, isAccepting);
}

/** For an automaton with colors on its edges that starts in state 0. */
export function parityAccepts(parity, lasso) {
  const { stepsFrom } = stepsOn(parity, lasso);
  const steps = new Map([...reachable([0], stepsFrom)].map((node) => [node, stepsFrom(node)]));
  return [...steps.values()].flat().some(({ from, targets, color }) => {
    const lower = (node) => steps.get(node).filter((step) => step.color <= color);
    return color % 2 === 0 && reachable(targets, lower).has(from);
  });
}

/** Tries every positional choice of edges, which is enough for a Rabin or parity condition. */
export function alternatingAccepts(automaton, lasso) {
  const { stepsFrom, nodeOf } = stepsOn(automaton, lasso);
  const isRejecting = (sets) => !conditionHolds(automaton.acceptance, sets);
  const wins = (starts, chosen) => {
    const taken = (node) => (chosen.has(node) ? [chosen.get(node)] : []);
    const open = [...reachable(starts, taken)].find((node) => !chosen.has(node));
    if (open === undefined) return !hasCycle(starts, taken, automaton.setCount, isRejecting);
    return stepsFrom(open).some((step) => wins(starts, new Map([...chosen, [open, step]])));
  };
  return automaton.initial.some((states) => wins(states.map(nodeOf), new Map()));
}
