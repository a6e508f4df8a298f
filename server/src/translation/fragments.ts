import type { ColoredEdge, ParityAutomaton } from '../automata/automaton';
import { explore } from '../automata/explore';
import { fold } from '../base/fold';
import { type Bdd, FALSE, TRUE } from '../boolean/bdd';
import type { Term, Terms } from '../ltl/term';
import { Derivatives } from './derivatives';

// Deterministic automata for the fragments of Esparza, Křetínský and Sickert, "A unified translation
// of linear temporal logic to ω-automata", 2020.

/** For a term without U: a word is accepted while something remains that could hold. It is complete, with color 1 on the way into its sink. */
export function safetyAutomaton(terms: Terms, term: Term): ParityAutomaton {
  const derivatives = new Derivatives(terms);
  return explore<Bdd, ColoredEdge>(terms.alphabet, [derivatives.unfold(term)], Number, (state, idOf) => {
    const edges: ColoredEdge[] = [];
    derivatives.remaindersOf(state).forEach((guard, rest) => {
      const next = derivatives.advance(rest);
      edges.push({ to: idOf(next), guard, color: next === FALSE ? 1 : 0 });
    });
    return edges;
  });
}

interface Progress {
  /** What remains of the term. */
  readonly state: Bdd;
  /** What remains of the safety formula that is being tried. */
  readonly attempt: Bdd;
}

/**
 * A co-Büchi automaton for "from some point on, what remains of `term` holds with the untils of
 * `recurring` weakened and all others false". It tries that safety formula, and tries anew on failure.
 * Where the untils of `recurring` hold infinitely often, it implies `term`. It is `term` itself if no
 * until lies within a release.
 */
export function stabilizationAutomaton(
  terms: Terms,
  term: Term,
  recurring: ReadonlySet<Term>,
  derivatives = new Derivatives(terms),
): ParityAutomaton {
  const { alphabet } = terms;
  const weakened = new Map<Term, Term>();
  const isKept = (part: Term): boolean => part.op !== 'U' || recurring.has(part);
  const weaken = (root: Term): Term =>
    fold(
      root,
      (part) => (part.hasUntil && isKept(part) ? part.args : []),
      (part, args: Term[]) => {
        if (!isKept(part)) return terms.false;
        return part.op === 'U' ? terms.weakUntil(args[0], args[1]) : terms.rebuild(part, args);
      },
      weakened,
    );
  const newAttempt = derivatives.advanceWith(weaken);
  const keyOf = ({ state, attempt }: Progress): number => state * 2 * alphabet.budget.bddNodes + attempt;

  return explore<Progress, ColoredEdge>(
    alphabet,
    [{ state: derivatives.unfold(term), attempt: derivatives.unfold(weaken(term)) }],
    keyOf,
    ({ state, attempt }, idOf) => {
      const edges: ColoredEdge[] = [];
      const attempts = derivatives.remaindersOf(attempt);
      derivatives.remaindersOf(state).forEach((stateGuard, rest) => {
        const next = derivatives.advance(rest);
        if (next === FALSE) return;
        let open = stateGuard;
        attempts.forEach((attemptGuard, attemptRest) => {
          const guard = alphabet.bdd.and(open, attemptGuard);
          if (guard === FALSE) return;
          // The other attempts have other letters.
          if (guard === open) open = FALSE;
          const continued = next === TRUE ? TRUE : derivatives.advance(attemptRest);
          const hasFailed = continued === FALSE;
          edges.push({
            to: idOf({ state: next, attempt: hasFailed ? newAttempt(rest) : continued }),
            guard,
            color: hasFailed ? 1 : 0,
          });
        });
      });
      return edges;
    },
  );
}

/** For `FG body`, where `body` has no U: watches `G body`, and starts over each time that it fails. */
export function restartingAutomaton(terms: Terms, body: Term): ParityAutomaton {
  const derivatives = new Derivatives(terms);
  const start = derivatives.unfold(terms.always(body));
  return explore<Bdd, ColoredEdge>(terms.alphabet, [start], Number, (state, idOf) =>
    [...derivatives.remaindersOf(state)].map(([rest, guard]) => {
      const next = derivatives.advance(rest);
      return next === FALSE ? { to: 0, guard, color: 1 } : { to: idOf(next), guard, color: 0 };
    }),
  );
}

/**
 * For `FG body`, where `body` has only X: watches `body` from every position. A state then depends
 * only on the last few letters, which keeps products of such automata small.
 */
export function slidingWindowAutomaton(terms: Terms, body: Term): ParityAutomaton {
  const { alphabet } = terms;
  const derivatives = new Derivatives(terms);
  const fresh = derivatives.unfold(body);
  return explore<readonly Bdd[], ColoredEdge>(
    alphabet,
    [[]],
    (watched) => watched.join(),
    (watched, idOf) => {
      let outcomes = [{ guard: TRUE, open: [] as Bdd[], color: 0 }];
      for (const state of [...watched, fresh]) {
        alphabet.budget.tick(outcomes.length);
        outcomes = outcomes.flatMap(({ guard: before, open, color }) =>
          [...derivatives.remaindersOf(state)].flatMap(([rest, letters]) => {
            const guard = alphabet.bdd.and(before, letters);
            if (guard === FALSE) return [];
            const next = derivatives.advance(rest);
            return [{ guard, open: next > TRUE ? [...open, next] : open, color: next === FALSE ? 1 : color }];
          }),
        );
      }
      return outcomes.map(({ guard, open, color }) => ({
        to: idOf([...new Set(open)].sort((a, b) => a - b)),
        guard,
        color,
      }));
    },
  );
}
