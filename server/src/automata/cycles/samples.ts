import type { Bdd } from '../../boolean/bdd';
import { evaluate } from '../../boolean/functions';
import type { ColoredEdge, ParityAutomaton } from '../automaton';
import { letterOf } from './walks';

const MOST_LETTERS = 12;

/** By state, the edge that one letter takes. */
type Moves = readonly (ColoredEdge | undefined)[];

/** An automaton's moves on a few letters. Loops over them tell most states apart, which spares exact checks. */
export class Samples {
  private readonly letters: Moves[] = [];

  constructor(private readonly parity: ParityAutomaton) {
    const { alphabet, edges } = parity;
    const distinct = new Set<Bdd>();
    edges.forEach((outgoing) => outgoing.forEach(({ guard }) => distinct.add(guard)));
    const guards = [...distinct];
    for (let at = 0; at < guards.length; at += Math.ceil(guards.length / MOST_LETTERS)) {
      const letter = letterOf(alphabet, guards[at]);
      const valueOf = (variable: number): boolean => letter[variable];
      const isTaken = ({ guard }: ColoredEdge): boolean => evaluate(alphabet.bdd, guard, valueOf);
      const moves = edges.map((outgoing) => outgoing.find(isTaken));
      // Two guards often have the same least letter.
      if (!this.letters.some((known) => known.every((edge, state) => edge === moves[state])))
        this.letters.push(moves);
    }
  }

  /** Numbers the states from 0, alike where they accept the same one-letter loops. */
  blocks(): number[] {
    const verdicts = this.parity.edges.map(() => 0);
    for (const moves of this.letters) {
      acceptingStates(
        moves.map((edge) => edge?.to ?? -1),
        moves.map((edge) => edge?.color ?? 0),
      ).forEach((accepts, state) => (verdicts[state] = 2 * verdicts[state] + Number(accepts)));
    }
    const blocks = new Map([...new Set(verdicts)].map((verdict, block) => [verdict, block]));
    return verdicts.map((verdict) => blocks.get(verdict)!);
  }

  /** Whether a loop of two letters from `start` changes its verdict when each edge goes to `replacement` of its target. */
  refute(start: number, replacement: readonly number[]): boolean {
    return this.letters.some((first, at) =>
      this.letters.some(
        (second, other) =>
          other <= at &&
          this.accepts(start, first, second) !== this.accepts(start, first, second, replacement),
      ),
    );
  }

  private accepts(start: number, first: Moves, second: Moves, replacement?: readonly number[]): boolean {
    const visited: number[] = [];
    const colors: number[] = [];
    let state = start;
    while (!visited.includes(state)) {
      this.parity.alphabet.budget.tick();
      const one = first[state];
      const two = one && second[replacement ? replacement[one.to] : one.to];
      if (!two) return false;
      visited.push(state);
      colors.push(Math.max(one.color, two.color));
      state = replacement ? replacement[two.to] : two.to;
    }
    let highest = 0;
    for (let at = visited.indexOf(state); at < colors.length; at++) highest = Math.max(highest, colors[at]);
    return highest % 2 === 0;
  }
}

/** For each state, whether it accepts the repetition of a word that leads to `next` (or -1) with the highest color `color`. */
export function acceptingStates(next: readonly number[], color: readonly number[]): boolean[] {
  const accepts = next.map(() => false);
  const visitedFrom = next.map(() => -1);
  for (let start = 0; start < next.length; start++) {
    const path: number[] = [];
    let state = start;
    for (; visitedFrom[state] < 0 && next[state] >= 0; state = next[state]) {
      visitedFrom[state] = start;
      path.push(state);
    }
    let verdict = accepts[state];
    if (visitedFrom[state] === start) {
      const cycle = path.slice(path.indexOf(state));
      verdict = cycle.reduce((highest, member) => Math.max(highest, color[member]), 0) % 2 === 0;
    }
    for (const member of path) accepts[member] = verdict;
  }
  return accepts;
}
