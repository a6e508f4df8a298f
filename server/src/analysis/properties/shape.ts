import { asExistential, edgeCount, isComplete, stateCount } from '../../automata/automaton';
import { Alphabet } from '../../boolean/alphabet';
import { acceptanceName } from '../../syntax/hoa/acceptance-name';
import { sidesOf } from '../../synthesis/conjuncts';
import type { Context } from '../question';
import { readSubject, type Subject } from '../subject';
import { isDeterministicAsWritten, isWrittenAsGr1 } from './as-written';

export interface AutomatonShape {
  readonly states: number;
  readonly edges: number;
  readonly sets: number;
  readonly acceptanceName: string | undefined;
  readonly branching: 'deterministic' | 'nondeterministic' | 'alternating';
  readonly isComplete: boolean;
}

/** What can be read off the text, with no translation. */
export interface Shape {
  readonly gr1AsWritten: boolean;
  /** Its form does not settle the verdict, and its automaton may be out of reach only as the product of many. */
  readonly canJudgeByParts?: boolean;
  readonly automaton?: AutomatonShape;
}

const MANY_PARTS = 4;

export function shape(subject: Subject, { budget }: Context): Shape {
  const property = readSubject(subject, new Alphabet(budget));
  const gr1AsWritten = isWrittenAsGr1(property);
  if (property.kind !== 'automaton')
    return { gr1AsWritten, canJudgeByParts: !gr1AsWritten && sidesOf(property).length >= MANY_PARTS };
  const { automaton } = property;
  const other = asExistential(automaton) ? 'nondeterministic' : 'alternating';
  return {
    gr1AsWritten,
    automaton: {
      states: stateCount(automaton),
      edges: edgeCount(automaton),
      sets: automaton.setCount,
      acceptanceName: acceptanceName(automaton.acceptance, automaton.setCount),
      branching: isDeterministicAsWritten(automaton) ? 'deterministic' : other,
      isComplete: isComplete(automaton),
    },
  };
}
