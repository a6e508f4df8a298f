import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { printFormula } from '../../server/src/languages/notation';
import { languageNamed, languageOf } from '../../server/src/languages/list';
import { applyEdits } from '../../server/src/languages/text';
import { bitsOf } from '../../server/src/model/variables';
import { ROOT } from '../support/built';
import { lassos, seeded } from '../support/generators';
import { holdsOn } from '../support/semantics';
import { accepts, errorsIn, isRealizable, modelOf, spectra } from './support';

const meaningsOf = (document) => (
  modelOf(document),
  document.statements.map(
    ({ role, scope, formula }) => `${role} ${scope ?? 'lasting'} ${printFormula(formula)}`,
  )
);

test('arithmetic is exact', () => {
  const ranges = { i: [2, 6], j: [0, 3], k: [5, 5] };
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('i', 'j', 'k').map((name) => [name, (values) => values[name]]),
      fc.nat(9).map((number) => [`${number}`, () => number]),
      fc.constant(['t[j]', ({ j }) => [3, 0, 7, 1][j]]),
      fc
        .constantFrom(
          ['sum', (a, b) => a + b],
          ['prod', (a, b) => a * b],
          ['min', Math.min],
          ['max', Math.max],
        )
        .map(([op, apply]) => [`pair.${op}`, ({ i, j }) => apply(i, j)]),
      tie('term').map(([text, value]) => [`(-(${text}))`, (values) => -value(values)]),
      fc
        .tuple(
          tie('term'),
          fc.constantFrom(['+', (a, b) => a + b], ['-', (a, b) => a - b], ['*', (a, b) => a * b]),
          tie('term'),
        )
        .map(([left, [op, apply], right]) => [
          `(${left[0]} ${op} ${right[0]})`,
          (values) => apply(left[1](values), right[1](values)),
        ]),
      fc
        .tuple(
          tie('term'),
          fc.constantFrom(['mod', (a, b) => ((a % b) + b) % b], ['/', (a, b) => Math.trunc(a / b)]),
        )
        .map(([[text, value], [op, apply]]) => [
          `(${text} ${op} i)`,
          (values) => apply(value(values), values.i),
        ]),
    ),
  }));
  const comparisons = {
    '=': (d) => d === 0,
    '!=': (d) => d !== 0,
    '<': (d) => d < 0,
    '<=': (d) => d <= 0,
    '>': (d) => d > 0,
    '>=': (d) => d >= 0,
  };
  const property = fc.property(
    term,
    fc.constantFrom(...Object.keys(comparisons)),
    term,
    (left, op, right) => {
      const declared = Object.entries(ranges).map(
        ([name, [least, most]]) => `sys Int(${least}..${most}) ${name};`,
      );
      const document = spectra(
        `${declared.join(' ')} define t[4] := {3, 0, 7, 1}; pair[2] := {i, j}; gar ini ${left[0]} ${op} ${right[0]};`,
      );
      const { variables } = modelOf(document);
      for (let i = 2; i <= 6; i++)
        for (let j = 0; j <= 3; j++) {
          const values = { i, j, k: 5 };
          const letter = variables.flatMap(({ name, bits }) =>
            bitsOf(BigInt(values[name] - ranges[name][0]), bits.length),
          );
          const word = { propositions: variables.flatMap(({ bits }) => bits), prefix: [], cycle: [letter] };
          assert.equal(
            holdsOn(word, document.statements[0].formula),
            comparisons[op](left[1](values) - right[1](values)),
            `${i} ${j}`,
          );
        }
    },
  );
  fc.assert(property, seeded(400));
});

