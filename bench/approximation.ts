// Approximating the corpus formulas in a warm process, what shrinking saves, and the checker at scale.
import { approximate } from '../server/src/approximation/automata/approximate';
import { verify } from '../server/src/approximation/checker/verify';
import type { Automaton } from '../server/src/automata/automaton';
import type { Property } from '../server/src/model/property';
import { Alphabet } from '../server/src/boolean/alphabet';
import { needsCorpus } from '../test/support/corpus';
import { MANY_RECURRENCES, WIDE_STREETT } from '../test/support/examples';
import { automatonProperty, formulaProperty } from '../test/support/properties';
import { corpusFormulas, timed, timedValue } from './support/measure';
import { quantile } from './support/statistics';

const USUAL = { n: 3, target: 'gr1', direction: 'under', method: 'auto' } as const;

interface Result {
  readonly text: string;
  readonly milliseconds: number;
  readonly states: number;
  readonly exact: boolean;
}

type Options = Partial<Parameters<typeof approximate>[2]>;

async function approximated(
  original: Property,
  alphabet: Alphabet,
  options: Options,
): Promise<{ automaton: Automaton; exact: boolean }> {
  const result = await approximate(original, alphabet, { ...USUAL, ...options });
  if (result.kind !== 'automaton') throw new Error('there is no such approximation');
  return result;
}

async function run(texts: readonly string[], options: Options): Promise<Result[]> {
  const results: Result[] = [];
  for (const text of texts) {
    const { value: result, time: milliseconds } = await timedValue(() =>
      approximated(formulaProperty(text), new Alphabet(), options),
    );
    results.push({ text, milliseconds, states: result.automaton.edges.length, exact: result.exact });
  }
  return results;
}

function summary(results: readonly Result[]): Record<string, number> {
  const times = results.map(({ milliseconds }) => milliseconds);
  const states = results.reduce((sum, result) => sum + result.states, 0);
  return {
    formulas: results.length,
    states,
    'median ms': quantile(times, 0.5),
    '95% ms': quantile(times, 0.95),
    'most ms': quantile(times, 1),
  };
}

async function onCorpus(): Promise<void> {
  await run(corpusFormulas(), {});
  const rows: Record<string, object> = {};
  for (const target of ['gr1', 'safety'] as const) {
    const all = await run(corpusFormulas(), { target });
    const inexact = all.filter(({ exact }) => !exact);
    rows[`${target}, all`] = summary(all);
    rows[`${target}, not in the class`] = summary(inexact);
    rows[`${target}, the same shrunk`] = summary(
      await run(
        inexact.map(({ text }) => text),
        { target, shrink: true },
      ),
    );
  }
  console.table(rows);
}

export async function approximation(): Promise<void> {
  if (!needsCorpus.skip) await onCorpus();
  const rows: Record<string, object> = {};
  for (const [name, formula] of Object.entries({
    'two Streett pairs': WIDE_STREETT,
    'FG and 19 GF': MANY_RECURRENCES,
  })) {
    const [alphabet, original, options] = [new Alphabet(), formulaProperty(formula), { ...USUAL, n: 10 }];
    const candidate = automatonProperty((await approximated(original, alphabet, options)).automaton);
    const milliseconds = await timed(() => verify(original, candidate, alphabet, options));
    rows[`verify ${name}, 20 propositions, n=10`] = { ms: Math.round(milliseconds) };
  }
  console.table(rows);
}
