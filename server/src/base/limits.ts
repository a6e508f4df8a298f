/** Hard limits, set above real use. docs/limits.md states them for users. */
export const LIMITS = {
  /** Of one formula, automaton or specification. It also bounds the depth of recursion on BDDs. */
  propositions: 2000,
  /** BDD variables that one construction adds, such as one per temporal operator of an unsplittable formula. */
  auxiliaryVariables: 4000,
  states: 1_000_000,
  edges: 4_000_000,
  bddNodes: 1 << 24,
  /** The largest n. */
  precision: 100,
} as const;