test('a trigger runs in rounds of shortest matches', () => {
  const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
  const then = (first, second) => (word) =>
    range(0, word.length).some((at) => first(word.slice(0, at)) && second(word.slice(at)));
  const star = (part) => (word) =>
    word.length === 0 ||
    range(1, word.length).some((at) => part(word.slice(0, at)) && star(part)(word.slice(at)));
  const { regular } = fc.letrec((tie) => ({
    regular: fc.oneof(
      { maxDepth: 2 },
      fc
        .constantFrom(
          ['[a]', ([a]) => a],
          ['[!x]', ([, x]) => !x],
          ['[a | x]', ([a, x]) => a || x],
          ['true', () => true],
        )
        .map(([text, holds]) => [text, (word) => word.length === 1 && holds(word[0])]),
      fc.tuple(tie('regular'), tie('regular')).map(([a, b]) => [`(${a[0]} ${b[0]})`, then(a[1], b[1])]),
      fc
        .tuple(tie('regular'), tie('regular'))
        .map(([a, b]) => [`(${a[0]} | ${b[0]})`, (word) => a[1](word) || b[1](word)]),
      fc
        .tuple(tie('regular'), tie('regular'))
        .map(([a, b]) => [`(${a[0]} & ~${b[0]})`, (word) => a[1](word) && !b[1](word)]),
      tie('regular').map(([text, part]) => [`(${text}+)`, then(part, star(part))]),
      tie('regular').map(([text, part]) => [`(true* ${text})`, then(() => true, part)]),
      tie('regular').map(([text, part]) => [
        `(${text}{0,2})`,
        (word) => word.length === 0 || part(word) || then(part, part)(word),
      ]),
    ),
  }));
  const property = fc.property(regular, regular, lassos(['a', 'x', 'b', 'y'], 2), (left, right, word) => {
    const { prefix, cycle } = word;
    const letterAt = (at) => prefix[at] ?? cycle[(at - prefix.length) % cycle.length];
    // Expressions this small match within ten letters of such a word, or never.
    const endOf = ([, matches], from) =>
      range(from, from + 10).find((end) => matches(range(from, end - 1).map(letterAt)));
    let holds = true;
    for (let [round, at] = [0, 0]; round < 6 && holds && endOf(left, at) !== undefined; round++)
      holds = (at = endOf(right, endOf(left, at))) !== undefined;
    assert.equal(accepts(modelOf(spectra(`gar trig ${left[0]} |=> ${right[0]};`)), word), holds);
  });
  fc.assert(property, seeded(200));
});

test('each form becomes the statements that it stands for', () => {
  for (const [text, expected] of [
    ['gar x;', ['guarantee initial x']],
    ['asm alw a;', ['assume invariant GXa', 'assume initial a']],
    ['asm alw a | x;', ['assume invariant G(a | x)']],
    ['gar alw x | next(true);', ['guarantee invariant Gtrue']],
    ['gar each{boolean v}: GF x = v;', ['guarantee lasting GF!x & GFx']],
    ['gar GF forall v in boolean . x | v;', ['guarantee lasting GFx']],
  ])
    assert.deepEqual(
      meaningsOf(spectra(text)).map((each) => each.replace(/(?<=[GFX]) /g, '')),
      expected,
      text,
    );
});

test('X, F and U stay names wherever Spectra reads them so, and are LTL elsewhere', () => {
  const declared =
    'sys boolean X; sys boolean F; sys boolean U; sys Int(0..3) W; predicate FG(boolean p): !p;';
  for (const text of [
    'gar GF X -> F;',
    'gar G F & U | X;',
    'gar alw FG(X);',
    'gar G W - 1 < 2;',
    'gar G F != U;',
  ])
    assert.ok(!spectra(`${declared} ${text}`).statements[0].isExtension, text);
  const formulaOf = (text) =>
    printFormula(spectra(`sys {UP, DOWN} motor; gar ${text};`).statements[0].formula)
      .replace(/"motor@[^"]*"/g, 'm')
      .replaceAll(' ', '');
  for (const [text, expected] of [
    ['FG x', 'FGx'],
    ['GF a -> GF x', 'GFa->GFx'],
    ['G a -> F(x)', 'G(a->Fx)'],
    ['G a -> G x', 'Ga->Gx'],
    ['FG motor = DOWN', 'FGm'],
    ['alw (a -> X X !x)', 'G(a->XX!x)'],
    ['a U b U x & y', '(aU(bUx))&y'],
  ])
    assert.equal(formulaOf(text), expected, text);
  assert.match(spectra('gar G a -> F x;').problems[0].guess, /covers its whole line/);
});

test('errors say what is wrong where, and cost only their own declaration', () => {
  for (const [text, expected] of [
    ['sys {UP, DOWN} m; sys {LEFT} d; gar m = LEFT;', "LEFT: 'LEFT' is none of {UP, DOWN}"],
    [
      'sys {UP, DOWN} m; gar m;',
      'm: this is a value of an enumeration, where a condition is needed; compare it with =',
    ],
    [
      'sys Int(0..2) i; sys boolean[3] r; gar G i < 2 -> r[i + 1];',
      'i + 1: this index can be 3, and the array has only 0 to 2, even where a guard rules that out',
    ],
    [
      'asm G next(x);',
      "next(x): an assumption can have only inputs under 'next', since the environment moves first",
    ],
    [
      'gar next(x);',
      "next(x): an initial condition has no 'next'; without a keyword it is one, and with G it holds of every step",
    ],
    ['gar G !Y(a);', 'Y: a past operator needs parentheses here'],
    ['define d := !e; e := d; gar d;', "d: 'd' is defined by itself"],
    ['gar G a && x;', "&&: Spectra writes '&&' as '&'"],
    ['sys boolean motor; gar motr;', "motr: 'motr' is not declared; did you mean 'motor'?"],
    [
      'sys boolean keep;',
      "keep: expected a name, and 'keep' is a word of Spectra; as a name it is written ^keep",
    ],
    [
      'define d := FG a; gar d;',
      "FG a: LTL's operators can stand only in an assumption or a guarantee itself",
    ],
    ['gar G (a & ;', ";: expected an expression, found ';'"],
    ['gar GF x', "x: expected ';' after this"],
  ]) {
    const document = spectra(`${text}\ngar GF y;`);
    assert.deepEqual(errorsIn(document), [expected]);
    assert.ok(document.statements.findLast(({ isImplicit }) => !isImplicit).isValid);
  }
});

