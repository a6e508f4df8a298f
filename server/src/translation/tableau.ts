import { combine, inf } from '../automata/acceptance';
import type { Automaton, Edge } from '../automata/automaton';
import { explore } from '../automata/explore';
import { BudgetExceeded } from '../base/budget';
import { postorder } from '../base/fold';
import { LIMITS } from '../base/limits';
import { type Bdd, FALSE } from '../boolean/bdd';
import { cover } from '../boolean/cover';
import { subterms, type Term, type Terms } from '../ltl/term';
import { Derivatives } from './derivatives';

/**
 * A nondeterministic generalized Büchi automaton (Couvreur, "On-the-fly verification of linear
 * temporal logic", 1999). A state is a conjunction of obligations, and an edge is in an until's
 * acceptance set unless it puts that until off.
 */
export function tableau(terms: Terms, term: Term): Automaton {
  const { alphabet } = terms;
  const { bdd } = alphabet;
  const untils = postorder(term, subterms).filter((part) => part.op === 'U');
  const promises = new Map<Term, number>();
  const derivatives: Derivatives = new Derivatives(alphabet, (until) => {
    promises.set(until, derivatives.freshVariable(until));
    return bdd.variable(promises.get(until)!);
  });
  const isPromise = (variable: number): boolean => promises.get(derivatives.termOf(variable)) === variable;

  const { edges } = explore<Bdd, Edge>(alphabet, [derivatives.unfold(term)], Number, (state, idOf) => {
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
  });
  const acceptance = combine(
    'and',
    untils.map((_, set) => inf(set)),
  );
  return { alphabet, edges, initial: [0], acceptance, setCount: untils.length };
}
