import type { Budget } from '../../base/budget';
import { smallerSubsets } from '../../base/subsets';
import { negate } from '../../automata/acceptance';
import { FALSE, TRUE } from '../../boolean/bdd';
import { NO } from '../../ltl/constructors';
import type { Lasso } from '../../ltl/lasso';
import { namesIn } from '../../model/isolate';
import { unitsOf } from '../../model/model';
import { formulaProperty } from '../../model/property';
import type { Specification } from '../../model/specification';
import { inConjuncts } from '../conjuncts';
import { winningStates } from '../game/fixpoints';
import { Paths } from '../game/paths';
import { Rules } from '../game/rules';
import { upToMainGame } from '../game/solve';
import { Translations, USUAL_EFFORT } from '../translations';

/** Assumptions of which the system can force one to fail, whatever the guarantees are. */
export interface Weakness {
  readonly indices: readonly number[];
  /** The inputs of a play up to where it can. It is empty if it can from the start. */
  readonly opening: Lasso['prefix'];
  readonly isMinimal: boolean;
}

const EFFORT = 2 * USUAL_EFFORT;

/**
 * What keeps the environment from being well-separated (Klein and Pnueli, 2010; Maoz and Ringert, 2016), if that is found
 * within a moment. A state does not count if the environment would fail from it whatever the system does.
 */
export function weaknessOf(specification: Specification, budget: Budget): Weakness | undefined {
  const { statements, outputs } = specification;
  const units = unitsOf(statements).filter(
    ([first]) => statements[first].role === 'assume' && !statements[first].isImplicit,
  );
  if (
    !units.flat().some((index) => namesIn(statements[index].property).some((name) => outputs.includes(name)))
  )
    return undefined;
  const translations = Translations.for(specification, budget);
  let found: Weakness | undefined;
  const isWeak = (some: readonly number[][]): boolean => {
    const indices = some.flat();
    const kept = statements.filter(({ isImplicit }, index) => isImplicit || indices.includes(index));
    const opening = openingIn(
      { ...specification, statements: [...kept, { role: 'guarantee', property: formulaProperty(NO) }] },
      translations,
    );
    // Fewer assumptions also allow more plays, so a set counts only if it is weak no later than all are.
    if (!opening || (found && opening.length > found.opening.length)) return false;
    found = { indices, opening, isMinimal: false };
    return true;
  };
  const isMinimal = budget.attempt(
    { steps: EFFORT },
    () => isWeak(units) && Array.isArray([...smallerSubsets(units, isWeak)]),
  );
  return found && { ...found, isMinimal: isMinimal === true };
}

function openingIn(impossible: Specification, translations: Translations): Lasso['prefix'] | undefined {
  const { arena, main, presumed, assumed, sabotage } = upToMainGame(
    translations.gameOf(inConjuncts(impossible)),
    translations.budget,
  );
  const forced = winningStates(main);
  const constraints = [presumed, assumed, ...sabotage.rules.safety];
  const viable =
    forced === FALSE
      ? FALSE
      : winningStates({
          rules: new Rules(arena, constraints, FALSE, true),
          condition: negate(sabotage.condition),
        });
  const paths = new Paths(arena, constraints);
  const steps = paths.walk(paths.start, arena.keep(arena.bdd.and(forced, viable)), TRUE, TRUE);
  return steps && paths.lassoOf(steps, []).prefix.map((letter) => letter.slice(0, impossible.inputs.length));
}
