import { type Automaton, edgeCount, stateCount } from '../../automata/automaton';
import { type HoaOptions, printHoa } from '../../syntax/hoa/print';

/** An approximation as HOA, and what it is like. It does not say yet where it came from: see `withClaim`. */
export interface Printed {
  readonly kind: 'automaton';
  readonly hoa: string;
  readonly states: number;
  readonly edges: number;
  readonly colors: number;
}

export function printResult(automaton: Automaton, options: HoaOptions): Printed {
  const markings = new Set(automaton.edges.flatMap((edges) => edges.map(({ marks }) => marks.join())));
  return {
    kind: 'automaton',
    hoa: printHoa(automaton, options),
    states: stateCount(automaton),
    edges: edgeCount(automaton),
    colors: Math.max(1, markings.size),
  };
}
