import { fold } from '../../base/fold';
import { withOperands } from '../../ltl/constructors';
import { type Formula, operandsOf, propositionsOf, unary } from '../../ltl/formula';
import { gr1Conjuncts, lookahead } from '../../ltl/gr1-shape';
import { flatOperands } from '../../ltl/normal-form';
import type { Specification } from '../../model/specification';
import type { StrictGame } from './strict-game';

/** A strict specification that is a game as slugs and Spectra play it already needs no monitor. */
export function strictGameAsWritten({
  inputs,
  outputs,
  semantics,
  isStrict,
  statements,
  variables = [],
}: Specification): StrictGame | undefined {
  if (!isStrict || semantics !== 'mealy') return undefined;
  const sections = {
    ENV_INIT: [],
    SYS_INIT: [],
    ENV_TRANS: [],
    SYS_TRANS: [],
    ENV_LIVENESS: [],
    SYS_LIVENESS: [],
  } as Record<keyof StrictGame['sections'], Formula[]>;
  const [horizons, primed] = [new Map<Formula, number>(), primer()];
  const conjunctsOf = (formula: Formula): readonly Formula[] =>
    formula.op === 'and' ? flatOperands(formula) : [formula];
  const namesOutput = (formula: Formula): boolean =>
    propositionsOf(formula).some((name) => outputs.includes(name));
  const foresees = (step: Formula): boolean =>
    fold<Formula, boolean>(step, operandsOf, (part, below) =>
      part.op === 'X' ? namesOutput(part) : below.includes(true),
    );
  for (const { role, scope, property } of statements) {
    if (property.kind !== 'formula') return undefined;
    const [{ formula }, side] = [property, role === 'assume' ? 'ENV' : 'SYS'] as const;
    if (scope === 'initial') {
      if (lookahead(formula, horizons) > 0 || (role === 'assume' && namesOutput(formula))) return undefined;
      sections[`${side}_INIT`].push(...conjunctsOf(formula));
    } else if (scope === 'invariant') {
      if (lookahead(formula.args[0]!, horizons) > 1 || (role === 'assume' && foresees(formula)))
        return undefined;
      sections[`${side}_TRANS`].push(...conjunctsOf(formula.args[0]!).map(primed));
    } else {
      const parts = gr1Conjuncts(formula);
      if (!parts || parts.initial.length + parts.invariants.length > 0) return undefined;
      sections[`${side}_LIVENESS`].push(...parts.recurrences.map(primed));
    }
  }
  const monitors = variables.filter(({ origin }) => origin).flatMap(({ bits }) => bits);
  return { inputs, outputs, sections, variables, monitors };
}

/** A function that moves each X down to the propositions. */
function primer(): (step: Formula) => Formula {
  const [now, later] = [new Map<Formula, Formula>(), new Map<Formula, Formula>()];
  const shifted = (formula: Formula): Formula =>
    fold(
      formula,
      operandsOf,
      (part, operands) => (part.op === 'atom' ? unary('X', part) : withOperands(part, operands)),
      later,
    );
  return (step) =>
    fold(
      step,
      operandsOf,
      (part, operands) => (part.op === 'X' ? shifted(operands[0]) : withOperands(part, operands)),
      now,
    );
}
