import assert from 'node:assert/strict';
import { test } from 'node:test';
import { folderWith, omegaLasso } from '../support/built';
import { assertControls } from '../synthesis/controllers';
import { FAIR_ARBITER, routesIn } from '../synthesis/specifications';

const clients = [...Array(14).keys()];
const signals = Array.from({ length: 40 }, (_, at) => `p${at}`);
const cwd = folderWith({
  'fair.ltl': FAIR_ARBITER,
  'guess.ltl': 'inputs i\noutputs o, p\nguarantee GF p\nguarantee G(o -> X i)\nguarantee GF o\n',
  'echo.ltl': 'G(Go <-> call)',
  'echo.part': '.inputs call\n.outputs Go\n',
  'game.hoa':
    'HOA: v1 Start: 0 AP: 2 "i" "o" controllable-AP: 1 Acceptance: 1 Inf(0) --BODY-- State: 0 [0&1 | !0&!1] 0 {0} --END--',
  // The system has to run the automaton of a formula that has an exponential one.
  'hard.ltl': `inputs ${signals}\noutputs g, h\nGF h\nGF g <-> ${signals.reduce((left, right) => `(${left} U ${right})`)}`,
  'wide.ltl': [
    `inputs ${clients.map((k) => `r${k}`)}\noutputs g`,
    ...clients.map((k) => `G(r${k} -> X X(g U r${(k + 1) % 14}))`),
  ].join('\n'),
});
const run = (...args) => omegaLasso(args, { cwd });

test('realize gives the verdict first, then how it was found', () => {
  const { status, stdout } = run('realize', 'fair.ltl');
  assert.equal(status, 0);
  assert.match(stdout, /^REALIZABLE\nnot GR\(1\).*\n.* realizable for n=3, statement by statement\n$/);
  const lost = run('realize', '--conflict', 'guess.ltl');
  assert.equal(lost.status, 1);
  assert.match(lost.stdout, /^UNREALIZABLE\n.*\nconflicting guarantees: line 4, line 5\n$/);
});

test('realize --json has a line for each specification, .part files and automata included', () => {
  const lines = run('realize', '--json', 'echo.ltl', 'game.hoa', 'fair.ltl').stdout.trim().split('\n');
  assert.deepEqual(
    lines.map((line) => JSON.parse(line)).map(({ verdict, gr1, n }) => [verdict, gr1, n]),
    [
      ['REALIZABLE', true, null],
      ['REALIZABLE', true, null],
      ['REALIZABLE', false, 3],
    ],
  );
});

test('realize says UNKNOWN when the budget ends', () => {
  const { status, stdout } = run('realize', '--timeout', '0.2', 'hard.ltl');
  assert.equal(status, 3);
  assert.match(stdout, /^UNKNOWN\nstopped: the time budget/);
});

test('realize --controller prints a machine that meets the specification', () => {
  assertControls(
    run('realize', '--controller', 'fair.ltl').stdout.replace('REALIZABLE\n', ''),
    routesIn(FAIR_ARBITER).specification,
  );
});

test('what is no specification, or has errors, gets no verdict', () => {
  for (const [text, error] of [
    ['GF a', /no specification/],
    ['inputs a; GF b', /undeclared-name/],
  ]) {
    const { status, stdout, stderr } = run('realize', '-f', text);
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, error);
  }
});

test('export refuses for slugs what is not GR(1), unless it has an n', () => {
  const refused = run('export', '--format', 'slugsin', 'fair.ltl');
  assert.deepEqual([refused.status, refused.stdout], [1, '']);
  assert.match(refused.stderr, /not GR\(1\).*-n/);
  const { status, stdout, stderr } = run('export', '--format', 'slugsin', '-n', '3', 'fair.ltl');
  assert.equal(status, 0);
  assert.match(stdout, /\[SYS_TRANS\]/);
  assert.match(stderr, /It is realizable/);
  assert.equal(run('export', 'fair.ltl').status, 2);
});

test('export writes plain LTL and pictures of formulas too', () => {
  assert.equal(run('export', '--format', 'ltl', '-f', '[]<> a').stdout.replaceAll(' ', ''), 'GFa\n');
  assert.match(run('export', '--format', 'dot', '-f', 'GF a', 'game.hoa').stdout, /^digraph[^]*\ndigraph/);
  assert.match(run('export', '--format', 'svg', '-n', '2', 'fair.ltl').stdout, /<svg[^]*<\/svg>\n$/);
});

test('info has the verdict on a specification whose automaton is out of reach', () => {
  const { status, stdout } = run('info', '--json', 'wide.ltl');
  const { kind, states, classes } = JSON.parse(stdout);
  assert.deepEqual([status, kind, states, classes.gr1], [0, 'specification', null, true]);
});

test('check waits for the game, and warnings alone exit 0', () => {
  const { status, stdout } = run('check', '--timeout', '60', 'fair.ltl');
  assert.equal(status, 0);
  const warning = 'warning: not GR(1); 3-color approximation available for n=3 (realizable) [not-gr1]';
  assert.equal(stdout, [6, 7, 8].map((line) => `fair.ltl:${line}:11: ${warning}\n`).join(''));
});

test('realize prints the machine of whoever wins after the verdict, and the rest on standard error', () => {
  const won = run('realize', '--aiger', '--counter-strategy', '--verify', 'fair.ltl');
  assert.match(won.stdout, /^REALIZABLE\naag \d+ 3 \d+ 3 \d+\n[^]*\ni0 r0\n[^]*\no2 g2\n$/);
  assert.match(won.stderr, /verified: every run of the circuit meets the specification as written/);
  const lost = run('realize', '--verilog', '--counter-strategy', '--repair', '--verify', 'guess.ltl');
  assert.match(lost.stdout, /^UNREALIZABLE\nHOA: v1\n[^]*\ncontrollable-AP: 0\n[^]*--END--\n$/);
  assert.match(lost.stderr, /keeps `i` off; then line 5 can never hold again[^]*assumption G i\n.*verified/);
  assert.deepEqual([won.status, lost.status], [0, 1]);
  assert.equal(
    run('realize', '--counter-circuit', 'guess.ltl').stdout,
    'UNREALIZABLE\naag 2 2 0 1 0\n2\n4\n0\ni0 o\ni1 p\no0 i\n',
  );
  assert.equal(run('realize', '--aiger', '--verilog', 'fair.ltl').status, 2);
  const { verilog, verified } = JSON.parse(
    run('realize', '--json', '--verilog', '--verify', 'echo.ltl').stdout,
  );
  assert.deepEqual([verilog.includes('assign Go = call;'), verified], [true, true]);
});

test('a controller that is too large to list has a circuit', () => {
  const delays = [...Array(18).keys()];
  const text = `inputs ${delays.map((k) => `i${k}`)}; outputs ${delays.map((k) => `o${k}`)}; ${delays.map((k) => `G(i${k} <-> X o${k})`).join('; ')}`;
  const { status, stdout, stderr } = run('realize', '--controller', '-f', text);
  assert.deepEqual([status, stdout.split('\n')[0]], [3, 'REALIZABLE']);
  assert.match(stderr, /too large, take the circuit/);
  assert.match(run('realize', '--aiger', '-f', text).stdout, /^REALIZABLE\naag 36 18 18 18 0\n/);
});
