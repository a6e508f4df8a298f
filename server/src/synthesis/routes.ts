import { approximate, type Direction } from '../approximation/approximate';
import type { Automaton } from '../automata/automaton';
import { flatOperands } from '../ltl/normal-form';
import type { Property } from '../translation/property';
import type { Gr1Form } from './form/form';
import { isolated } from './isolate';
import {
  type Requirement,
  type Role,
  type Specification,
  wholeProperty,
  withSingleGuarantee,
} from './specification';
import type { Translation, Translations } from './translations';

/** What is approximated: each statement that is no Büchi condition, each such conjunct of one, or the whole. */
export type Route = 'statements' | 'conjuncts' | 'whole';

export function automatonProperty(automaton: Automaton): Property {
  const edges = automaton.edges.map((outgoing) => outgoing.map((edge) => ({ ...edge, to: [edge.to] })));
  return {
    kind: 'automaton',
    automaton: { ...automaton, edges, initial: automaton.initial.map((state) => [state]) },
  };
}

/** The ways from one specification to n-lasso-precise approximations that are GR(1). */
export class Routes {
  readonly whole: Property;
  readonly finer: Specification;

  constructor(
    readonly specification: Specification,
    readonly translations: Translations,
  ) {
    this.whole = wholeProperty(specification);
    this.finer = inConjuncts(specification);
  }

  /** Then there is no product to avoid. */
  get isOneAutomaton(): boolean {
    return this.whole.kind === 'automaton';
  }

  wholeAutomaton(effort: number): Translation | undefined {
    return this.translations.automatonOf(this.whole, this.isOneAutomaton ? Infinity : effort);
  }

  /** The exact form, if one exists without the product of the statements. */
  plainForm(effort: number): Gr1Form | undefined {
    if (this.isOneAutomaton) return undefined;
    return (
      this.translations.formOf(this.finer, effort) ?? this.translations.formOf(this.specification, effort)
    );
  }

  /** The routes that need no product of the statements. */
  inParts(): Route[] {
    const isFiner = this.finer.statements.some(
      (part) => !this.specification.statements.includes(part) && !this.translations.isBuchi(part.property, 0),
    );
    return isFiner ? ['statements', 'conjuncts'] : ['statements'];
  }

  /** It is `undefined` if the route needs an automaton that takes more than `effort`. */
  async approximated(
    route: Route,
    direction: Direction,
    n: number,
    effort: number,
  ): Promise<Specification | undefined> {
    const { specification, translations } = this;
    const replacement = async (
      property: Property,
      target: 'buchi' | 'gr1',
      way: Direction,
    ): Promise<Property | undefined> => {
      const options = { n, target, direction: way, method: 'auto' } as const;
      const result = await approximate(...isolated(property, translations.budget), options);
      return result.kind === 'automaton' ? automatonProperty(result.automaton) : undefined;
    };

    if (route === 'whole') {
      const property = this.wholeAutomaton(effort) && (await replacement(this.whole, 'gr1', direction));
      return property && withSingleGuarantee(specification, property);
    }
    const given = (route === 'statements' ? specification : this.finer).statements;
    const verdicts = given.map(({ property }) => translations.isBuchi(property, effort));
    if (verdicts.includes(undefined)) return undefined;
    const statements: Requirement[] = [];
    for (const [index, { role, property }] of given.entries()) {
      const buchi = verdicts[index]
        ? property
        : await replacement(property, 'buchi', directionFor(role, direction));
      if (!buchi) return undefined;
      statements.push({ role, property: buchi });
    }
    return { ...specification, statements };
  }
}

/** To approximate the whole from below, assumptions go from above. */
export function directionFor(role: Role, whole: Direction): Direction {
  return (role === 'guarantee') === (whole === 'under') ? 'under' : 'over';
}

/** The same language with a statement for each conjunct. A lone statement `A -> G` makes A an assumption. */
export function inConjuncts(specification: Specification): Specification {
  const split = (statement: Requirement): Requirement[] => {
    const { role, property } = statement;
    const parts =
      property.kind === 'formula' && property.formula.op === 'and' ? flatOperands(property.formula) : [];
    return parts.length < 2
      ? [statement]
      : parts.map((formula) => ({ role, property: { kind: 'formula', formula } }));
  };

  const [lone] = specification.statements;
  const formula = lone?.property.kind === 'formula' ? lone.property.formula : undefined;
  const isImplication =
    specification.statements.length === 1 && lone.role === 'guarantee' && formula?.op === 'implies';
  const statements = isImplication
    ? formula.args.map((side, index): Requirement => ({
        role: index === 0 ? 'assume' : 'guarantee',
        property: { kind: 'formula', formula: side },
      }))
    : specification.statements;
  return { ...specification, statements: statements.flatMap(split) };
}
