import type { Semantics } from '../syntax/document';
import type { Property } from '../translation/property';

/** Who sets which proposition. Under Moore semantics the system moves before it sees the step's inputs. */
export interface Signature {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly semantics: Semantics;
}

export type Role = 'assume' | 'guarantee';

export interface Requirement {
  readonly role: Role;
  readonly property: Property;
}

/** The plain implication (all assumptions) -> (all guarantees), over declared propositions only. */
export interface Specification extends Signature {
  /** Each automaton may have an alphabet of its own. */
  readonly statements: readonly Requirement[];
}

function conjunctionOf(specification: Specification, role: Role): Property {
  const operands = specification.statements.filter((each) => each.role === role).map((each) => each.property);
  return operands.length === 1 ? operands[0] : { kind: 'and', operands };
}

export function wholeProperty(specification: Specification): Property {
  const guarantees = conjunctionOf(specification, 'guarantee');
  if (specification.statements.every(({ role }) => role === 'guarantee')) return guarantees;
  return {
    kind: 'or',
    operands: [{ kind: 'not', operand: conjunctionOf(specification, 'assume') }, guarantees],
  };
}

export function withSingleGuarantee(signature: Signature, property: Property): Specification {
  return { ...signature, statements: [{ role: 'guarantee', property }] };
}
