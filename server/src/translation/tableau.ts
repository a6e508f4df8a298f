import { combine, inf } from '../automata/acceptance';
import { type Automaton, type Edge, firstOverlap } from '../automata/automaton';
import { explore } from '../automata/explore';
import { BudgetExceeded } from '../base/budget';
import { postorder } from '../base/fold';
import { LIMITS } from '../base/limits';
import { type Bdd, FALSE } from '../boolean/bdd';
import { cover } from '../boolean/cover';
import { subterms, type Term, type Terms } from '../ltl/term';
import { Derivatives } from './derivatives';

const MOST_NARROW_EDGES = 4;
const STEPS_FOR_NARROW_STATE = 20_000;

/**
 * A nondeterministic generalized Büchi automaton (Couvreur, "On-the-fly verification of linear
 * temporal logic", 1999). A state is a conjunction of obligations, and an edge is in an until's
 * acceptance set unless it puts that until off.
 */
export function tableau(terms: Terms, term: Term): Automaton {
  return tableauWhile(terms, term, () => true)!;
}

/**
 * The tableau, if it is deterministic and has few edges in each state. Conjuncts that look far ahead have
 * exponential automata one by one, though together they may leave few words, as those of a counter do.
 */
export function narrowTableau(terms: Terms, term: Term): Automaton | undefined {
  const isNarrow = (edges: readonly Edge[]): boolean =>
    edges.length <= MOST_NARROW_EDGES && firstOverlap(terms.alphabet, edges) < 0;
  return tableauWhile(terms, term, isNarrow, STEPS_FOR_NARROW_STATE);
}

/** It gives up at the first state that is not `isFit`, or takes more than `steps`. */
function tableauWhile(
  terms: Terms,
  term: Term,
  isFit: (edges: readonly Edge[]) => boolean,
  steps?: number,
): Automaton | undefined {
  const { alphabet } = terms;
  const { bdd } = alphabet;
  const untils = postorder(term, subterms).filter((part) => part.op === 'U');
  const promises = new Map<Term, number>();
  const derivatives: Derivatives = new Derivatives(terms, (until) => {
    promises.set(until, derivatives.freshVariable(until));
    return bdd.variable(promises.get(until)!);
  });
  const isPromise = (variable: number): boolean => promises.get(derivatives.termOf(variable)) === variable;

  const edgesOf = (state: Bdd, idOf: (next: Bdd) => number): Edge[] => {
    const outgoing: Edge[] = [];
    derivatives.remaindersOf(state).forEach((guard, rest) => {
      const choices = cover(bdd, rest, LIMITS.states);
      if (!choices) throw new BudgetExceeded('states', `the budget of ${LIMITS.states} states ran out`);
      for (const choice of choices) {
        alphabet.budget.tick(untils.length);
        const variables = choice.map(({ variable }) => variable);
        const next = derivatives.advance(
          bdd.variableSet(variables.filter((variable) => !isPromise(variable))),
        );
        if (next === FALSE) continue;
        const postponed = new Set(
          variables.filter(isPromise).map((variable) => derivatives.termOf(variable)),
        );
        outgoing.push({
          to: idOf(next),
          guard,
          marks: untils.flatMap((until, set) => (postponed.has(until) ? [] : [set])),
        });
      }
    });
    return outgoing;
  };
  const within = <T>(work: () => T): T | undefined =>
    steps ? alphabet.budget.attempt({ steps }, work) : work();
  const start = within(() => derivatives.unfold(term));
  if (start === undefined) return undefined;
  let hasGivenUp = false;
  const { edges } = explore<Bdd, Edge>(alphabet, [start], Number, (state, idOf) => {
    const outgoing = hasGivenUp ? undefined : within(() => edgesOf(state, idOf));
    if (outgoing && isFit(outgoing)) return outgoing;
    hasGivenUp = true;
    return [];
  });
  if (hasGivenUp) return undefined;
  const acceptance = combine(
    'and',
    untils.map((_, set) => inf(set)),
  );
  return { alphabet, edges, initial: [0], acceptance, setCount: untils.length };
}
