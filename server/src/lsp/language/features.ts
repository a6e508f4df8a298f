import type { Feature } from '../server';
import { completion } from './completion';
import { definition } from './definition';
import { explanations } from './explanations';
import { folding } from './folding';
import { formatting } from './formatting';
import { highlights } from './highlights';
import { inlayHints } from './inlay-hints';
import { outline } from './outline';
import { references } from './references';
import { rename } from './rename';
import { semanticTokens } from './semantic-tokens';

/** The features that need only the syntax tree. */
export const LANGUAGE_FEATURES: readonly Feature[] = [
  explanations,
  completion,
  definition,
  references,
  highlights,
  rename,
  outline,
  folding,
  semanticTokens,
  inlayHints,
  formatting,
];
