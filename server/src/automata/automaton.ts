import type { Alphabet } from '../boolean/alphabet';
import { type Bdd, FALSE, TRUE } from '../boolean/bdd';
import type { Condition } from './acceptance';

export interface Transition {
  readonly to: number;
  /** Never FALSE. */
  readonly guard: Bdd;
}

/** States are the indices of `edges`. A letter without an edge rejects. */
export interface Graph<E> {
  readonly alphabet: Alphabet;
  readonly edges: readonly (readonly E[])[];
  readonly stateNames?: readonly (string | undefined)[];
}

/** Acceptance sets, in ascending order. */
export type Marks = readonly number[];

export interface Edge extends Transition {
  readonly marks: Marks;
}

/** Any automaton without universal branching. Marks are on edges. */
export interface Automaton extends Graph<Edge> {
  readonly initial: readonly number[];
  readonly acceptance: Condition;
  /** Marks are below this number. */
  readonly setCount: number;
}

export interface ColoredEdge extends Transition {
  readonly color: number;
}

/** A deterministic automaton that starts in state 0 and accepts if the highest recurring color is even. */
export type ParityAutomaton = Graph<ColoredEdge>;

export interface AlternatingEdge {
  /** The run goes on from all of these states. */
  readonly to: readonly number[];
  readonly guard: Bdd;
  readonly marks: Marks;
}

export interface AlternatingAutomaton extends Graph<AlternatingEdge> {
  /** A run starts in all the states of one of these sets. */
  readonly initial: readonly (readonly number[])[];
  readonly acceptance: Condition;
  readonly setCount: number;
}

export function stateCount(graph: Graph<unknown>): number {
  return graph.edges.length;
}

export function edgeCount(graph: Graph<unknown>): number {
  return graph.edges.reduce((sum, edges) => sum + edges.length, 0);
}

export function isDeterministic(automaton: Automaton): boolean {
  return automaton.initial.length <= 1 && hasDisjointGuards(automaton);
}

export function hasDisjointGuards({ alphabet, edges }: Graph<Transition>): boolean {
  return edges.every((outgoing) => firstOverlap(alphabet, outgoing) < 0);
}

/** The letters that have an edge among `edges`. */
export function enabledLetters(alphabet: Alphabet, edges: readonly { readonly guard: Bdd }[]): Bdd {
  let letters = FALSE;
  for (let at = 0; at < edges.length; at++) letters = alphabet.bdd.or(letters, edges[at].guard);
  return letters;
}

export function isComplete(graph: Graph<{ readonly guard: Bdd }>): boolean {
  return (
    graph.edges.length > 0 && graph.edges.every((edges) => enabledLetters(graph.alphabet, edges) === TRUE)
  );
}

export function unionOfMarks(first: Marks, second: Marks): Marks {
  if (first.length === 0) return second;
  if (second.length === 0) return first;
  return [...new Set([...first, ...second])].sort((a, b) => a - b);
}

/** The same automaton in the plain type, or `undefined` if it branches universally. */
export function asExistential(automaton: AlternatingAutomaton): Automaton | undefined {
  const isSingle = (states: readonly number[]): boolean => states.length === 1;
  if (!automaton.initial.every(isSingle)) return undefined;
  if (!automaton.edges.every((edges) => edges.every(({ to }) => isSingle(to)))) return undefined;
  return {
    ...automaton,
    initial: [...new Set(automaton.initial.flat())],
    edges: automaton.edges.map((edges) => edges.map(({ to, guard, marks }) => ({ to: to[0], guard, marks }))),
  };
}

/** The first edge that shares a letter with an earlier one, or -1. */
export function firstOverlap({ bdd }: Alphabet, edges: readonly { readonly guard: Bdd }[]): number {
  let taken = FALSE;
  return edges.findIndex(({ guard }) => {
    const overlaps = bdd.and(taken, guard) !== FALSE;
    taken = bdd.or(taken, guard);
    return overlaps;
  });
}