test('an import brings patterns, predicates and types, and is an error at its line if it is missing or circular', () => {
  const files = {
    'lib/one.spectra':
      'import "../two.spectra" spec One type Level = Int(0..N); define N := 2; predicate up(Level l): inner(l); predicate bad(): ghost; gar false;',
    'two.spectra': 'spec Two predicate inner(Int(0..2) l): l = 2;',
    'circle.spectra': 'import "main.spectra" spec Circle',
  };
  const importing = (path, text) => spectra(text, files, `import "${path}"\n`);
  assert.equal(isRealizable(importing('lib/one.spectra', 'sys Level l; gar GF up(l);')), true);
  for (const [path, text, expected] of [
    ['lib/one.spectra', 'gar inner(1);', /^inner: 'inner' is not declared; an import brings only/],
    ['lib/one.spectra', 'gar N = 2;', /^N: 'N' is not declared; an import brings only/],
    ['lib/one.spectra', 'gar bad();', /^bad: in 'bad': 'ghost' is not declared$/],
    ['gone.spectra', 'gar p(x);', /^"gone.spectra": cannot find 'gone.spectra'$/],
    [
      'circle.spectra',
      'gar x;',
      /^"circle.spectra": line 1 of 'circle.spectra': the imports go in a circle: main.spectra → circle.spectra → main.spectra$/,
    ],
  ]) {
    const [error, ...others] = errorsIn(importing(path, text));
    assert.match(error, expected);
    assert.deepEqual(others, []);
  }
});

test('the traps get a warning, and legal text that means what it says gets none', () => {
  const declared = 'sys Int(0..7) i; sys boolean[2] r;';
  const warningsOn = (text) =>
    spectra(`${declared} ${text}`)
      .problems.filter(({ severity }) => severity === 'warning')
      .map(({ message }) => message);
  for (const [text, expected] of [
    ['gar ini i = 3--1\n;', /'--' begins a comment/],
    ['gar a -> x;', /first state only/],
    ['gar alw a -> b <-> x;', /'<->' binds tighter/],
    ['gar alw a | b xor x;', /share one level/],
    ['gar alw i mod 3 + 2 = 0;', /'mod' binds looser/],
    ['gar alw a & b S x;', /'S' binds tighter/],
    ['gar GF forall k in Int(0..1) . r[k];', /one justice/],
    ['gar G next(i) = i + 1;', /nothing wraps around/],
    ['gar alw i != 9;', /always true/],
    ['gar trig [true]* [a] |=> [x] | [y] [a];', /share one level/],
    ['gar trig [true]* [a] |=> [x]*;', /asks nothing/],
    ['monitor boolean m { !m; }', /dropped with all its lines/],
    ['weight 2 x; weight cost: -1 y; gar GE x, y;', /^no verdict covers weights and existential guarantees/],
  ]) {
    const [warning, ...others] = warningsOn(text);
    assert.match(warning, expected, text);
    assert.deepEqual(others, [], text);
  }
  assert.deepEqual(
    warningsOn(
      'gar alw a -> (b <-> x); gar G i < 7 -> next(i) = (i + 1) mod 8; gar trig true* [a] |=> [x] [y] | [a]; -- fine',
    ),
    [],
  );
});

test('deep and long input needs no stack', () => {
  assert.deepEqual(
    errorsIn(
      spectra(`gar G ${'!('.repeat(20_000)}x${')'.repeat(20_000)}; gar G x${' -> y'.repeat(20_000)};`),
    ),
    [],
  );
  assert.match(
    errorsIn(spectra('gar forall i in Int(0..9999) . forall j in Int(0..9999) . x;'))[0],
    /expands to too much/,
  );
});

