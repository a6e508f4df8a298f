import { classFindings } from '../specification/class-findings';
import { gameFindings } from '../specification/game-findings';
import type { Source } from './finding';
import { claimFindings } from './claims';
import { listVerdicts } from './list-verdicts';
import { syntaxProblems } from './syntax-problems';

export const SOURCES: readonly Source[] = [
  syntaxProblems,
  listVerdicts,
  claimFindings,
  classFindings,
  gameFindings,
];
