import type { Budget } from '../base/budget';
import { postorder } from '../base/fold';
import { Alphabet } from '../boolean/alphabet';
import { type Bdd, not, TRUE } from '../boolean/bdd';
import { negation, NO, replacing, YES } from '../ltl/constructors';
import { type Formula, operandsOf, propositionsOf, unary } from '../ltl/formula';
import { BUCHI, classesByShape, isIn } from '../ltl/hierarchy';
import { flatOperands, toTerm } from '../ltl/normal-form';
import { Terms } from '../ltl/term';
import { hasAutomata } from '../model/parts';
import { asFormula, formulaProperty } from '../model/property';
import { type Specification, wholeProperty } from '../model/specification';
import { horizons } from './form/split';

// Arguments about the formula itself, which give a verdict where the monitors would be too large.

/**
 * Whether the guarantees are `f <-> GF g` and Boolean invariants, where f is a Büchi condition on the inputs and
 * the system is free to make g true or false. It then wins by setting g whenever the automaton of f accepts.
 */
export function winsByMirroring(specification: Specification, budget: Budget): boolean {
  const { inputs, outputs, semantics, statements } = specification;
  const guarantees = statements.filter(({ role }) => role === 'guarantee').map(({ property }) => property);
  if (guarantees.some(hasAutomata)) return false;
  const conjuncts = flatOperands({ op: 'and', args: guarantees.map(asFormula) });
  const horizon = horizons();
  const isBoolean = (formula: Formula): boolean => horizon(formula) === 0;
  const invariants = conjuncts.filter(({ op, args }) => op === 'G' && isBoolean(args[0]!));
  const [equivalence, other] = conjuncts.filter((part) => !invariants.includes(part) && part.op !== 'true');
  if (other || (equivalence?.op !== 'iff' && equivalence?.op !== 'xor')) return false;

  const terms = new Terms(new Alphabet(budget));
  const { bdd } = terms.alphabet;
  const guardOf = (formula: Formula): Bdd => toTerm(terms, formula).guard;
  const [inputSet, outputSet] = [inputs, outputs].map((names) =>
    bdd.andAll(names.map((name) => terms.alphabet.proposition(name))),
  );
  const canForce = (letters: Bdd): boolean =>
    bdd.exists(semantics === 'moore' ? bdd.forall(letters, inputSet) : letters, outputSet) === TRUE;
  const isInput = new Set(inputs);

  return [equivalence.args, equivalence.args.toReversed()].some(([watched, limit]) => {
    const isRecurring = limit.op === 'G' && limit.args[0].op === 'F';
    if (!isRecurring && !(limit.op === 'F' && limit.args[0].op === 'G')) return false;
    const body = limit.args[0]!.args[0]!;
    // FG g is the negation of GF !g.
    const recurrence = isRecurring === (equivalence.op === 'iff') ? watched : negation(watched);
    if (!isBoolean(body) || !propositionsOf(watched).every((name) => isInput.has(name))) return false;
    if (!isIn(classesByShape(recurrence), BUCHI)) return false;
    const allowed = bdd.andAll(invariants.map(({ args }) => guardOf(args[0]!)));
    return [guardOf(body), not(guardOf(body))].every((letters) => canForce(bdd.and(allowed, letters)));
  });
}

/** A bit for each polarity. */
const [POSITIVE, BOTH] = [1, 3];

function polaritiesIn(root: Formula): Map<string, number> {
  const [ofPart, ofName] = [new Map([[root, POSITIVE]]), new Map<string, number>()];
  for (const part of postorder(root, operandsOf).reverse()) {
    const own = ofPart.get(part)!;
    if (part.op === 'atom') ofName.set(part.name, own | (ofName.get(part.name) ?? 0));
    part.args.forEach((operand, at) => {
      const isFlipped = part.op === 'not' || (part.op === 'implies' && at === 0);
      const isMixed = part.op === 'iff' || part.op === 'xor' || own === BOTH;
      const polarity = isMixed ? BOTH : isFlipped ? BOTH - own : own;
      ofPart.set(operand, polarity | (ofPart.get(operand) ?? 0));
    });
  }
  return ofName;
}

/**
 * A signal that occurs with one polarity has a value that is always best for its owner. With those values put in,
 * the specification has the same verdict. It is `undefined` if there is no such signal.
 */
export function withoutUnateSignals(specification: Specification, budget: Budget): Specification | undefined {
  const isOutput = new Set(specification.outputs);
  if (hasAutomata(wholeProperty(specification))) return undefined;
  for (let current = specification; ;) {
    const polarities = polaritiesIn(asFormula(wholeProperty(current)));
    budget.check();
    const unate = new Map([...polarities].filter(([, polarity]) => polarity !== BOTH));
    if (unate.size === 0) return current === specification ? undefined : current;
    const fixed = replacing((name) =>
      unate.has(name) ? ((unate.get(name) === POSITIVE) === isOutput.has(name) ? YES : NO) : undefined,
    );
    const statements = current.statements.map((statement) => {
      const formula = asFormula(statement.property);
      // An invariant must keep its G, even around a constant.
      const result = statement.scope === 'invariant' ? unary('G', fixed(formula.args[0]!)) : fixed(formula);
      return { ...statement, property: formulaProperty(result) };
    });
    current = { ...current, statements };
  }
}
