import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const root = process.env.OMEGA_LASSO_CORPUS;

/** Options for a test that reads the corpus. */
export const needsCorpus = { skip: root ? false : 'OMEGA_LASSO_CORPUS is not set' };

export const corpusPath = (...parts) => join(root, ...parts);
export const corpusText = (...parts) => readFileSync(corpusPath(...parts), 'utf8');
export const corpusLines = (...parts) =>
  corpusText(...parts)
    .split('\n')
    .filter(Boolean);
export const corpusJson = (...parts) => corpusLines(...parts).map((line) => JSON.parse(line));

/** The rows of a tab-separated file, keyed by its first line. */
export function corpusTable(...parts): Record<string, string>[] {
  const [header, ...rows] = corpusLines(...parts).map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(header.map((name, index) => [name, row[index]])));
}

export const FORMULA_SETS = ['literature', 'random', 'reactivity'];
