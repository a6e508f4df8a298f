import type { Budget } from '../../base/budget';
import { smallerSubsets } from '../../base/subsets';
import type { Aig } from '../../boolean/aig/aig';
import { Alphabet } from '../../boolean/alphabet';
import { unary } from '../../ltl/formula';
import type { Lasso } from '../../ltl/lasso';
import { namesIn } from '../../model/isolate';
import { automatonProperty, formulaProperty, holdsOn, type Property } from '../../model/property';
import { type Specification, type Statement, wholeProperty } from '../../model/specification';
import { variablesAmong, withBusesApart } from '../../model/variables';
import { machineOfCircuit } from '../controller';
import { conjuncts, horizons } from '../form/split';
import { USUAL_EFFORT } from '../translations';
import { wordWith } from '../words';
import { type Fact, factsAbout, formulaOfFact } from './facts';

/** A play in which a counter-strategy wins, cut down to what matters. */
export interface Story {
  readonly play: Lasso;
  /** The index of a guarantee that fails in it. */
  readonly broken: number;
  /** That guarantee asks for something again and again. */
  readonly isRecurrence: boolean;
  readonly environment: readonly Fact[];
  /** Empty if the environment need not look at the system's moves. */
  readonly system: readonly Fact[];
  /** No play with these facts meets the assumptions and the guarantees. Otherwise they only describe this one. */
  readonly isProven: boolean;
}

const MOST_STATES = 300;

/** Of a specification that has been cut down to a conflict, and its counter-strategy. There is none if that is too large. */
export function storyOf(
  specification: Specification,
  counterStrategy: Aig,
  budget: Budget,
): Story | undefined {
  const { statements, inputs, outputs, variables } = specification;
  const assumed = statements.filter(({ role }) => role === 'assume').map(({ property }) => property);
  const guarantees = statements.filter(({ role }) => role === 'guarantee');
  const wordWithAll = (...operands: Property[]): Lasso | undefined =>
    wordWith({ kind: 'and', operands: [...operands, ...assumed] }, budget);

  const machine = budget.attempt({ steps: USUAL_EFFORT, states: MOST_STATES }, () =>
    automatonProperty(machineOfCircuit(counterStrategy, new Alphabet(budget))),
  );
  let play = machine && budget.attempt({ steps: USUAL_EFFORT }, () => wordWithAll(machine));
  // The system gives up as little as it can, so that the play shows the conflict and no needless mistake.
  const duties = guarantees
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .flatMap(conjunctsOf)
    .reverse();
  const canKeepAllBut = (given: readonly Property[]): boolean => {
    const word = machine && wordWithAll(machine, ...duties.filter((duty) => !given.includes(duty)));
    play = word ?? play;
    return word !== undefined;
  };
  if (play) budget.attempt({ steps: USUAL_EFFORT }, () => [...smallerSubsets(duties, canKeepAllBut)]);
  const broken = guarantees.findLast(({ property }) => play && !holdsOn(play, property));
  if (!play || !broken) return undefined;

  const whole = wholeProperty(specification);
  const guaranteed = new Set(
    guarantees.flatMap(({ property, isImplicit }) => (isImplicit ? [] : namesIn(property))),
  );
  const mentioned = new Set(namesIn(whole));
  const factsOn = (names: readonly string[]): Fact[] =>
    withBusesApart(variablesAmong(names, variables))
      .filter(({ bits, origin }) => origin !== 'generated' && bits.some((bit) => mentioned.has(bit)))
      .sort((a, b) => Number(guaranteed.has(b.bits[0])) - Number(guaranteed.has(a.bits[0])))
      .flatMap((variable) => factsAbout(variable, play!));
  const dooms = (facts: readonly Fact[]): boolean =>
    !wordWithAll(whole, ...facts.map((fact) => formulaProperty(formulaOfFact(fact))));
  const fewest = (facts: readonly Fact[], others: readonly Fact[], first: Fact['kind']): readonly Fact[] => {
    if (dooms(others)) return [];
    const ordered = facts.toSorted(
      (a, b) => Number(b.kind === first) - Number(a.kind === first) || a.step - b.step,
    );
    const needed = [...smallerSubsets(ordered, (rest) => dooms([...rest, ...others]))].at(-1) ?? ordered;
    return facts.filter((fact) => needed.includes(fact));
  };
  const [chosen, answered] = [factsOn(inputs), factsOn(outputs)];
  const shortest = budget.attempt({ steps: USUAL_EFFORT }, () => {
    const steady = chosen.filter(({ kind, step }) => kind === 'from' && step === 0);
    if (dooms(steady)) return { system: [], environment: fewest(steady, [], 'from') };
    if (!dooms([...chosen, ...answered])) return undefined;
    const system = fewest(answered, chosen, 'at');
    const environment = fewest(chosen, system, system.some(({ kind }) => kind === 'at') ? 'at' : 'from');
    // A story of the system's moves alone would not say how the environment wins.
    return environment.length === 0 && system.length > 0 ? undefined : { system, environment };
  });
  const lasting = chosen.filter(({ kind, variable }) => kind !== 'at' && guaranteed.has(variable.bits[0]));
  return {
    play,
    broken: statements.indexOf(broken),
    isRecurrence: isRecurrence(broken),
    isProven: shortest !== undefined,
    ...(shortest ?? { system: [], environment: lasting }),
  };
}

/** The higher, the sooner the system gives it up. */
function rankOf(statement: Statement): number {
  return statement.isImplicit ? 0 : isRecurrence(statement) ? 2 : 1;
}

function isRecurrence({ property }: Statement): boolean {
  return property.kind === 'formula' && property.formula.op === 'G' && property.formula.args[0].op === 'F';
}

function conjunctsOf({ property }: Statement): Property[] {
  if (property.kind !== 'formula') return [property];
  const horizon = horizons();
  return conjuncts(property.formula, horizon, false)
    .flatMap((part) =>
      part.op === 'G' ? conjuncts(part.args[0], horizon, true).map((body) => unary('G', body)) : part,
    )
    .map(formulaProperty);
}
