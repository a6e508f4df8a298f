import type { ParsedDocument } from '../../syntax/document';
import { type AutomatonNode, signalsOf } from '../../syntax/hoa/tree';
import type { Occurrence } from '../../syntax/occurrences';

export type Role = 'input' | 'output';
type Roles = ReadonlyMap<string, Role>;

function rolesOf(signals?: {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}): Roles {
  const { inputs = [], outputs = [] } = signals ?? {};
  return new Map([
    ...inputs.map((name) => [name, 'input'] as const),
    ...outputs.map((name) => [name, 'output'] as const),
  ]);
}

/** A function that tells a proposition's role: from the declarations, or else from `controllable-AP:`. */
export function roleFinder(
  document: ParsedDocument,
): (of: Pick<Occurrence, 'name' | 'automaton'>) => Role | undefined {
  const declared = rolesOf(document);
  const byAutomaton = new Map<AutomatonNode, Roles>();
  return ({ name, automaton }) => {
    if (automaton && !byAutomaton.has(automaton)) byAutomaton.set(automaton, rolesOf(signalsOf(automaton)));
    return declared.get(name) ?? (automaton && byAutomaton.get(automaton)!.get(name));
  };
}
