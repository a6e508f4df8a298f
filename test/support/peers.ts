import { spawnSync } from 'node:child_process';
import { Budget } from '../../server/src/base/budget';
import { printFormula } from '../../server/src/languages/ltl/print';
import { replacing } from '../../server/src/ltl/constructors';
import { atom } from '../../server/src/ltl/formula';
import { asFormula } from '../../server/src/model/property';
import { specificationOf, wholeProperty } from '../../server/src/model/specification';
import { folderWith } from './built';

export const isOnPath = (tool) => spawnSync(tool, ['--version'], { stdio: 'ignore' }).error === undefined;

/** Options for a test that runs other tools. */
export function needs(...tools) {
  const missing = tools.find((tool) => !isOnPath(tool));
  return { skip: missing ? `${missing} is not on PATH` : false };
}

/** The input and options for ltlsynt. Some versions lower-case the names that they are given, so it gets new ones. */
export function asLtlsyntTask(game) {
  const { inputs, outputs, semantics } = game;
  const rename = replacing((name) =>
    atom(outputs.includes(name) ? `o${outputs.indexOf(name)}` : `i${inputs.indexOf(name)}`),
  );
  return {
    input: printFormula(rename(asFormula(wholeProperty(specificationOf(game, new Budget()))))),
    options: [
      `--semantics=${semantics === 'moore' ? 'Moore' : 'Mealy'}`,
      `--outs=${outputs.map((_, at) => `o${at}`)}`,
      '-F',
      '-',
    ],
  };
}

/** The verdict on a game of formulas: true, false, or `undefined` if none came in time. */
export function ltlsynt(game, seconds = 60, flags = []) {
  const { input, options } = asLtlsyntTask(game);
  const { stdout } = spawnSync('ltlsynt', [...flags, '--realizability', ...options], {
    input,
    encoding: 'utf8',
    timeout: 1000 * seconds,
  });
  return { REALIZABLE: true, UNREALIZABLE: false }[stdout.trim()];
}

export function slugs(path, seconds = 60) {
  const { stderr } = spawnSync('slugs', [path], { encoding: 'utf8', timeout: 1000 * seconds });
  return { realizable: true, unrealizable: false }[/Specification is (\w+)/.exec(stderr)?.[1]];
}

/** What yosys and ABC object to in a circuit. ABC reads only binary AIGER, so yosys converts that for it. */
export function hardwareFaults(aiger, verilog) {
  const cwd = folderWith({ 'circuit.aag': `${aiger}\n`, 'circuit.v': `${verilog}\n` });
  const run = (tool, ...args) => spawnSync(tool, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 28 });
  const yosys = (script) => run('yosys', '-q', '-p', script).status === 0;
  const abc = (script) => /i\/o =/.test(run('berkeley-abc', '-c', `${script}; strash; print_stats`).stdout);
  return Object.entries({
    'yosys on AIGER': yosys('read_aiger -clk_name our_clock circuit.aag; write_aiger -zinit circuit.aig'),
    'ABC on AIGER': abc('read_aiger circuit.aig'),
    'yosys on Verilog': yosys('read_verilog circuit.v; hierarchy -top controller; proc; check -assert'),
    'ABC on Verilog': abc('read_verilog circuit.v'),
  }).flatMap(([name, passes]) => (passes ? [] : name));
}
