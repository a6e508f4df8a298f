// The corpus formulas in one fresh process on one core, start-up included: all of them, and smaller shares.
import { needsCorpus } from '../test/support/corpus';
import { isOnPath } from '../test/support/peers';
import { corpusFormulas } from './support/measure';
import { quantile } from './support/statistics';
import { translate, type Translator } from './support/translators';

const RUNS = 15;
const STRIDES = [1, 4, 20, 820];

export function translation(): void {
  if (needsCorpus.skip) return;
  const tools: Translator[] = isOnPath('ltl2tgba') ? ['omega-lasso', 'ltl2tgba'] : ['omega-lasso'];
  const rows = STRIDES.flatMap((stride) => {
    const formulas = corpusFormulas().filter((_, at) => at % stride === 0);
    // The tools take turns, so that a busy moment hits both.
    const rounds = Array.from({ length: RUNS }, () =>
      tools.map((tool) => translate(tool, `${formulas.join('\n')}\n`, 120)!),
    );
    return tools.map((tool, at) => {
      const times = rounds.map((round) => 1000 * round[at].seconds);
      const { states } = rounds[0][at];
      return {
        formulas: formulas.length,
        tool,
        states,
        'median ms': quantile(times, 0.5),
        'slowest ms': quantile(times, 1),
      };
    });
  });
  console.table(rows);
}
