// All corpus formulas in one process, start-up included.
import { needsCorpus } from '../test/support/corpus';
import { corpusFormulas, quantile, translate, translators } from './measure';

const RUNS = 9;

export async function translation() {
  if (needsCorpus.skip) return;
  const input = `${corpusFormulas().join('\n')}\n`;
  const tools = Object.entries(translators());
  // The tools take turns, so that a busy moment hits both.
  const rounds = Array.from({ length: RUNS }, () =>
    tools.map(([, command]) => translate(command, input, 120)),
  );
  const rows = tools.map(([name], at) => {
    const times = rounds.map((round) => round[at].milliseconds);
    return [
      name,
      { states: rounds[0][at].states, 'median ms': quantile(times, 0.5), 'slowest ms': quantile(times, 1) },
    ];
  });
  console.table(Object.fromEntries(rows));
}
