import type { ParityAutomaton } from '../automata/automaton';
import { complement } from '../automata/parity';
import { paritize } from '../automata/conversion/paritize';
import { fold, postorder } from '../base/fold';
import { subterms, type Term, type Terms } from '../ltl/term';
import { partOfAutomaton, SMALL_ENOUGH } from './from-automaton';
import { race } from './race';
import { conjunction, disjunction } from './combine';
import { Derivatives } from './derivatives';
import {
  restartingAutomaton,
  safetyAutomaton,
  slidingWindowAutomaton,
  stabilizationAutomaton,
} from './fragments';
import { compacted, delayed, lastComponent, negatedPart, type Part, partOf } from './part';
import { inRotation } from './round-robin';
import { infinitelyOften, splitRelease } from './split';
import { narrowTableau, tableau } from './tableau';

/** How to get a term's part from those of simpler terms. */
interface Plan {
  readonly needs: readonly Term[];
  readonly build: (parts: Part[]) => Part;
}

/** Guessing which untils recur takes a factor for each subset of them. */
const MOST_GUESSED_UNTILS = 6;
/** Splitting `FG f` can double the factors for each until in f. */
const MOST_UNTILS_IN_LIMIT = 3;
/** From so many X on, a conjunct's own automaton may be far larger than that of the whole. */
const FAR_AHEAD = 6;
/** With fewer recurrences that look ahead, a product is about as small, and keeps their acceptance sets apart. */
const LEAST_IN_ROTATION = 3;

/** Translates terms along their Boolean structure. A term that comes up again is translated once. */
export class TermTranslator {
  private readonly parts = new Map<Term, Part>();
  private readonly plans = new Map<Term, Plan>();
  private isRacing = false;

  constructor(readonly terms: Terms) {}

  translate(root: Term): Part {
    const needs = (term: Term): readonly Term[] => {
      this.plans.set(term, this.plan(term));
      return this.plans.get(term)!.needs;
    };
    const build = (term: Term, parts: Part[]): Part => {
      const built = this.plans.get(term)!.build(parts);
      // Reduction finds this too, but gives up on large automata.
      const part = term.isLimit && built.graph.edges.length > SMALL_ENOUGH ? lastComponent(built) : built;
      return term === root ? part : { ...compacted(part), isLimit: term.isLimit };
    };
    return fold(root, needs, build, this.parts);
  }

  private plan(term: Term): Plan {
    const known = this.parts.get(term.dual);
    if (known) return { needs: [], build: () => negatedPart(known) };
    switch (term.op) {
      case 'guard':
        return { needs: [], build: () => this.safetyPart(term) };
      case 'and': {
        const narrow = term.lookahead >= FAR_AHEAD ? narrowTableau(this.terms, term) : undefined;
        return narrow ? leaf(() => paritize(narrow)) : planConjunction(term.args);
      }
      case 'or':
        return isWorthRotating(term.dual.args)
          ? { needs: [term.dual], build: ([part]) => negatedPart(part) }
          : { needs: term.args, build: disjunction };
      case 'X': {
        let [operand, steps] = [term, 0];
        for (; operand.op === 'X'; steps++) operand = operand.args[0];
        return { needs: [operand], build: ([part]) => delayed(part, steps) };
      }
      default:
        return this.planTemporal(term);
    }
  }

