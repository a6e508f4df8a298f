import assert from 'node:assert/strict';
import { evaluate } from '../../server/src/boolean/functions';
import { assignments } from './explicit-game';

/** The letters with these inputs that have an edge in `state`, each with its target. */
export function movesOf({ alphabet, edges }, { outputs }, state, inputs) {
  return assignments(outputs).flatMap((chosen) => {
    const letter = { ...inputs, ...chosen };
    const isEnabled = ({ guard }) => evaluate(alphabet.bdd, guard, (index) => letter[alphabet.names[index]]);
    return edges[state].filter(isEnabled).map(({ to }) => ({ letter, chosen, to }));
  });
}

/** Each input has exactly one answer, and under Moore semantics all inputs have the same one. */
export function assertIsMachine(controller, signature) {
  for (const state of controller.edges.keys()) {
    const answers = assignments(signature.inputs).map((inputs) =>
      movesOf(controller, signature, state, inputs),
    );
    for (const moves of answers) {
      assert.equal(moves.length, 1);
      if (signature.semantics === 'moore') assert.deepEqual(moves[0].chosen, answers[0][0].chosen);
    }
  }
}
