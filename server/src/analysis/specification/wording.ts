import { counted } from '../../languages/text';
import type { Vacuity } from '../../synthesis/game/plays';
import type { Approximated } from '../../synthesis/realize';
import type { Route } from '../../synthesis/routes';
import type { Stopped } from '../question';
import type { PrintedCircuit } from './machines';
import type { Realizability } from './realizability';

const ROUTES: Record<Route, string> = {
  statements: 'statement by statement',
  conjuncts: 'conjunct by conjunct',
  whole: 'as one automaton',
  formulas: 'by the rules on formulas',
};

export const VACUITY_MESSAGES: Record<Vacuity, string> = {
  'unsatisfiable-assumptions':
    'the assumptions are unsatisfiable, so every controller meets the specification',
  'breaks-assumptions': 'the system wins only by forcing an assumption to fail',
};

export function describeRoute({ route, n }: Approximated): string {
  return `n=${n}, ${ROUTES[route]}`;
}

export function describeMethod({ method, isGr1, approximated }: Realizability): string {
  if (approximated) {
    const result =
      method === 'under' ? 'underapproximation is realizable' : 'overapproximation is unrealizable';
    return `the ${result} for ${describeRoute(approximated)}`;
  }
  if (method === 'mirroring')
    return 'the system wins by mirroring the automaton of a condition on the inputs';
  if (method === 'unate')
    return 'the game was solved exactly, with the best value for each signal of one polarity';
  if (method === 'turns') return 'the system wins by serving the requests in turn';
  if (method === 'symbolic') return 'the game on its Emerson-Lei condition was solved exactly';
  if (method === 'exact') return 'GR(1); the game was solved exactly';
  return `${isGr1 ? 'GR(1)' : 'not GR(1)'}; the game on its parity automaton was solved exactly`;
}

export const RAISE_PRECISION = 'Raise n until the specification is realizable';

export function lostRealizabilityMessage(approximations: number): string {
  return `${approximations === 1 ? 'this approximation makes' : 'the approximations make'} the specification unrealizable; the original is realizable`;
}

export function describeCircuit({ gates, latches, maySabotage }: PrintedCircuit): string[] {
  return [
    `the circuit has ${counted(gates, 'AND gate')} and ${latches} ${latches === 1 ? 'latch' : 'latches'}`,
    ...(maySabotage ? ['warning: it may break a guarantee in order to make an assumption fail'] : []),
  ];
}

/** Why there is no explicit controller, though the verdict is known. `how` says how to get the circuit. */
export function describeMissingMachine({ resource, reason }: Stopped, how: string): string {
  if (resource === 'fault' || resource === 'cancelled') return reason;
  return `too large, take the circuit (${how}); ${reason}`;
}
