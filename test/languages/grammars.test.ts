import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';
import { SYMBOLS } from '../../server/src/languages/ltl/lexing/operators';
import { INFINITELY_OFTEN } from './support';

const readJson = (path) => JSON.parse(readFileSync(join(__dirname, '../..', path), 'utf8'));
const { grammars: contributed, languages } = readJson('package.json').contributes;
const grammars = {};

before(async () => {
  await loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
  const registry = new Registry({
    onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
    loadGrammar: async (scope) => readJson(contributed.find(({ scopeName }) => scopeName === scope).path),
  });
  for (const { language, scopeName } of contributed)
    grammars[language] = await registry.loadGrammar(scopeName);
});

/** Each colored piece of the text, with the start of its innermost scope. */
function pieces(language, text) {
  let stack = INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammars[language].tokenizeLine(line, stack);
    stack = ruleStack;
    return tokens
      .filter(({ scopes }) => !/^(source|meta|punctuation)/.test(scopes.at(-1)))
      .map(
        ({ startIndex, endIndex, scopes }) =>
          `${line.slice(startIndex, endIndex)} ${scopes.at(-1).split('.')[0]}`,
      );
  });
}

test('formulas are split as the parser splits them', () => {
  assert.deepEqual(pieces('ltl', 'GFa U X1 --> Req xor F[1:2]False # G'), [
    'G keyword',
    'F keyword',
    'a variable',
    'U keyword',
    'X1 variable',
    '--> keyword',
    'Req variable',
    'xor keyword',
    'F keyword',
    '1:2 constant',
    'False constant',
    '# G comment',
  ]);
  for (const [symbol, op] of SYMBOLS) {
    assert.deepEqual(pieces('ltl', symbol), [
      `${symbol} ${op === 'true' || op === 'false' ? 'constant' : 'keyword'}`,
    ]);
  }
});

test('declarations, keywords, comments and strings', () => {
  assert.deepEqual(pieces('ltl', 'outputs Grant,\n  Go // c\nsemantics moore\nassume "#" -- d'), [
    'outputs storage',
    'Grant variable',
    'Go variable',
    '// c comment',
    'semantics storage',
    'moore support',
    'assume keyword',
    '" string',
    '# string',
    '" string',
    '-- d comment',
  ]);
  for (const language of ['ltl', 'hoa']) {
    const colors = pieces(language, '/* a /* b */\nc */ 1').map((piece) => piece.split(' ').at(-1));
    assert.deepEqual([...new Set(colors.slice(0, -1)), colors.at(-1)], ['comment', 'constant']);
  }
});

test("Spin's blocks", () => {
  assert.deepEqual(pieces('ltl', 'ltl p { always Fan >= 2 }'), [
    'ltl keyword',
    'p entity',
    'always keyword',
    'Fan variable',
    '>= keyword',
    '2 constant',
  ]);
});

test('automata, alone and embedded', () => {
  assert.deepEqual(
    pieces('hoa', 'acc-name: co-Buchi Acceptance: 1 Fin(0)\nState: 0 [!1 | @x&t] 2 {3} --END--'),
    [
      'acc-name: keyword',
      'co-Buchi support',
      'Acceptance: keyword',
      '1 constant',
      'Fin support',
      '0 constant',
      'State: storage',
      '0 constant',
      '! keyword',
      '1 variable',
      '| keyword',
      '@x variable',
      '& keyword',
      't constant',
      '2 constant',
      '3 entity',
      '--END-- keyword',
    ],
  );
  const automaton = INFINITELY_OFTEN.replace('Start', 'name: "--END--"\nStart');
  assert.deepEqual(pieces('ltl', `guarantee ${automaton}\nGa`), [
    'guarantee keyword',
    ...pieces('hoa', automaton),
    'G keyword',
    'a variable',
  ]);
  assert.deepEqual(pieces('ltl', 'HOA: v1\nassume Ga').slice(2), [
    'assume keyword',
    'G keyword',
    'a variable',
  ]);
});

test('the configurations have the comments that the grammars know', () => {
  for (const { id, configuration } of languages) {
    const { lineComment, blockComment } = readJson(configuration).comments;
    const text = `${blockComment?.join(' x ') ?? ''}${lineComment ?? ''}`;
    assert.ok(pieces(id, text).every((piece) => piece.endsWith(' comment')));
  }
});

test('TLSF has colors for its sections, operators, numbers and nested comments', () => {
  const kinds = new Map(
    pieces('tlsf', 'INFO { TITLE: "G" }\nMAIN { GUARANTEE { &&[0 <= i < 2] F Fx U true; } } // c').map(
      (piece) => [piece.slice(0, piece.lastIndexOf(' ')), piece.split(' ').at(-1)],
    ),
  );
  assert.deepEqual(
    ['GUARANTEE', '&&', 'F', 'U', '2', 'true'].map((text) => kinds.get(text)),
    ['keyword', 'keyword', 'keyword', 'keyword', 'constant', 'constant'],
  );
  assert.notEqual(kinds.get('Fx'), 'keyword');
  assert.ok(pieces('tlsf', '/* a /* b */ G */').every((piece) => piece.endsWith(' comment')));
});
