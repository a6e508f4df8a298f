// The smallest state-based underapproximations: the recorded table, and harder cases.
import { minimize } from '../server/src/approximation/minimization/minimize';
import { parseTarget, type Target } from '../server/src/automata/cycles/classes';
import { Budget } from '../server/src/base/budget';
import { Alphabet } from '../server/src/boolean/alphabet';
import { corpusTable, needsCorpus } from '../test/support/corpus';
import { TWO_PAIRS } from '../test/support/examples';
import { formulaProperty } from '../test/support/properties';
import { timedValue } from './support/measure';

interface Case {
  readonly formula: string;
  readonly target: Target;
  readonly n: number;
}

const CASES: readonly Case[] = [
  { formula: TWO_PAIRS, target: 'safety', n: 2 },
  { formula: TWO_PAIRS, target: 'safety', n: 3 },
  { formula: TWO_PAIRS, target: 'gr1', n: 2 },
  { formula: 'FG p & GF q', target: 'safety', n: 4 },
  { formula: 'FG p & GF q', target: 'buchi', n: 4 },
];

async function smallest({
  formula,
  target,
  n,
}: Case): Promise<Case & { states: number; 'at least': number; ms: number }> {
  const options = { n, target, direction: 'under', stateBased: true, nondeterministic: false } as const;
  const { value: result, time: milliseconds } = await timedValue(() =>
    minimize(formulaProperty(formula), new Alphabet(new Budget({ milliseconds: 60_000 })), options),
  );
  if (!('automaton' in result)) throw new Error('there is no such approximation');
  return {
    formula,
    target,
    n,
    states: result.automaton.edges.length,
    'at least': result.lowerBound,
    ms: Math.round(milliseconds),
  };
}

export async function minimization(): Promise<void> {
  const rows: object[] = [];
  for (const each of CASES) rows.push(await smallest(each));
  if (!needsCorpus.skip) {
    const table = corpusTable('minimal.tsv');
    let ms = 0;
    for (const { formula, target, n } of table)
      ms += (await smallest({ formula, target: parseTarget(target)!, n: Number(n) })).ms;
    rows.push({ formula: `the ${table.length} recorded minima`, ms });
  }
  console.table(rows);
}
