import { ALWAYS, combine, type Condition, negate } from '../../automata/acceptance';
import type { Budget } from '../../base/budget';
import { type Bdd, FALSE, not, TRUE } from '../../boolean/bdd';
import { implication } from '../../ltl/constructors';
import { lookahead } from '../../ltl/gr1-shape';
import { unitsOf } from '../../model/model';
import type { Specification, Statement } from '../../model/specification';
import { conjunctsOf, invariantOf } from '../form/assemble';
import type { Step } from '../form/form';
import { type GameForm, stepsOf } from '../form/game-form';
import { livenessOf } from '../form/liveness';
import { Arena } from '../game/arena';
import { Paths } from '../game/paths';
import { Rules } from '../game/rules';
import { solveGame } from '../game/solve';
import { Translations, USUAL_EFFORT } from '../translations';

/** A statement, with those joined to it, that can be left out without a change of meaning. */
export interface Redundancy {
  readonly index: number;
  /** It needs no other statement to hold, beyond the domains and definitions of the variables. */
  readonly isTrivial: boolean;
}

/** What a statement asks, in the terms of one arena. */
interface Demand<Safety> {
  readonly statement: Statement;
  readonly safety: Safety;
  readonly liveness: Condition;
}

const EFFORT = 2 * USUAL_EFFORT;

/**
 * Inherent vacuity (Maoz and Shalom, 2020), as far as it is found within a moment. A statement that is reported
 * is no premise for the next, so all that are reported can go together.
 */
export function redundancies(specification: Specification, budget: Budget): Redundancy[] {
  const found: Redundancy[] = [];
  budget.attempt({ steps: EFFORT }, () => {
    const { arena, demands } = demandsOf(specification, budget);
    const left = new Set(demands);
    for (const unit of unitsOf(specification.statements).reverse()) {
      const own = unit.map((index) => demands[index]);
      const isImpliedBy = (premises: readonly (Demand<Bdd> | undefined)[]): boolean =>
        own.every(
          (demand) =>
            demand &&
            follows(
              arena,
              demand,
              premises.filter(
                (other) =>
                  other &&
                  !own.includes(other) &&
                  mayRestOn(demand.statement, other.statement, specification),
              ) as Demand<Bdd>[],
            ),
        );
      if (specification.statements[unit[0]].isImplicit || !isImpliedBy([...left])) continue;
      found.unshift({
        index: unit[0],
        isTrivial: isImpliedBy(demands.filter((each) => each?.statement.isImplicit)),
      });
      for (const demand of own) left.delete(demand);
    }
  });
  return found;
}

/** Whether the premise is in force wherever the statement is. */
function mayRestOn({ role, scope }: Statement, premise: Statement, { isStrict }: Specification): boolean {
  if (role === 'assume' && premise.role === 'guarantee') return false;
  if (scope === 'initial') return premise.scope === 'initial';
  return isStrict && scope ? premise.scope !== undefined : true;
}

/** A statement whose part in the strict semantics is not that of a plain invariant has no demand. */
function demandsOf(
  specification: Specification,
  budget: Budget,
): { arena: Arena; demands: (Demand<Bdd> | undefined)[] } {
  const translations = Translations.for(specification, budget);
  const { circuit } = translations;
  const recurrences: Step[] = [];
  const written = specification.statements.map((statement): Demand<Step[]> | undefined => {
    const { scope, property } = statement;
    if (specification.isStrict && scope) {
      const body =
        property.kind === 'formula'
          ? scope === 'initial'
            ? property.formula
            : property.formula.args[0]
          : undefined;
      if (!body || lookahead(body, new Map()) > (scope === 'initial' ? 0 : 1)) return undefined;
      // All invariants are judged equally late, since it matters which is broken first.
      if (scope === 'invariant')
        return {
          statement,
          safety: [implication(circuit.elapsed(1), circuit.inHindsight(body, 1))],
          liveness: ALWAYS,
        };
    }
    const parts = conjunctsOf(translations.conditionOf(property));
    const lasting = combine(
      'and',
      parts.filter((part) => !invariantOf(part, circuit)),
    );
    return {
      statement,
      safety: parts.flatMap((part) => invariantOf(part, circuit) ?? []),
      liveness: livenessOf(lasting, circuit, recurrences),
    };
  });
  const present = written.filter((each) => each !== undefined);
  const guarantees = {
    safety: present.flatMap(({ safety }) => safety),
    liveness: combine(
      'and',
      present.map(({ liveness }) => liveness),
    ),
  };
  const steps = {
    ...specification,
    recurrences,
    presumed: [],
    binding: [],
    assumptions: { safety: [], liveness: ALWAYS },
    guarantees,
    isFaithful: false,
  };
  // A condition that is constant drops the sets of the others, so the recurrences are named again.
  const form: GameForm = { ...steps, latches: circuit.latchesBehind([...stepsOf(steps), ...recurrences]) };
  const arena = new Arena(form, budget);
  const demands = written.map(
    (each) =>
      each && {
        ...each,
        safety: arena.keep(arena.conjoin(arena.compile(each.safety))),
        liveness: arena.compileCondition(each.liveness),
      },
  );
  return { arena, demands };
}

function follows(arena: Arena, { safety, liveness }: Demand<Bdd>, premises: readonly Demand<Bdd>[]): boolean {
  const constraints = premises.map((premise) => premise.safety).filter((constraint) => constraint !== TRUE);
  if (safety !== TRUE) {
    const paths = new Paths(arena, constraints);
    if (paths.walk(paths.start, paths.before(not(safety), TRUE), TRUE, TRUE)) return false;
  }
  if (liveness === ALWAYS) return true;
  const condition = combine('and', [negate(liveness), ...premises.map((premise) => premise.liveness)]);
  return !arena.holdsInitially(
    solveGame({ rules: new Rules(arena, constraints, FALSE, true), condition }).region,
  );
}
