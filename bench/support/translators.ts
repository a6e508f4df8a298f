import { built } from '../../test/support/built';
import { pinned } from './pinned';
import { sum } from './statistics';

export type Translator = 'omega-lasso' | 'ltl2tgba';

export interface Translated {
  readonly seconds: number;
  readonly states: number;
}

/** Formulas to deterministic parity automata, in a fresh process on one core; `undefined` if it fails or runs out of time. */
export function translate(translator: Translator, formulas: string, limit: number): Translated | undefined {
  const command =
    translator === 'ltl2tgba'
      ? ['ltl2tgba', '-P', '-D', '-F', '-']
      : [process.execPath, built('cli.js'), 'translate', '-'];
  const { status, stdout, seconds } = pinned(command, limit, formulas);
  if (status !== 0) return undefined;
  return { seconds, states: sum([...stdout.matchAll(/^States: (\d+)/gm)].map(([, count]) => Number(count))) };
}
