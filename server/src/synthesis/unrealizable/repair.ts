import { allOf, anyOf, negation, NO } from '../../ltl/constructors';
import { type Formula, unary } from '../../ltl/formula';
import { satisfies } from '../../ltl/truth';
import { namesIn } from '../../model/isolate';
import { formulaProperty } from '../../model/property';
import { type Specification, type Statement, wholeProperty } from '../../model/specification';
import { codesOf, variablesAmong, withBusesApart } from '../../model/variables';
import { decide } from '../realize';
import { Routes } from '../routes';
import { USUAL_EFFORT } from '../translations';
import { hasValue } from './facts';
import type { Story } from './story';

const EFFORT = 3 * USUAL_EFFORT;
const MOST_VALUES = 8;
/** Pairs are formed of so many literals, those of the story first. */
const MOST_PAIRED = 12;

/**
 * One more assumption, GF or G of a condition on the inputs, that makes the specification realizable and that the
 * environment can keep together with the others, whatever the system does. `conflict` is the part that the story is about.
 */
export function repairOf(
  routes: Routes,
  conflict: Specification,
  story: Story | undefined,
): Formula | undefined {
  const { specification, translations } = routes;
  const { budget } = translations;
  const isRealizable = (formula: Formula, statements: readonly Statement[]): boolean => {
    const scope = formula.args[0]!.op === 'F' ? undefined : 'invariant';
    const added = { role: 'assume', scope, property: formulaProperty(formula) } as const;
    return decide(new Routes({ ...specification, statements: [...statements, added] }, translations))
      .isRealizable;
  };
  // A system that is asked the impossible wins exactly if it can make an assumption fail.
  const impossible = [
    ...specification.statements.filter(({ role, isImplicit }) => role === 'assume' || isImplicit),
    { role: 'guarantee', property: formulaProperty(NO) } as const,
  ];
  // What the play obeys does not stop it. The conflict is a smaller game, so it sorts out the rest first.
  return budget.attempt({ steps: EFFORT }, () =>
    candidatesFor(conflict, story).find((formula) => {
      budget.tick(EFFORT / 1000);
      if (story && satisfies(story.play, formula)) return false;
      return (
        isRealizable(formula, conflict.statements) &&
        !isRealizable(formula, impossible) &&
        isRealizable(formula, specification.statements)
      );
    }),
  );
}

/** The weaker assumptions come first. */
function candidatesFor(conflict: Specification, story: Story | undefined): Formula[] {
  const mentioned = new Set(namesIn(wholeProperty(conflict)));
  const told = [
    ...new Map(story?.environment.map((fact) => [`${fact.variable.name} ${fact.value}`, fact])).values(),
  ];
  const isTold = (name: string): number => Number(told.some(({ variable }) => variable.name === name));
  const literals = withBusesApart(variablesAmong(conflict.inputs, conflict.variables))
    .filter(({ bits }) => bits.some((bit) => mentioned.has(bit)))
    .sort((a, b) => isTold(b.name) - isTold(a.name))
    .flatMap((variable) => {
      const values = codesOf(variable, MOST_VALUES)
        .reverse()
        .map((value) => hasValue({ variable, value }));
      return [...(values.length > 2 ? values.map(negation) : []), ...values].map((formula) => ({
        variable,
        formula,
      }));
    });
  const singles = literals.map(({ formula }) => formula);
  const pairs = literals.slice(0, MOST_PAIRED).flatMap((first, at, all) =>
    all
      .slice(at + 1)
      .filter(({ variable }) => variable !== first.variable)
      .map((second) => [first.formula, second.formula]),
  );
  const opposites = told.map((fact) => negation(hasValue(fact)));
  const stories = opposites.length > 1 ? [anyOf(opposites)] : [];
  const recurring = [
    ...stories,
    ...singles,
    ...pairs.map(allOf),
    ...(opposites.length > 2 ? [allOf(opposites)] : []),
  ];
  return [
    ...recurring.map((step) => unary('G', unary('F', step))),
    ...[...stories, ...pairs.map(anyOf), ...singles].map((step) => unary('G', step)),
  ];
}
