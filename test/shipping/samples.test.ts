import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { SAMPLES } from '../../client/src/sample-list';
import manifest from '../../package.json';
import { omegaLasso, ROOT } from '../support/built';

const cwd = join(ROOT, 'samples');

test('the samples have the warnings that their comments speak of, and no others', () => {
  const warningsIn = (name) => {
    const { status, stdout } = omegaLasso(['check', name], { cwd });
    assert.equal(status, 0, stdout);
    return [name, [...stdout.matchAll(/: warning: .*\[(.*)\]$/gm)].map(([, code]) => code)];
  };
  assert.deepEqual(Object.fromEntries(readdirSync(cwd).map(warningsIn)), {
    'arbiter.ltl': ['not-gr1', 'not-gr1'],
    'automata.hoa': ['not-gr1'],
    'crossing.structuredslugs': ['not-gr1', 'not-gr1'],
    'fair-arbiter.tlsf': ['not-gr1'],
    'kiosk.spectra': ['not-gr1', 'not-gr1'],
    'lower-bounds.ltl': [],
    'pump.tlsf': ['not-gr1'],
    'paper.ltl': ['not-gr1', 'not-gr1'],
    'start-here.ltl': ['not-gr1'],
  });
});

test('the witness families are as large as their comments say', () => {
  const { stdout } = omegaLasso(['approximate', '-n', '7', '--target', 'safety', 'lower-bounds.ltl'], {
    cwd,
  });
  const [periodic, recurring, delayed] = [...stdout.matchAll(/^States: (\d+)$/gm)].map(([, count]) =>
    Number(count),
  );
  assert.ok(periodic >= 8 && recurring >= 7 && delayed >= 8);
});

test('the editor offers every sample', () => {
  assert.deepEqual(Object.keys(SAMPLES).sort(), readdirSync(cwd).sort());
});

test('the sample arbiter is realizable', () => {
  assert.match(omegaLasso(['realize', 'arbiter.ltl'], { cwd }).stdout, /^REALIZABLE/);
});

test('the walkthrough names only pages, samples and commands that exist', () => {
  const commands = manifest.contributes.commands.map(({ command }) => command);
  for (const { media, description, completionEvents } of manifest.contributes.walkthroughs[0].steps) {
    assert.ok(existsSync(join(ROOT, media.markdown)));
    for (const [, command, query] of `${description} ${completionEvents}`.matchAll(
      /command:([\w.]+)\??([^),]*)/gi,
    )) {
      assert.ok(commands.includes(command), command);
      if (query) assert.ok(JSON.parse(decodeURIComponent(query))[0] in SAMPLES);
    }
  }
});