  private planTemporal(term: Term): Plan {
    const { terms } = this;
    const release = term.op === 'R' ? term : term.dual;
    const until = release.dual;
    const from = (side: Term, build: () => ParityAutomaton): Plan =>
      leaf(side === term ? build : () => complement(build()));

    const onSide = (side: Term, part: Part): Part => (side === term ? part : negatedPart(part));
    const raced = (byStructure: (() => Part) | undefined): Plan => {
      const bySafra = [release, until].map(
        (side) => () => onSide(side, partOfAutomaton(paritize(tableau(terms, side)))),
      );
      return { needs: [], build: () => this.race(byStructure ? [byStructure, ...bySafra] : bySafra) };
    };

    const persisting = until.eventually?.always;
    const split = splitRelease(terms, release);
    if (split) {
      const equivalent = release === term ? split : split.dual;
      const isRisky = persisting && !this.isRacing && untilsInReleases(until).length > MOST_UNTILS_IN_LIMIT;
      return isRisky
        ? raced(() => this.translate(equivalent))
        : { needs: [equivalent], build: ([part]) => part };
    }
    if (!release.hasUntil) return { needs: [], build: () => onSide(release, this.safetyPart(release)) };
    if (persisting) {
      return from(until, () =>
        (persisting.hasRelease ? restartingAutomaton : slidingWindowAutomaton)(terms, persisting),
      );
    }
    if (!until.hasUntilInRelease) return from(until, () => stabilizationAutomaton(terms, until, new Set()));

    const [side, untils] = [until, release]
      .map((side) => [side, untilsInReleases(side)] as const)
      .reduce((best, other) => (other[1].length < best[1].length ? other : best));
    const byGuessing = (): Part => onSide(side, this.byGuessing(side, untils));
    if (untils.length === 1) return { needs: [], build: byGuessing };
    return raced(untils.length <= MOST_GUESSED_UNTILS ? byGuessing : undefined);
  }

  private safetyPart(term: Term): Part {
    return partOf(safetyAutomaton(this.terms, term), true);
  }

  private race(routes: readonly (() => Part)[]): Part {
    const wasRacing = this.isRacing;
    this.isRacing = true;
    try {
      const compactRoutes = routes.map((route) => () => compacted(route()));
      return race(this.terms.alphabet.budget, compactRoutes, ({ graph }) => graph.edges.length, SMALL_ENOUGH);
    } finally {
      this.isRacing = wasRacing;
    }
  }

  /** The normal form of Sickert and Esparza (2020): some set of the untils recurs, and the rest die out. */
  private byGuessing(term: Term, untils: readonly Term[]): Part {
    const recurrences = untils.map((guessed) =>
      compacted(this.translate(infinitelyOften(this.terms, guessed))),
    );
    const derivatives = new Derivatives(this.terms);
    const guesses = Array.from({ length: 2 ** untils.length }, (_, bits) => {
      const isChosen = (_: unknown, at: number): boolean => ((bits >> at) & 1) === 1;
      const stable = partOf(
        stabilizationAutomaton(this.terms, term, new Set(untils.filter(isChosen)), derivatives),
      );
      return compacted(conjunction([stable, ...recurrences.filter(isChosen)]));
    });
    return disjunction(guesses);
  }
}

/** Whether it is `GF f` for an f that has no temporal operator but X. A disjunction is better split. */
function isBoundedRecurrence({ always }: Term): boolean {
  const body = always?.eventually;
  return body !== undefined && body.op !== 'or' && !body.hasUntil && !body.hasRelease;
}

function isWorthRotating(conjuncts: readonly Term[]): boolean {
  return (
    conjuncts.filter((each) => each.lookahead > 0 && isBoundedRecurrence(each)).length >= LEAST_IN_ROTATION
  );
}

function planConjunction(conjuncts: readonly Term[]): Plan {
  if (!isWorthRotating(conjuncts)) return { needs: conjuncts, build: conjunction };
  const eventualities = conjuncts.filter(isBoundedRecurrence).map(({ always }) => always!);
  const { length } = eventualities;
  return {
    needs: [...eventualities, ...conjuncts.filter((each) => !isBoundedRecurrence(each))],
    build: (parts) =>
      conjunction([inRotation(parts.slice(0, length).map(compacted)), ...parts.slice(length)]),
  };
}

function leaf(build: () => ParityAutomaton): Plan {
  return { needs: [], build: () => partOf(build()) };
}

function untilsInReleases(root: Term): Term[] {
  const inside = new Set<Term>();
  for (const term of postorder(root, subterms).reverse()) {
    if (term.op === 'R' || inside.has(term)) for (const arg of term.args) inside.add(arg);
  }
  return [...inside].filter((term) => term.op === 'U');
}
