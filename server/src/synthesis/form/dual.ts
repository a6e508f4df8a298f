import { ALWAYS, combine, inf, mapSets, negate } from '../../automata/acceptance';
import { allOf, anyOf, negation } from '../../ltl/constructors';
import { atom } from '../../ltl/formula';
import type { Signature } from '../../model/model';
import type { GameForm } from './game-form';

/** The players change places. Whoever moved second still does. */
export function dualSignature({ inputs, outputs, semantics }: Signature): Signature {
  return { inputs: outputs, outputs: inputs, semantics: semantics === 'mealy' ? 'moore' : 'mealy' };
}

/** The game of the environment, which wins exactly the plays that the system loses. */
export function dualForm(form: GameForm): GameForm {
  const { presumed, binding, assumptions, guarantees } = form;
  const recurrences = [...form.recurrences];
  const latches = [...form.latches];
  let failure = negate(guarantees.liveness);
  if (guarantees.safety.length > 0) {
    const taken = new Set([...form.inputs, ...form.outputs, ...latches.map(({ name }) => name)]);
    let name = 'broken';
    while (taken.has(name)) name += '_';
    latches.push({ name, next: anyOf([atom(name), negation(allOf(guarantees.safety))]) });
    // The latch settles, so it can go into the steps that recur, and then costs no fixpoint of its own.
    const met = mapSets(guarantees.liveness, (kind, set) => {
      const step =
        kind === 'inf'
          ? allOf([recurrences[set], negation(atom(name))])
          : anyOf([recurrences[set], atom(name)]);
      return { kind, set: recurrences.push(step) - 1 };
    });
    failure = met === ALWAYS ? inf(recurrences.push(atom(name)) - 1) : negate(met);
  }
  return {
    ...dualSignature(form),
    latches,
    recurrences,
    presumed: binding.length > 0 ? [anyOf([allOf(binding), negation(allOf(presumed))])] : [],
    binding: presumed,
    assumptions: { safety: [], liveness: ALWAYS },
    guarantees: { safety: assumptions.safety, liveness: combine('and', [assumptions.liveness, failure]) },
    isFaithful: false,
  };
}
