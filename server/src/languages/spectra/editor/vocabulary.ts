import type { Suggestion } from '../../syntax-features';

/** What the words and signs mean, by the first of their spellings. It is Markdown. */
export const MEANINGS: Readonly<Record<string, string>> = {
  spec: 'Names the specification. It comes after the imports, without a `;`.',
  import: "Brings another file's patterns, predicates and types, and none of its variables or constraints.",
  env: 'A variable that the environment sets.',
  sys: 'A variable that the system sets, after it has seen the inputs of the same step.',
  aux: 'A variable that the system sets and keeps to itself.',
  var: 'A variable of a pattern. Each use of the pattern gets a fresh one, which the system sets.',
  asm: 'An assumption: the environment has to keep it.',
  gar: 'A guarantee: the system has to keep it for as long as the environment keeps its steps.',
  ini: 'Holds in the first state. A constraint without a keyword means this too.',
  G: 'Holds of every step. Plain variables are read in its first state, and those under `next` in its second.',
  alw: 'Holds in every state, as it is chosen. It is just `G` if it holds a `next`, or in an assumption on a variable of the system.',
  GF: 'A justice: it holds again and again.',
  next: 'The value in the second state of a step.',
  Y: 'It held one state ago. It is false in the first state.',
  O: 'It has held at some time, now included.',
  H: 'It has held at all times, now included.',
  S: '`a S b`: `b` has held, and `a` ever after. It binds tighter than `&` and `=`.',
  T: '`a T b` is weak since: `(a S b) | H a`.',
  '->': 'Implies. It groups to the right, and binds looser than `<->`.',
  '<->': 'Both hold or both fail. It binds tighter than `->`.',
  xor: 'Exactly one holds. It shares the level of `|`.',
  mod: 'The remainder, which is never negative. It binds looser than `+`.',
  forall: 'Holds for each value of the type. It reaches to the end of the expression.',
  exists: 'Holds for some value of the type. It reaches to the end of the expression.',
  type: 'Gives a type a name.',
  define: 'Gives an expression a name. One keyword serves all the entries that follow.',
  predicate: 'A condition with typed parameters.',
  pattern:
    'Lines with variables of their own, to be used as a whole constraint. Its initial and step lines bind the system, even in an assumption.',
  monitor: 'A variable whose lines bind the system. It is dropped if no constraint leads to it.',
  counter:
    'An integer that counts up at `inc:`, down at `dec:`, and returns to the bottom at `reset:`. None of them has priority.',
  keep: 'Past the end of its range, the counter stays there.',
  modulo: 'Past the end of its range, the counter goes to the other end.',
  trig: '`trig left |=> right` runs in rounds: after the shortest match of `left`, `right` has to match from the next state on.',
  regexp: 'A regular expression, which reads one state for each letter.',
  regtest: 'A regular expression for generating tests. It has no bearing on the game.',
  weight: 'Adds to an energy level. No verdict covers it.',
  GE: 'An existential guarantee. No verdict covers it.',
  GEF: 'An existential guarantee on a regular expression. No verdict covers it.',
  Int: 'The integers of a range, both ends included. Nothing wraps around.',
  boolean: 'The type of `true` and `false`.',
};

const snippet = (label: string, text: string): Suggestion => ({
  label,
  kind: 'Snippet',
  snippet: text,
  meaning: MEANINGS[label],
});
const keywords = (...words: string[]): Suggestion[] =>
  words.map((label) => ({ label, kind: 'Keyword', meaning: MEANINGS[label] }));

export const DECLARATIONS: readonly Suggestion[] = [
  ...keywords('asm', 'gar', 'env', 'sys', 'aux', 'spec'),
  snippet('define', 'define ${1:name} := $0;'),
  snippet('type', 'type ${1:Name} = $0;'),
  snippet('predicate', 'predicate ${1:name}(${2:boolean a}): $0;'),
  snippet('monitor', 'monitor ${1:boolean} ${2:name} {\n\t$0\n}'),
  snippet('counter', 'counter ${1:name} (0..${2:3}) {\n\t${1:name} = 0;\n\tinc: $0;\n\toverflow: keep;\n}'),
  snippet('pattern', 'pattern ${1:name}(${2:p}) {\n\t$0\n}'),
  snippet('import', 'import "$0"'),
];
export const TYPES: readonly Suggestion[] = [...keywords('boolean'), snippet('Int', 'Int(${1:0}..${2:3})')];
export const FORMS: readonly Suggestion[] = [
  ...keywords('alw', 'GF', 'G', 'ini'),
  snippet('trig', 'trig [true]* [$1] |=> [true]* [$0]'),
];
export const OPERANDS: readonly Suggestion[] = [
  snippet('next', 'next($0)'),
  ...keywords('true', 'false', 'Y', 'O', 'H', 'forall', 'exists'),
];