const SEEDS = [
  [readFileSync(join(ROOT, 'samples/kiosk.spectra'), 'utf8'), 'spectra'],
  [
    `import "lib.spectra"\r\nmodule M\r\ntype T1 = Int(1..(N+1))[2]; define N := 2; t[2] := {1, 0}; env T1 v; sys {A, B, 3} e; aux boolean ^in;
     predicate p(boolean q) { q S ^in } pattern pat(q) { var {S0, S1} s; s = S0; G next(s = S1) <-> q; GF s = S1; } -- c
     counter c (0..N) { c = 0; inc: p(^in); reset: e in {A, 3}; overflow: keep; } monitor boolean m { !m; G next(m) = PREV(c > 0); }
     regexp r := [m]+ ~([e = B]{1,N}); asm pat(v[0] not in {1-2}); gar l{Int(0..1) i}: GF v[t[i]] mod 2 = - -c; gar trig r |=> ();
     // approximates: FG m
     // precision: under 1
     gar GF m; /* x */ gar G regexp([v.sum > 2]); weight -1 m; gar GEF r; gar exists k in boolean . k U m;`,
    'spectra',
  ],
  [
    "# c\n[INPUT]\na\nn:1...3\n[OUTPUT]\nx\n[ENV_TRANS]\nn' <= n + 1 -> ~a\n| a n@1\n[SYS_LIVENESS]\n# approximates: FG x\n# precision: under 1\n[OUTPUT]\nm:0...1\n[SYS_INIT]\nm = 0\n# end of the approximation\nG F X(a) U x\n",
    'structuredslugs',
  ],
  ["[INPUT]\na\n[OUTPUT]\nx\n[SYS_TRANS]\n$ 2 ^ a x' & ? 0 ! 1\n", 'slugsin'],
];
const FRAGMENTS = [
  ...'()[]{}";,:!&|=<-+*/.^019 \n\ufeff😀#$?\'',
  '--',
  '/*',
  '..',
  ':=',
  'next',
  'gar ',
  'GF ',
  'F ',
  ' U ',
  'in ',
  'define ',
  'N',
  'x',
  '[OUTPUT]\n',
];

test('no text makes a reader or an editor feature throw, and formatting keeps the meaning', () => {
  for (const [text, language] of SEEDS)
    assert.deepEqual(errorsIn(languageNamed(language).read(text, { readFile: () => 'spec Lib' })), []);
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom('', '', ...FRAGMENTS));
  const property = fc.property(
    fc.constantFrom(...SEEDS),
    fc.array(edit, { maxLength: 3 }),
    fc.nat(),
    ([seed, id], edits, pick) => {
      const text = edits.reduce(
        (old, [at, length, added]) =>
          old.slice(0, at % old.length) + added + old.slice((at % old.length) + length),
        seed,
      );
      const language = languageNamed(id);
      const read = (source) => language.read(source, { readFile: () => 'spec Lib' });
      const document = read(text);
      const { editor } = language;
      const offset = pick % (text.length + 1);
      for (const feature of ['explain', 'complete', 'definition', 'references', 'renameTarget'])
        editor[feature](document, offset);
      editor.rename(document, offset, 'fresh');
      const everywhere = { start: 0, end: text.length };
      const spans = [
        ...document.problems,
        ...document.statements,
        ...editor.signals(document, everywhere),
        ...editor.folds(document),
        ...editor.outline(document).map(({ span }) => span),
      ];
      for (const { start, end } of spans) assert.ok(start >= 0 && start <= end && end <= text.length);
      assert.ok(document.statements.every(({ isValid }) => isValid) || errorsIn(document).length > 0);
      if (errorsIn(document).length > 0) return;
      const formatted = read(applyEdits(text, editor.format(document, '  ')));
      const tokensOf = (each) => each.text.replace(/[\s\ufeff]/g, '');
      assert.equal(tokensOf(formatted), tokensOf(document));
      assert.equal(modelOf(formatted).statements.length, document.statements.length);
      assert.deepEqual(
        formatted.tokens?.map((token) => token.text),
        document.tokens?.map((token) => token.text),
      );
      assert.deepEqual(editor.format(formatted, '  '), []);
    },
  );
  fc.assert(property, seeded(1500));
});

test('a text without an extension is known by its beginning, and no formula is taken for Spectra', () => {
  const idOf = (text) => languageOf(text).id;
  assert.deepEqual(
    SEEDS.map(([text]) => idOf(text)),
    ['spectra', 'spectra', 'structuredslugs', 'structuredslugs'],
  );
  assert.deepEqual(
    ['spec U b', 'module', 'import & b', 'spec U true', '[](a)'].map(idOf),
    Array(5).fill('ltl'),
  );
});
