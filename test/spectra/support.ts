import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Budget } from '../../server/src/base/budget';
import { languageNamed, languageOf } from '../../server/src/languages/list';
import { gamesOf } from '../../server/src/languages/models';
import { propositionsOf } from '../../server/src/ltl/formula';
import { flatOperands } from '../../server/src/ltl/normal-form';
import { asFormula } from '../../server/src/model/property';
import { specificationOf, wholeProperty } from '../../server/src/model/specification';
import { decide } from '../../server/src/synthesis/realize';
import { routesOf } from '../../server/src/synthesis/routes';
import { holdsOn } from '../support/semantics';
import { assignments } from '../synthesis/explicit-game';

/** With the inputs a and b, and the outputs x and y. `files` are what it may import. */
export const spectra = (declarations, files = {}, head = '') =>
  languageNamed('spectra').read(
    `${head}spec Test\nenv boolean a; env boolean b; sys boolean x; sys boolean y;\n${declarations}`,
    {
      fileName: 'main.spectra',
      readFile: (path) => files[path],
    },
  );

export function readFromDisk(path) {
  const readFile = (other) =>
    existsSync(join(dirname(path), other)) ? readFileSync(join(dirname(path), other), 'utf8') : undefined;
  return languageOf('', path).read(readFileSync(path, 'utf8'), { fileName: path, readFile });
}

export const errorsIn = ({ text, problems }) =>
  problems
    .filter(({ severity }) => severity === 'error')
    .map(({ start, end, message }) => `${text.slice(start, end)}: ${message}`);

export function modelOf(document) {
  assert.deepEqual(errorsIn(document), [], document.text);
  return gamesOf(document)[0].model;
}

export const isRealizable = (document) => decide(routesOf(modelOf(document), new Budget())).isRealizable;
export const wholeOf = (model) => asFormula(wholeProperty(specificationOf(model, new Budget())));

/** The word with the values that a strict model's guarantees give to its further outputs, by trying all of them. */
export function withFurtherOutputs(model, { propositions, prefix, cycle }) {
  const further = model.outputs.filter((name) => !propositions.includes(name));
  const names = [...propositions, ...further];
  const { statements } = specificationOf(model, new Budget());
  const linesOf = (wanted) =>
    statements
      .filter(({ role, scope }) => role === 'guarantee' && scope === wanted)
      .map(({ property: { formula } }) => (wanted === 'initial' ? formula : formula.args[0]))
      .flatMap((formula) => (formula.op === 'and' ? flatOperands(formula) : formula))
      .filter((line) => propositionsOf(line).some((name) => further.includes(name)));
  const [initial, steps] = [linesOf('initial'), linesOf('invariant')];
  const choices = assignments(further).map((values) => further.map((name) => values[name]));
  const [letters, seen] = [[], new Map()];
  for (
    let position = 0;
    ;
    position = position + 1 < prefix.length + cycle.length ? position + 1 : prefix.length
  ) {
    const score = (letter) =>
      (letters.length === 0 ? initial : steps).filter((line) =>
        holdsOn({ propositions: names, prefix: letters.slice(-1), cycle: [letter] }, line),
      ).length;
    const options = choices.map((choice) => [...[...prefix, ...cycle][position], ...choice]);
    const scores = options.map(score);
    const letter = options[scores.indexOf(Math.max(...scores))];
    const start = seen.get(`${position} ${letter}`);
    if (start !== undefined)
      return { propositions: names, prefix: letters.slice(0, start), cycle: letters.slice(start) };
    seen.set(`${position} ${letter}`, letters.push(letter) - 1);
  }
}

export const accepts = (model, word) => holdsOn(withFurtherOutputs(model, word), wholeOf(model));

/** A formula in the notation of Spectra or structured slugs, with every operand in parentheses. */
export function infixText({ op, name, args }, constants = { true: 'true', false: 'false' }) {
  const [left, right] = args.map((operand) => `(${infixText(operand, constants)})`);
  if (op === 'atom') return name;
  if (op === 'M') return `${right} U (${left} & ${right})`;
  if (op === 'R') return `${right} W (${left} & ${right})`;
  if (op === 'xor') return `!(${left} <-> ${right})`;
  const sign = { not: '!', and: '&', or: '|', implies: '->', iff: '<->' }[op] ?? op;
  return right ? `${left} ${sign} ${right}` : left ? `${sign} ${left}` : constants[op];
}
