import type { SourceStatement } from '../../languages/language';
import type { LocatedModel } from '../../languages/models';
import { counted } from '../../languages/text';
import { allOf, negation, NO } from '../../ltl/constructors';
import { atom, type Formula, unary } from '../../ltl/formula';
import type { Model } from '../../model/model';
import { packFormula } from '../../model/packed';
import { specificationOf } from '../../model/specification';
import { redundancies, type Redundancy } from '../../synthesis/sanity/redundancy';
import { type Weakness, weaknessOf } from '../../synthesis/sanity/separation';
import type { Context } from '../question';

export function weakness(game: Model, { budget }: Context): Weakness | undefined {
  return weaknessOf(specificationOf(game, budget), budget);
}

export function redundant(game: Model, { budget }: Context): Redundancy[] {
  return redundancies(specificationOf(game, budget), budget);
}

/** The weak assumptions with the definitions, and the game in which the system does nothing but make them fail. */
export function sabotageOf(
  { model, statements }: LocatedModel,
  { indices, opening }: Weakness,
): { shown: LocatedModel; played: Model } {
  const isKept = ({ isImplicit }: Pick<SourceStatement, 'isImplicit'>, index: number): boolean =>
    isImplicit === true || indices.includes(index);
  const shown = {
    model: { ...model, statements: model.statements.filter(isKept) },
    statements: statements.filter(isKept),
  };
  const following = opening.reduceRight<Formula>(
    (later, letter) =>
      allOf([
        ...model.inputs.map((name, at) => (letter[at] ? atom(name) : negation(atom(name)))),
        unary('X', later),
      ]),
    allOf([]),
  );
  const added = [
    { role: 'assume', body: packFormula(following) },
    { role: 'guarantee', body: packFormula(NO) },
  ] as const;
  return { shown, played: { ...model, statements: [...shown.model.statements, ...added] } };
}

export function describeWeakness({ opening, isMinimal }: Weakness, others: number): string {
  const which =
    others > 0 ? `one of ${counted(others + 1, 'assumption')}, this among them,` : 'this assumption';
  const when =
    opening.length > 0
      ? ` once the environment has made ${opening.length === 1 ? 'a certain first move' : `${opening.length} certain moves`}`
      : '';
  return `not well-separated: the system can force ${which} to fail${when}, and then owes nothing${isMinimal || others === 0 ? '' : ' (the effort ran out, so fewer may do)'}`;
}
