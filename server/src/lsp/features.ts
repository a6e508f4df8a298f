import { codeActions } from './code-actions';
import { codeLens } from './code-lens';
import { hover } from './hover';
import type { Feature } from './server';

/** Hover sections, code actions and lenses come in this order. */
export const FEATURES: readonly Feature[] = [codeActions, codeLens, hover];
