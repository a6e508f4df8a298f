import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { DIAGNOSTIC_CODES } from '../../server/src/analysis/diagnostics/finding';
import { DEFAULT_SETTINGS, readSettings } from '../../server/src/analysis/settings';
import { ROOT } from '../support/built';

const read = (name) => readFileSync(join(ROOT, name), 'utf8');
const { commands, configuration } = JSON.parse(read('package.json')).contributes;
const manual = read('docs/commands.md');
const rows = (pattern) =>
  Object.fromEntries([...manual.matchAll(pattern)].map(([, key, value]) => [key, value]));
const defaults = Object.fromEntries(
  Object.entries(DEFAULT_SETTINGS).map(([key, value]) => [`omegaLasso.${key}`, value]),
);
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

test('the server, the manifest and the manual have the same settings', () => {
  assert.deepEqual(
    mapValues(configuration.properties, (setting) => setting.default),
    defaults,
  );
  assert.deepEqual(mapValues(rows(/^\| `(omegaLasso\.\w+)` \| `(.*?)` \|/gm), JSON.parse), defaults);
});

test('the server takes the values that the manifest allows, and no others', () => {
  for (const [name, { minimum, maximum }] of Object.entries(configuration.properties)) {
    const key = name.replace('omegaLasso.', '');
    for (const [bound, step] of [
      [minimum, -1],
      [maximum, 1],
    ].filter(([bound]) => bound !== undefined)) {
      assert.equal(readSettings({ [key]: bound })[key], bound, name);
      assert.equal(readSettings({ [key]: bound + step })[key], defaults[name], name);
    }
  }
});

test('every diagnostic can be turned down, and is in the manual', () => {
  const offered = configuration.properties['omegaLasso.severity'].propertyNames.enum;
  assert.deepEqual(offered.toSorted(), Object.keys(DIAGNOSTIC_CODES).sort());
  assert.deepEqual(rows(/^\| `([a-z1-]+)` \| (error|warning|information|hint) \|/gm), {
    ...DIAGNOSTIC_CODES,
  });
});

test('every command is in the manual', () => {
  assert.deepEqual(
    commands.filter(({ title }) => !manual.includes(title)),
    [],
  );
});
