import assert from 'node:assert/strict';
import { refutations } from '../../server/src/analysis/properties/refutations';
import { Budget } from '../../server/src/base/budget';
import { packHoa } from '../../server/src/languages/hoa/pack';
import { refutedProperties } from '../../server/src/languages/hoa/properties';
import type { SourceDocument } from '../../server/src/languages/language';
import { languageNamed } from '../../server/src/languages/list';
import { readStatement } from '../../server/src/languages/ltl/statement';
import { toFormula } from '../../server/src/languages/ltl/to-formula';
import { unpackAutomaton } from '../../server/src/model/packed-automaton';

export const parseDocument = (text, { language, ...options }): SourceDocument =>
  (language.id ? language : languageNamed(language)).read(text, options);

export const toAutomaton = (node, alphabet) => unpackAutomaton(packHoa(node), alphabet);

export const packedIn = (hoa) => packHoa(readStatement(hoa).automaton);

export function readProperty(text, context, alphabet) {
  const { formula, automaton, problems } = readStatement(text, context);
  assert.deepEqual(
    problems.filter(({ severity }) => severity === 'error'),
    [],
  );
  return formula
    ? { kind: 'formula', formula: toFormula(formula) }
    : { kind: 'automaton', automaton: toAutomaton(automaton, alphabet) };
}

/** The `properties:` of a valid automaton that take an analysis to refute. */
export function checkClaims(node, text) {
  const claimed = node.properties.map(({ value }) => value.replace('!', ''));
  return refutedProperties(
    node,
    text,
    refutations({ body: packHoa(node), claimed }, { budget: new Budget() }),
  );
}
