import { negate } from '../../automata/acceptance';
import { acceptingCycles } from '../../automata/accepting-cycles';
import {
  type AlternatingAutomaton,
  asExistential,
  type Automaton,
  type Edge,
  enabledLetters,
  isDeterministic,
} from '../../automata/automaton';
import { type Cycle, EdgeIndex } from '../../automata/edge-index';
import { reaching, predecessors } from '../../automata/explore';
import type { Alphabet } from '../../boolean/alphabet';
import { TRUE } from '../../boolean/bdd';
import type { Lasso } from '../../ltl/lasso';
import { printLasso } from '../lasso';
import { type Problem, type Related, related } from '../problem';
import { ambiguousWord, stutterSensitiveWord } from './language-claims';
import { firstOverlap } from './print';
import { firstState, type Refutation, wrongProperties } from './properties';
import { distinctValues, edgeGuards, toAutomaton } from './to-automaton';
import type { AutomatonNode } from './tree';

/** The claims on the language take a product. Past this they go unchecked, so that the others are not lost. */
const MOST_STEPS = 2_000_000;
const LONGEST_WORD = 200;

const ON_CYCLES = ['weak', 'very-weak', 'inherently-weak', 'terminal', 'semi-deterministic'];
const ON_WORDS = ['unambiguous', 'stutter-invariant', 'stutter-sensitive'];

function claims(node: AutomatonNode, names: readonly string[]): boolean {
  return node.properties.some(({ value }) => names.includes(value.replace('!', '')));
}

/** The `properties:` of a valid automaton that take BDDs to refute. `text` is what its offsets refer to. */
export function checkClaims(node: AutomatonNode, text: string, alphabet: Alphabet): Problem[] {
  const refutations = onLabels(node, alphabet);
  if (claims(node, [...ON_CYCLES, ...ON_WORDS])) {
    const automaton = toAutomaton(node, alphabet);
    const existential = asExistential(automaton);
    Object.assign(
      refutations,
      onCycles(node, automaton, existential),
      existential && onWords(node, existential),
    );
  }
  return wrongProperties(node, text, refutations);
}

function onLabels(node: AutomatonNode, alphabet: Alphabet): Record<string, Refutation> {
  const guardsOf = edgeGuards(node, alphabet);
  return {
    deterministic() {
      const starts = node.starts.map((start) => distinctValues(start).join());
      const other = starts.findIndex((start) => start !== starts[0]);
      if (other >= 0) return related(node.starts[other][0], 'there is more than one start');
      for (const state of node.states) {
        const edge = state.edges[firstOverlap(alphabet, guardsOf(state))];
        if (edge) return related(edge, `two edges of state ${state.id.value} share a letter`);
      }
      return undefined;
    },
    complete() {
      if (node.starts.length === 0) return related(node.headers[0], 'there is no start');
      return firstState(
        node,
        'has no edge for some letter',
        (state) => alphabet.bdd.orAll(guardsOf(state)) !== TRUE,
      );
    },
  };
}

function onCycles(
  node: AutomatonNode,
  automaton: AlternatingAutomaton,
  existential: Automaton | undefined,
): Record<string, Refutation> {
  const { alphabet, acceptance } = automaton;
  const edges = automaton.edges.map((outgoing) =>
    outgoing.flatMap((edge) => edge.to.map((to): Edge => ({ ...edge, to }))),
  );
  const index = new EdgeIndex({ alphabet, edges });
  const components = index.cycles();
  const blame = (cycle: Cycle | undefined, fault: string): Related | undefined =>
    cycle && firstState(node, fault, ({ id }) => id.value === index.source[cycle[0]]);
  const has = (component: Cycle, isAccepting: boolean): boolean =>
    !acceptingCycles(index, [component], isAccepting ? acceptance : negate(acceptance)).next().done;
  const differs = (cycle: Cycle, valueOf: (edge: number) => unknown): boolean =>
    cycle.some((edge) => valueOf(edge) !== valueOf(cycle[0]));

  const weak: Refutation = () =>
    blame(
      components.find((each) => differs(each, (edge) => index.edges[edge].marks.join())),
      'is in a component whose edges differ in their marks',
    );
  const inherentlyWeak: Refutation = () =>
    blame(
      components.find((each) => has(each, true) && has(each, false)),
      'is in a component with both accepting and rejecting cycles',
    );
  /** Blames an accepting component from which a state with the fault can be reached. */
  const afterAccepting = (fault: string, faulty: number[]): Related | undefined => {
    const leadsThere = reaching(predecessors(index.graph), faulty);
    return blame(
      components.find((each) => leadsThere[index.source[each[0]]] && has(each, true)),
      `is in an accepting component, and reaches ${fault}`,
    );
  };
  const statesWhere = (hasFault: (outgoing: Edge[]) => boolean): number[] =>
    edges.flatMap((outgoing, state) => (hasFault(outgoing) ? [state] : []));

  return {
    weak,
    'very-weak': () =>
      blame(
        components.find((each) => differs(each, (edge) => index.source[edge])),
        'is on a cycle with another state',
      ) ?? weak(),
    'inherently-weak': inherentlyWeak,
    ...(existential && {
      terminal: () =>
        afterAccepting(
          'a rejecting cycle',
          components.filter((each) => has(each, false)).map((each) => index.source[each[0]]),
        ) ??
        afterAccepting(
          'a state that lacks an edge',
          statesWhere((outgoing) => enabledLetters(alphabet, outgoing) !== TRUE),
        ),
      'semi-deterministic': () =>
        afterAccepting(
          'a nondeterministic state',
          statesWhere(
            (outgoing) =>
              firstOverlap(
                alphabet,
                outgoing.map(({ guard }) => guard),
              ) >= 0,
          ),
        ),
    }),
  };
}

function onWords(node: AutomatonNode, automaton: Automaton): Record<string, Refutation> {
  const refutations: Record<string, Refutation> = {};
  const search = (
    find: (automaton: Automaton) => Lasso | undefined,
  ): { word: Lasso | undefined } | undefined =>
    automaton.alphabet.budget.attempt({ steps: MOST_STEPS }, () => ({ word: find(automaton) }));
  const witness = (word: Lasso | undefined, fault: string): Related | undefined => {
    const printed = word && printLasso(word);
    return printed
      ? related(
          node.headers[0],
          `${printed.length > LONGEST_WORD ? 'some word' : `the word ${printed}`} ${fault}`,
        )
      : undefined;
  };
  const ambiguity = claims(node, ['unambiguous']) && search(ambiguousWord);
  if (ambiguity) refutations.unambiguous = () => witness(ambiguity.word, 'has two accepting runs');
  const stutter =
    claims(node, ['stutter-invariant', 'stutter-sensitive']) &&
    isDeterministic(automaton) &&
    search(stutterSensitiveWord);
  if (stutter) {
    refutations['stutter-invariant'] = () =>
      witness(stutter.word, 'is accepted or not, depending on how often its letters are repeated');
    refutations['stutter-sensitive'] = () =>
      stutter.word ? undefined : related(node.headers[0], 'repeating letters never changes the verdict');
  }
  return refutations;
}
