import { complement } from '../../automata/parity';
import { type Aig, sizeOfAig } from '../../boolean/aig/aig';
import type { Budget } from '../../base/budget';
import { dualForm, dualSignature } from '../form/dual';
import { winningPart } from '../game/parity-game';
import { solve } from '../game/solve';
import { type Strategy, strategyOf } from '../game/strategy';
import { type Verdict, withStrategy } from '../realize';
import type { Routes } from '../routes';
import { type Translations, USUAL_EFFORT } from '../translations';
import { machineOfStrategy } from './machine';
import { queueProbes, withQueue } from './queue';
import { smallCircuit, smallCircuitOfGraph } from './smallest';

/** The circuit of whoever wins. */
export interface Winner {
  readonly circuit: Aig;
  /** The strategy that the circuit follows, if that is a symbolic one. */
  readonly strategy?: Strategy;
  /** Those that made its game, if that is the game of the statements themselves. */
  readonly translations?: Translations;
}

/** A controller if the specification is realizable. Otherwise a counter-strategy, which reads the outputs and sets the inputs. */
export function winnerOf(routes: Routes, verdict: Verdict): Winner {
  const decision = withStrategy(routes, verdict);
  const { specification, translations, finer } = routes;
  const { budget } = translations;
  const { isRealizable } = decision;
  const following = (strategy: Strategy, own?: Translations): Winner => ({
    strategy,
    translations: own,
    circuit: circuitOf(strategy, budget),
  });
  if (decision.method === 'turns') return following(strategyOf(decision.games), decision.translations);
  if (decision.method !== 'automaton') {
    const { solution } = decision;
    const won = isRealizable ? solution : solve(dualForm(solution.arena.form), budget);
    return following(strategyOf(won), 'route' in decision ? undefined : translations);
  }

  const signature = isRealizable ? specification : dualSignature(specification);
  const graph = decision.strategy ?? winningPart(complement(decision.automaton), signature)!;
  const explicit = { circuit: smallCircuitOfGraph(graph, signature) };
  // The monitors keep apart what the automaton has multiplied, so their circuit may be smaller.
  const strategy = routes.isOneAutomaton
    ? undefined
    : budget.attempt({ steps: USUAL_EFFORT / 2 }, () => {
        const form = translations.gameOf(finer);
        return strategyOf(solve(isRealizable ? form : dualForm(form), budget));
      });
  const symbolic = strategy && following(strategy, translations);
  return symbolic && sizeOfAig(symbolic.circuit) <= sizeOfAig(explicit.circuit) ? symbolic : explicit;
}

export function circuitOf(strategy: Strategy, budget: Budget): Aig {
  const machine = machineOfStrategy(strategy, queueProbes(strategy), budget);
  return withQueue(smallCircuit(machine, strategy.arena.form), strategy);
}
