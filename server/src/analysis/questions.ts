import type { Context } from './question';
import { approximation } from './approximations/approximation';
import { difference, verdict } from './approximations/comparison';
import { smallest } from './approximations/smallest';
import { examples } from './preview/examples';
import { drawing } from './preview/export';
import { diagram } from './preview/picture';
import { playback } from './preview/playback';
import { isEmpty } from './properties/emptiness';
import { facts } from './properties/facts';
import { falseProperties } from './properties/false-properties';
import { shape } from './properties/shape';
import { stateFacts } from './properties/state-facts';
import { translation } from './properties/translation';
import { verdictByParts } from './properties/verdict-by-parts';
import { exported } from './specification/exported';
import {
  conflict,
  controller,
  leastPrecisions,
  realizability,
  vacuousWin,
} from './specification/realizability';
import { specificationVerdict, statementVerdict } from './specification/verdicts';

/** Every question that the worker answers: see `Question`. The front ends import only the types. */
export const QUESTIONS = {
  falseProperties,
  shape,
  facts,
  verdictByParts,
  isEmpty,
  stateFacts,
  diagram,
  drawing,
  examples,
  playback,
  translation,
  approximation,
  verdict,
  difference,
  smallest,
  statementVerdict,
  specificationVerdict,
  realizability,
  leastPrecisions,
  conflict,
  vacuousWin,
  controller,
  exported,
};

export type QuestionName = keyof typeof QUESTIONS;
type Signature<Name extends QuestionName> = (typeof QUESTIONS)[Name];
export type InputOf<Name extends QuestionName> = Parameters<Signature<Name>>[0];
export type OutputOf<Name extends QuestionName> = Awaited<ReturnType<Signature<Name>>>;
export type ProgressOf<Name extends QuestionName> =
  Parameters<Signature<Name>> extends [unknown, { report: Context<infer Progress>['report'] }]
    ? Progress
    : never;
