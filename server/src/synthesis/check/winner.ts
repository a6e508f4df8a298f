import { type Automaton, enabledLetters } from '../../automata/automaton';
import { holds, setsOf } from '../../automata/acceptance';
import type { Budget } from '../../base/budget';
import { type Aig, hasCombinationalPath } from '../../boolean/aig/aig';
import { FALSE, TRUE } from '../../boolean/bdd';
import type { Signature } from '../../model/model';
import { automatonProperty, type Property } from '../../model/property';
import { type Specification, wholeProperty } from '../../model/specification';
import { dualSignature } from '../form/dual';
import { hasRunWith } from './model-check';

export type Player = 'system' | 'environment';

/** Why a circuit or a machine does not win the specification for the player, or `undefined` if it does. */
export function faultOf(
  machine: Aig | Automaton,
  player: Player,
  specification: Specification,
  budget: Budget,
): string | undefined {
  const signature = player === 'system' ? specification : dualSignature(specification);
  const whole = wholeProperty(specification);
  const loss: Property = player === 'system' ? { kind: 'not', operand: whole } : whole;
  const lost = `it has a run that ${player === 'system' ? 'violates' : 'meets'} the specification`;
  if ('edges' in machine) {
    if (!isMachine(machine, signature)) return 'it does not answer each move';
    return hasRunWith({ kind: 'and', operands: [automatonProperty(machine), loss] }, undefined, budget)
      ? lost
      : undefined;
  }
  const ports = [machine.inputs, machine.outputs.map(({ name }) => name)];
  if (JSON.stringify(ports) !== JSON.stringify([signature.inputs, signature.outputs]))
    return 'its signals are not those of the specification';
  if (signature.semantics === 'moore' && hasCombinationalPath(machine)) return 'it reads a signal too early';
  return hasRunWith(loss, machine, budget) ? lost : undefined;
}

/** Whether every run accepts, and each state has one edge for each input, with outputs that the semantics allows. */
export function isMachine(automaton: Automaton, { inputs, outputs, semantics }: Signature): boolean {
  const { alphabet, edges, acceptance, initial } = automaton;
  const { bdd } = alphabet;
  const [anyInput, anyOutput] = [inputs, outputs].map((names) =>
    bdd.andAll(names.map((name) => alphabet.proposition(name))),
  );
  const answers = (outgoing: Automaton['edges'][number]): boolean => {
    const letters = enabledLetters(alphabet, outgoing);
    let served = FALSE;
    for (const { guard } of outgoing) {
      if (bdd.and(served, guard) !== FALSE) return false;
      served = bdd.or(served, bdd.exists(guard, anyOutput));
    }
    return bdd.exists(semantics === 'moore' ? bdd.forall(letters, anyInput) : letters, anyOutput) === TRUE;
  };
  return (
    setsOf(acceptance).length === 0 &&
    holds(acceptance, () => false) &&
    initial.length === 1 &&
    edges.every(answers)
  );
}
