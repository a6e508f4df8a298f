import type { Budget } from '../../base/budget';
import type { Aig } from '../../boolean/aig/aig';
import { AigBuilder } from '../../boolean/aig/builder';
import { anyOf, negation } from '../../ltl/constructors';
import { type Formula, unary } from '../../ltl/formula';
import { lookahead } from '../../ltl/gr1-shape';
import type { Property } from '../../model/property';
import { hasFairRun } from './fair-runs';
import { Tableau } from './tableau';

/** A disjunction is a case distinction only this deep, since the cases of nested ones multiply. */
const MOST_SPLITS = 3;

/** Whether the circuit has a run whose word has the property. Without a circuit, whether any word has. */
export function hasRunWith(property: Property, circuit: Aig | undefined, budget: Budget): boolean {
  const builder = new AigBuilder();
  const driven =
    circuit &&
    builder.include(
      circuit,
      circuit.inputs.map((name) => builder.input(name)),
    );
  const signals = new Map(circuit?.outputs.map(({ name }, at) => [name, driven![at]]));
  const tableau = new Tableau(builder, signals, budget);
  const horizons = new Map<Formula, number>();

  const search = (given: readonly Formula[], splits: number): boolean => {
    const conjuncts = given.flatMap((formula) => operandsUnder('and', formula));
    const choices = conjuncts.map((formula) =>
      lookahead(formula, horizons) < Infinity ? [formula] : operandsUnder('or', formula),
    );
    const widest = choices.reduce((best, { length }, at) => (length >= choices[best].length ? at : best), 0);
    const common = conjuncts.toSpliced(widest, 1);
    const cases = withSafetyJoined(choices[widest] ?? [], horizons).map((each) => operandsUnder('and', each));
    if (cases.length <= 1)
      return hasFairRun(builder, tableau, tableau.runsOf(conjuncts), [tableau.runsOf([])], budget);
    // A case with assumptions of its own needs them to keep its reachable states few.
    const isDeep = (parts: readonly Formula[]): boolean => parts.length > 1 && splits < MOST_SPLITS;
    const shallow = cases.filter((parts) => !isDeep(parts)).map((parts) => tableau.runsOf(parts));
    return (
      (shallow.length > 0 && hasFairRun(builder, tableau, tableau.runsOf(common), shallow, budget)) ||
      cases.filter(isDeep).some((parts) => search([...common, ...parts], splits + 1))
    );
  };
  return search([tableau.formulaOf(property)], 0);
}

/** The same formula with its negation moved one operator down, where there is a dual. */
function exposed(formula: Formula): Formula {
  while (formula.op === 'not' && formula.args[0].op === 'not') formula = formula.args[0].args[0];
  if (formula.op === 'implies') return { op: 'or', args: [negation(formula.args[0]), formula.args[1]] };
  if (formula.op !== 'not') return formula;
  const [{ op, args }] = formula.args;
  if (op === 'and' || op === 'or') return { op: op === 'and' ? 'or' : 'and', args: args.map(negation) };
  if (op === 'implies') return { op: 'and', args: [args[0], negation(args[1])] };
  return op === 'F' || op === 'G' ? unary(op === 'F' ? 'G' : 'F', negation(args[0])) : formula;
}

/** The conjuncts, also those under G, or the disjuncts, also those under F. */
function operandsUnder(op: 'and' | 'or', root: Formula): Formula[] {
  const modality = op === 'and' ? 'G' : 'F';
  const found: Formula[] = [];
  const seen = [new Set<Formula>(), new Set<Formula>()];
  const pending: [Formula, boolean][] = [[root, false]];
  for (let item = pending.pop(); item; item = pending.pop()) {
    const [written, isUnder] = item;
    if (seen[Number(isUnder)].has(written)) continue;
    seen[Number(isUnder)].add(written);
    const formula = exposed(written);
    if (formula.op === op || formula.op === modality)
      for (const part of formula.args.toReversed()) pending.push([part, isUnder || formula.op === modality]);
    else found.push(isUnder ? unary(modality, formula) : formula);
  }
  return found;
}

/** One search finds a step that breaks any of the invariants. */
function withSafetyJoined(cases: readonly Formula[], horizons: Map<Formula, number>): Formula[] {
  const isStep = ({ op, args }: Formula): boolean => op === 'F' && lookahead(args[0]!, horizons) <= 1;
  const steps = cases.filter(isStep).map(({ args }) => args[0]!);
  const groups = Array.from({ length: Math.ceil(steps.length / 8) }, (_, at) =>
    steps.slice(8 * at, 8 * at + 8),
  );
  return [...groups.map((group) => unary('F', anyOf(group))), ...cases.filter((each) => !isStep(each))];
}
