import { approximationActions } from './approximations/actions';
import { approximationPrompts } from './approximations/prompts';
import { approximationRequests } from './approximations/requests';
import { codeActions } from './code-actions';
import { codeLens } from './code-lens';
import { housekeeping } from './housekeeping';
import { hover } from './hover';
import { LANGUAGE_FEATURES } from './language/features';
import { preview } from './preview';
import { factHovers } from './properties/hovers';
import { factLenses } from './properties/lenses';
import { pictureCommand } from './properties/picture';
import type { Feature } from './server';
import { specificationCommands } from './specification/commands';
import { specificationLenses } from './specification/lens';
import { realizabilityRemark } from './specification/remark';

/** Hover sections, code actions and lenses come in this order. */
export const FEATURES: readonly Feature[] = [
  ...LANGUAGE_FEATURES,
  codeActions,
  codeLens,
  hover,
  factHovers,
  factLenses,
  pictureCommand,
  approximationActions,
  approximationRequests,
  approximationPrompts,
  preview,
  specificationLenses,
  specificationCommands,
  realizabilityRemark,
  housekeeping,
];
