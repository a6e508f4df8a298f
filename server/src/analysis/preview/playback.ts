import { Alphabet } from '../../boolean/alphabet';
import { parseLasso, withValuesAsBits } from '../../languages/notation';
import { ReadError } from '../../languages/problem';
import { excerpt } from '../../languages/text';
import { type Lasso, overPropositions } from '../../ltl/lasso';
import { namesIn } from '../../model/isolate';
import type { Model } from '../../model/model';
import type { PackedAutomaton } from '../../model/packed-automaton';
import { holdsOn, type Property } from '../../model/property';
import { propertyOf } from '../../model/specification';
import type { Context } from '../question';
import { type Run, runOf } from './run';

/** A word's runs, unless it cannot be read. There may be a problem either way. */
export interface Playback {
  readonly played?: { readonly lasso: Lasso; readonly runs: readonly (Run | null)[] };
  readonly problem?: string;
}

/** Plays a word in Spot's notation on automata. A model, whose automaton is out of reach, gives only its verdict. */
export function playback(
  {
    automata,
    word,
  }: { readonly automata: readonly (PackedAutomaton | Model | null)[]; readonly word: string },
  { budget }: Pick<Context, 'budget'>,
): Playback {
  const propertyFor = (model: Model): Property => propertyOf(model, new Alphabet(budget));
  const names = automata.flatMap((each) =>
    !each ? [] : 'statements' in each ? namesIn(propertyFor(each)) : each.propositions,
  );
  try {
    const lasso = overPropositions(parseLasso(withValuesAsBits(word, names)), names);
    const runs = automata.map(
      (each) =>
        each &&
        ('statements' in each
          ? {
              isAccepted: holdsOn(lasso, propertyFor(each)),
              steps: [],
              isBranching: false,
              isVerdictOnly: true,
            }
          : runOf(each, lasso, budget)),
    );
    // It is no error, so that one word can be played on each statement of a specification.
    const stranger = lasso.propositions.find((name) => !names.includes(name));
    const problem =
      stranger === undefined
        ? undefined
        : `${excerpt(stranger)} is not a proposition here, so it has no effect.`;
    return { played: { lasso, runs }, problem };
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    return { problem: `Column ${error.problem.start + 1}: ${error.message}.` };
  }
}
