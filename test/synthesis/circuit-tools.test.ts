// What hardware tools and Spot's automata make of our circuits.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { circuit } from '../../server/src/analysis/specification/machines';
import { Alphabet } from '../../server/src/boolean/alphabet';
import { DEFAULT_CONTEXT } from '../../server/src/languages/ltl/document';
import { variablesIn } from '../../server/src/model/model';
import { toParity } from '../../server/src/translation/translate';
import { folderWith, ROOT } from '../support/built';
import { corpusPath, corpusTable, corpusText, needsCorpus } from '../support/corpus';
import { hardwareFaults, needs } from '../support/peers';
import { readProperty } from '../support/reading';
import { alwaysGets, parseAiger } from './circuits';
import { context, gameIn, machineOfParity } from './specifications';

const ODD_NAMES = `inputs clk, "module", "a.b", "two words", "two_words", ask[2], "ask_0", "x//y", "\`define"
outputs rst, state0, "ü", "gate0", grant[2], "$end;"
G(X rst <-> (clk xor "module" xor rst))
G(state0 <-> "a.b" & "two words" & !"two_words")
G(X "ü" <-> "ask_0" | "x//y")
G("gate0" <-> "\`define")
G(!(grant[0] & grant[1]) & (ask[0] -> F grant[0]) & (ask[1] -> F grant[1]) & "$end;")`;
const SOURCES = [
  ODD_NAMES,
  'inputs i\noutputs o\nG o',
  'inputs i[1]\noutputs o[1]\nG(X o[0] <-> i[0])',
  'outputs o\nsemantics moore\nG(o <-> X !o)',
  ...['fair-arbiter.tlsf', 'pump.tlsf', 'arbiter.ltl'].map((name) =>
    readFileSync(join(ROOT, 'samples', name), 'utf8'),
  ),
];
const printed = (game) => ['aiger', 'verilog'].map((format) => circuit({ game, format }, context()).text);

test('names and buses are kept wherever the format allows', () => {
  const [aiger, verilog] = printed(gameIn(ODD_NAMES));
  assert.deepEqual(parseAiger(aiger).inputs.slice(3, 8), [
    'two words',
    'two_words',
    'ask_0_',
    'ask_1',
    'ask_0',
  ]);
  for (const line of [
    'input clk_;',
    'input clk;',
    'input \\module ;',
    'input \\a.b ;',
    'input [1:0] ask;',
    'output rst;',
    'reg state0_;',
  ])
    assert.ok(verilog.includes(`\n  ${line}\n`), line);
  assert.match(verilog, /^\/\/ v_two_words stands for "two words"\.$/m);
});

test('yosys and ABC read both formats', needs('yosys', 'berkeley-abc'), () => {
  for (const source of SOURCES) assert.deepEqual(hardwareFaults(...printed(gameIn(source))), [], source);
  assert.notDeepEqual(hardwareFaults('aag 1 1', 'module'), []);
});

test('a simulation of the Verilog, with a reset in the middle, matches the AIGER', needs('iverilog'), () => {
  for (const source of SOURCES) {
    const game = gameIn(source);
    const [aiger, verilog] = printed(game);
    const machine = parseAiger(aiger);
    const port = ({ bits }) => {
      const [vector, names] = game.inputs.includes(bits[0])
        ? ['read', game.inputs]
        : ['written', game.outputs];
      return `{${bits.toReversed().map((bit) => `${vector}[${names.indexOf(bit)}]`)}}`;
    };
    let [state, seed] = [machine.start, 1];
    const steps = Array.from({ length: 200 }, (_, step) => {
      const values = machine.inputs.map(() => (seed = (seed * 48271) % 2147483647) % 2 === 1);
      const answer = machine.step(
        state,
        Object.fromEntries(machine.inputs.map((name, at) => [name, values[at]])),
      );
      const isReset = step % 67 === 66;
      state = isReset ? machine.start : answer.state;
      return {
        line: `read = 'b0${values.toReversed().map(Number).join('')}; reset = ${Number(isReset)}; #1 $display("%b", written); clock = 1; #1 clock = 0;`,
        expected: machine.outputs
          .map((name) => Number(answer.written[name]))
          .reverse()
          .join(''),
      };
    });
    const cwd = folderWith({
      'controller.v': verilog,
      'bench.v': `module bench; reg clock = 0, reset = 0; reg [${game.inputs.length}:0] read; wire [${game.outputs.length - 1}:0] written;
        controller tested (${['clock', 'reset', ...variablesIn(game).map(port)]});
        initial begin\n${steps.map(({ line }) => line).join('\n')}\nend endmodule`,
    });
    const { stdout, stderr } = spawnSync('iverilog -o bench controller.v bench.v && vvp bench', {
      cwd,
      shell: true,
      encoding: 'utf8',
    });
    assert.deepEqual(
      stdout.trim().split('\n'),
      steps.map(({ expected }) => expected),
      stderr,
    );
  }
});

test("circuits lie inside Spot's automata, and counter-strategies outside", needsCorpus, () => {
  const players = { system: 0, environment: 0 };
  for (const { file } of corpusTable('tlsf', 'expected.tsv')) {
    const name = file.replace(/tlsf$/, 'hoa');
    if (!existsSync(corpusPath('tlsf', name))) continue;
    const game = gameIn(corpusText('tlsf', file));
    const { player, text } = circuit({ game, format: 'aiger' }, context());
    const machine = parseAiger(text);
    if (machine.inputs.length > 5) continue;
    const alphabet = new Alphabet();
    const parity = toParity(readProperty(corpusText('tlsf', name), DEFAULT_CONTEXT, alphabet), alphabet);
    const signals = new Map(
      [...game.inputs, ...game.outputs].map((signal) => [signal.toLowerCase(), signal]),
    );
    const meaning = machineOfParity(parity, (proposition) => signals.get(proposition.toLowerCase()));
    assert.ok(alwaysGets(player === 'system', machine, meaning, player !== 'system'), file);
    players[player]++;
  }
  assert.ok(players.system > 30 && players.environment > 5, JSON.stringify(players));
});
