import type { Automaton, ColoredEdge, Graph, ParityAutomaton } from '../automata/automaton';
import { withoutAlternation } from '../automata/conversion/alternation';
import type { BuchiAutomaton } from '../automata/conversion/buchi';
import { paritize } from '../automata/conversion/paritize';
import { acceptingRun } from '../automata/cycles/emptiness';
import { asAutomaton, asBuchi } from '../automata/parity';
import { smallBuchi } from '../automata/reduction/simulation';
import { fold } from '../base/fold';
import { Alphabet } from '../boolean/alphabet';
import { substitution } from '../boolean/functions';
import { type Formula, isTemporal, pastDepth, propositionsOf } from '../ltl/formula';
import { applyOperator, flatOperands, toTerm } from '../ltl/normal-form';
import { withoutPast } from '../ltl/past';
import { Term, Terms } from '../ltl/term';
import { formulaProperty, type Property, subproperties } from '../model/property';
import { conjunction, disjunction, equivalence } from './combine';
import { partOfAutomaton } from './from-automaton';
import { compacted, negatedPart, parityOf, type Part } from './part';
import { race } from './race';
import { tableau } from './tableau';
import { TermTranslator } from './term-translator';

/** A reduced deterministic parity automaton with the fewest colors. It has no dead states but the start. */
export function toParity(property: Property, alphabet: Alphabet): ParityAutomaton {
  return parityOf(new Skeleton(alphabet).part(property));
}

/** A parity automaton that is nondeterministic if the property is such an automaton, and then not reduced. */
export function toColored(property: Property, alphabet: Alphabet): Graph<ColoredEdge> {
  return property.kind === 'automaton'
    ? paritize(withoutAlternation(property.automaton))
    : toParity(property, alphabet);
}

/** A nondeterministic Büchi automaton. */
export function toBuchi(property: Property, alphabet: Alphabet): Automaton {
  return asBuchi(toColoredBuchi(property, alphabet));
}

/** The smaller of the direct construction and the one through a parity automaton. An automaton is not determinized. */
export function toColoredBuchi(property: Property, alphabet: Alphabet): BuchiAutomaton {
  if (property.kind === 'automaton') return smallBuchi(toColored(property, alphabet));
  const throughParity = (): BuchiAutomaton => smallBuchi(toParity(property, alphabet));
  if (property.kind !== 'formula' || pastDepth(property.formula) > 0) return throughParity();
  const { formula } = property;
  const direct = (): BuchiAutomaton => {
    const terms = new Terms(alphabet);
    return smallBuchi(paritize(tableau(terms, toTerm(terms, formula))));
  };
  return race(alphabet.budget, [throughParity, direct], ({ edges }) => edges.length, 1);
}

export function isEmptyProperty(property: Property, alphabet: Alphabet): boolean {
  const automaton =
    property.kind === 'automaton'
      ? withoutAlternation(property.automaton)
      : asAutomaton(toParity(property, alphabet));
  return acceptingRun(automaton) === undefined;
}

/** A term for as long as possible, since terms simplify each other; a part once a product was needed. */
type Piece = Term | Part;

/** Translates the Boolean structure above the temporal operators, where `<->` needs no copy of its operands. */
class Skeleton {
  private readonly terms: Terms;
  private readonly translator: TermTranslator;

  constructor(private readonly alphabet: Alphabet) {
    this.terms = new Terms(alphabet);
    this.translator = new TermTranslator(this.terms);
  }

  part(root: Property): Part {
    const piece = fold<Property, Piece>(root, subproperties, (property, operands) => {
      if (property.kind === 'formula') return this.formula(property.formula);
      if (property.kind === 'automaton') return partOfAutomaton(toColored(property, this.alphabet));
      return property.kind === 'not' ? negated(operands[0]) : this.junction(property.kind, operands);
    });
    return piece instanceof Term ? this.translator.translate(piece) : piece;
  }

  private formula(root: Formula): Piece {
    for (const name of propositionsOf(root)) this.alphabet.indexOf(name);

    return fold<Formula, Piece>(
      root,
      (formula) => (isTemporal(formula) ? [] : flatOperands(formula)),
      (formula, operands) => {
        const [left, right] = operands;
        if (formula.op === 'not') return negated(left);
        if (formula.op === 'and' || formula.op === 'or') return this.junction(formula.op, operands);
        if (formula.op === 'implies') return this.junction('or', [negated(left), right]);
        if (formula.op !== 'iff' && formula.op !== 'xor')
          return pastDepth(formula) > 0 ? this.withPast(formula) : toTerm(this.terms, formula);
        if (isGuard(left) && isGuard(right)) return applyOperator(this.terms, formula, [left, right]);
        return equivalence(this.factor(left), this.factor(formula.op === 'iff' ? right : negated(right)));
      },
    );
  }

  /** Hiding the memories leaves the automaton deterministic, unless a past operator holds a future one. */
  private withPast(root: Formula): Part {
    const { formula, memories } = withoutPast(root);
    const wider = new Alphabet(this.alphabet.budget);
    const parity = toParity(formulaProperty(formula), wider);
    const hidden = wider.bdd.variableSet(memories.map((name) => wider.indexOf(name)));
    const copy = substitution(wider.bdd, this.alphabet.bdd, (variable) =>
      this.alphabet.proposition(wider.names[variable]),
    );
    const edges = parity.edges.map((outgoing) =>
      outgoing.map((edge) => ({ ...edge, guard: copy(wider.bdd.exists(edge.guard, hidden)) })),
    );
    return partOfAutomaton({ alphabet: this.alphabet, edges });
  }

  private junction(op: 'and' | 'or', operands: readonly Piece[]): Piece {
    const term = this.terms[op](operands.filter((piece) => piece instanceof Term));
    const parts = operands.filter((piece) => !(piece instanceof Term));
    if (parts.length === 0) return term;
    const factors = [...term.operands(op), ...parts].map((piece) => this.factor(piece));
    return op === 'and' ? conjunction(factors) : disjunction(factors);
  }

  private factor(piece: Piece): Part {
    return compacted(piece instanceof Term ? this.translator.translate(piece) : piece);
  }
}

function negated(piece: Piece): Piece {
  return piece instanceof Term ? piece.dual : negatedPart(piece);
}

function isGuard(piece: Piece): piece is Term {
  return piece instanceof Term && piece.op === 'guard';
}
