import { ALWAYS, combine, type Condition } from '../automata/acceptance';
import type { ParityAutomaton } from '../automata/automaton';
import { classify } from '../automata/cycles/classes';
import { type Budget, risingEfforts } from '../base/budget';
import type { Formula } from '../ltl/formula';
import { isolated } from '../model/isolate';
import type { Role, Signature } from '../model/model';
import { asFormula, type Property } from '../model/property';
import { type Specification, type Statement, type Tiers, tiersOf } from '../model/specification';
import { toParity } from '../translation/translate';
import { withFactsApplied } from './facts';
import { assemble, isBuchi } from './form/assemble';
import type { Circuit } from './form/circuit';
import { Encoder } from './form/encoder';
import type { Gr1Form } from './form/form';
import { fitsRules, type GameForm, gameFormOf } from './form/game-form';

/** The steps that an optional product may take: about a second's work. */
export const USUAL_EFFORT = 2_000_000;

/** For a search that is at precision n. It rises ever more seldom, so that failed products do not crowd out the games. */
export function effortAt(n: number): number {
  const efforts = risingEfforts(USUAL_EFFORT / 16);
  for (let rest = n; rest > 1; rest >>= 1) efforts.next();
  return efforts.next().value;
}

export interface Translation {
  readonly parity: ParityAutomaton;
  readonly isBuchi: boolean;
  readonly isGr1: boolean;
}

/**
 * The conditions and automata of the statements over one set of propositions. Each is made once, however
 * many variants of a specification are tried. An `effort` is the most steps that one automaton may take.
 */
export class Translations {
  private readonly encoder: Encoder;
  private readonly automata = new Map<Property, Translation>();
  private readonly failedEfforts = new Map<Property, number>();
  private readonly monitored = new Map<ParityAutomaton, Condition>();

  constructor(
    propositions: Iterable<string>,
    readonly budget: Budget,
  ) {
    this.encoder = new Encoder(propositions, budget);
  }

  static for({ inputs, outputs }: Signature, budget: Budget): Translations {
    return new Translations([...inputs, ...outputs], budget);
  }

  automatonOf(property: Property, effort: number): Translation | undefined {
    if (!this.automata.has(property) && effort > (this.failedEfforts.get(property) ?? 0)) {
      const translate = (): ParityAutomaton => toParity(...isolated(property, this.budget));
      const parity = effort === Infinity ? translate() : this.budget.attempt({ steps: effort }, translate);
      if (parity) {
        const { classes } = classify(parity);
        this.automata.set(property, { parity, isBuchi: classes.buchi, isGr1: classes.gr1 });
      } else this.failedEfforts.set(property, effort);
    }
    return this.automata.get(property);
  }

  /** Whether a deterministic Büchi automaton recognizes the property; `undefined` if the effort is too small. */
  isBuchi(property: Property, effort: number): boolean | undefined {
    return this.isPlainlyBuchi(property) || this.automatonOf(property, effort)?.isBuchi;
  }

  /** The exact form of a specification that is GR(1) statement by statement. It builds no product of them. */
  formOf(specification: Specification, effort: number): Gr1Form | undefined {
    const { encoder } = this;
    const tiers = tiersOf(withFactsApplied(specification));
    const formWith = (
      usesAutomaton: (translation: Translation) => boolean,
      steps: number,
    ): Gr1Form | undefined => {
      const conditionOf = (property: Property): Condition => {
        const translation = this.isPlainlyBuchi(property) ? undefined : this.automatonOf(property, steps);
        return translation && usesAutomaton(translation)
          ? this.conditionOfAutomaton(translation.parity)
          : encoder.conditionOf(property);
      };
      const all = (tier: keyof typeof tiers): Condition => combine('and', tiers[tier].map(conditionOf));
      return assemble(specification, encoder.circuit, {
        initial: all('initial'),
        assumed: all('assumed'),
        binding: all('binding'),
        guaranteed: all('guaranteed'),
      });
    };
    return (
      formWith(() => false, 0) ??
      formWith((translation) => translation.isBuchi, effort) ??
      formWith(() => true, effort)
    );
  }

  /** Any specification has one. It builds no product of the statements, nor of their Boolean parts. */
  gameOf(specification: Specification): GameForm {
    const { encoder } = this;
    const conditionsFor = (statements: readonly Statement[]): Tiers<Condition> => {
      const tiers = tiersOf({ ...specification, statements });
      const all = (tier: keyof typeof tiers): Condition =>
        combine(
          'and',
          tiers[tier].map((property) => encoder.conditionOf(property)),
        );
      return {
        initial: all('initial'),
        assumed: all('assumed'),
        binding: all('binding'),
        guaranteed: all('guaranteed'),
      };
    };
    const { statements, isStrict } = withFactsApplied(specification);
    const invariants = (role: Role): Formula[] =>
      statements.flatMap((each) =>
        each.scope === 'invariant' && each.role === role ? asFormula(each.property).args[0]! : [],
      );
    if (isStrict) {
      const others = conditionsFor(statements.filter(({ scope }) => scope !== 'invariant'));
      const isInitial = fitsRules(
        { ...others, initial: combine('and', [others.initial, others.binding]) },
        encoder.circuit,
      );
      const strict = isInitial && encoder.strictSteps(invariants('assume'), invariants('guarantee'));
      if (strict) return gameFormOf(specification, encoder.circuit, others, strict);
    }
    return gameFormOf(specification, encoder.circuit, conditionsFor(statements));
  }

  /** The form of an automaton whose language is GR(1). */
  formOfAutomaton(signature: Signature, parity: ParityAutomaton): Gr1Form {
    return assemble(signature, this.encoder.circuit, {
      initial: ALWAYS,
      binding: ALWAYS,
      assumed: ALWAYS,
      guaranteed: this.conditionOfAutomaton(parity),
    })!;
  }

  /** Whether its structure shows that. */
  isPlainlyBuchi(property: Property): boolean {
    return isBuchi(this.encoder.conditionOf(property), this.encoder.circuit);
  }

  /** It is about the observations of `circuit`. */
  conditionOf(property: Property): Condition {
    return this.encoder.conditionOf(property);
  }

  get circuit(): Circuit {
    return this.encoder.circuit;
  }

  private conditionOfAutomaton(parity: ParityAutomaton): Condition {
    if (!this.monitored.has(parity)) this.monitored.set(parity, this.encoder.ofAutomaton(parity));
    return this.monitored.get(parity)!;
  }
}
