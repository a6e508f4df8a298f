import { postorder } from '../base/fold';
import { subterms, type Term, type Terms } from '../ltl/term';

// The rules for limit formulas follow Esparza, Rubio and Sickert, "A simple rewrite system for the
// normalization of linear temporal logic", 2022.

/** A Boolean combination of simpler terms that is equivalent to a release, if a rule gives one. */
export function splitRelease(terms: Terms, release: Term): Term | undefined {
  const [left, right] = release.args;
  if (right.op === 'and' && (release.hasUntil || left === terms.false)) {
    return terms.and(right.args.map((conjunct) => terms.release(left, conjunct)));
  }
  const recurring = release.always?.eventually;
  return (
    (release.hasUntil ? pullOutLimit(terms, release) : undefined) ??
    (recurring && splitRecurrence(terms, recurring))
  );
}

/** A term such as `GF a` has one truth value along the whole word, so it can be decided up front. */
function pullOutLimit(terms: Terms, root: Term): Term | undefined {
  const inside = postorder(root, subterms).slice(0, -1);
  const limit = inside.find((term) => term.op !== 'guard' && term.isLimit);
  if (!limit) return undefined;
  const assuming = (holding: Term): Term =>
    terms.substitute(root, [
      [holding, terms.true],
      [holding.dual, terms.false],
    ]);
  const otherwise = inside.includes(limit.dual) ? limit.dual : terms.true;
  return terms.or([terms.and([limit, assuming(limit)]), terms.and([otherwise, assuming(limit.dual)])]);
}

export function infinitelyOften(terms: Terms, body: Term): Term {
  return terms.always(terms.eventually(body));
}

/** Splits `GF body` until no release is left in a body. */
function splitRecurrence(terms: Terms, body: Term): Term | undefined {
  const often = (part: Term): Term => infinitelyOften(terms, part);
  if (body.op === 'or') return terms.or(body.args.map(often));
  if (body.op === 'and') {
    // An eventual conjunct that recurs always holds, and a universal one holds from then on.
    const isSeparable = (part: Term): boolean => part.isEventual || part.dual.isEventual;
    const separable = body.args.filter(isSeparable);
    const rest = terms.and(body.args.filter((part) => !isSeparable(part)));
    if (separable.length > 0) return terms.and([...separable, rest].map(often));
  }
  const release = postorder(body, subterms).findLast((term) => term.op === 'R');
  if (!release) return undefined;
  const [left, right] = release.args;
  const replaced = (replacement: Term): Term => often(terms.substitute(body, [[release, replacement]]));
  return terms.or([
    terms.and([terms.eventually(terms.always(right)), replaced(terms.true)]),
    replaced(terms.strongRelease(left, right)),
  ]);
}
