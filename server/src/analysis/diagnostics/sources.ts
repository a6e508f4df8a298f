import type { Source } from './finding';
import { syntaxProblems } from './syntax-problems';

export const SOURCES: readonly Source[] = [syntaxProblems];
