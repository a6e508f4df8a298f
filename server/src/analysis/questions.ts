import { approximation } from './approximations/approximation';
import { difference, verdict } from './approximations/comparison';
import { smallest } from './approximations/smallest';
import { formulaApproximation, formulaClaim, formulaRecipe, realizableRecipe } from './formulas/questions';
import { monitor, monitorClaim } from './monitors/questions';
import { diagram, drawing } from './pictures/drawing';
import { playback } from './preview/playback';
import { examples, facts, isEmpty, overview, stateFacts } from './properties/facts';
import { refutations } from './properties/refutations';
import { shape } from './properties/shape';
import { parityAutomaton, translation } from './properties/translation';
import type { Context } from './question';
import { exported } from './specification/exported';
import { circuit, controller, counterStrategy, isController, machineFault } from './specification/machines';
import {
  conflict,
  leastPrecisions,
  leastWholePrecision,
  realizability,
  vacuousWin,
} from './specification/realizability';
import { redundant, weakness } from './specification/sanity';
import { simulation } from './specification/simulation';
import { repair, story } from './specification/stories';
import { blamedStatements, gr1ByParts, statementVerdict } from './specification/verdicts';

/** Every question that the worker answers: see `Question`. The front ends import only the types. */
export const QUESTIONS = {
  refutations,
  shape,
  facts,
  overview,
  gr1ByParts,
  isEmpty,
  stateFacts,
  diagram,
  drawing,
  examples,
  playback,
  translation,
  parityAutomaton,
  approximation,
  verdict,
  difference,
  smallest,
  formulaRecipe,
  realizableRecipe,
  formulaApproximation,
  formulaClaim,
  statementVerdict,
  blamedStatements,
  realizability,
  leastPrecisions,
  leastWholePrecision,
  conflict,
  vacuousWin,
  controller,
  circuit,
  counterStrategy,
  machineFault,
  isController,
  story,
  repair,
  simulation,
  weakness,
  redundant,
  monitor,
  monitorClaim,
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
