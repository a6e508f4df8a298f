import type { PackedFormula } from './packed';
import type { PackedAutomaton } from './packed-automaton';
import { type Variable, variablesAmong } from './variables';

export type Semantics = 'mealy' | 'moore';

/** Who sets which proposition. Under Moore semantics the system moves before it sees the step's inputs. */
export interface Signature {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly semantics: Semantics;
  /** The system may not break an invariant before the environment has broken one of its own. */
  readonly isStrict?: boolean;
  /** Those that have several propositions or a domain. */
  readonly variables?: readonly Variable[];
}

export type Role = 'assume' | 'guarantee';

/** What part a statement plays. `wholeProperty` says what that means. */
export interface Clause {
  readonly role: Role;
  /** An initial statement stands outside the implication between the others. The formula of an invariant begins with G. */
  readonly scope?: 'initial' | 'invariant';
  /** The user wrote it and the statement before as one, so the two are blamed together. */
  readonly isJoined?: boolean;
  /** It only bounds or defines a variable. It is blamed only where no other statement can be. */
  readonly isImplicit?: boolean;
}

export type Body =
  PackedFormula | PackedAutomaton | { readonly kind: 'specification'; readonly model: Model };

/**
 * What a question is about: a specification as plain data, whatever language it was written in. It holds no
 * positions, so it can be posted to a worker, and its answers outlast edits elsewhere.
 */
export interface Model extends Signature {
  readonly statements: readonly (Clause & { readonly body: Body })[];
}

/** The signature of a question about words, to which it does not matter who sets what. */
export const UNOWNED: Signature = { inputs: [], outputs: [], semantics: 'mealy' };

/** A formula or an automaton by itself is one guarantee. */
export function modelOf(body: Body): Model {
  return { ...UNOWNED, statements: [{ role: 'guarantee', body }] };
}

/** What an approximation claims of itself. */
export type Precision = { readonly kind: 'exact' } | { readonly kind: 'under' | 'over'; readonly n: number };

/** All variables, those of the inputs first. */
export function variablesIn({ inputs, outputs, variables }: Signature): Variable[] {
  return [inputs, outputs].flatMap((names) => variablesAmong(names, variables));
}

export function hasOwners({ inputs, outputs }: Signature): boolean {
  return inputs.length + outputs.length > 0;
}

/** The indices of the statements, with those together that were written as one. */
export function unitsOf(statements: readonly Clause[]): number[][] {
  const units: number[][] = [];
  statements.forEach(({ isJoined }, index) => (isJoined ? units.at(-1)!.push(index) : units.push([index])));
  return units;
}
