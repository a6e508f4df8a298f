import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { test } from 'node:test';
import { sharedSession } from './support/browser-test';

test('the .vsix is under 3 MB', async () => {
  const { vsix } = await sharedSession();
  assert.ok(statSync(vsix).size < 3_000_000);
});

test('the embedded VS Code is on loopback and lets in only those with its token', async () => {
  const { server, newFolder } = await sharedSession();
  const address = new URL(server.address(newFolder('private')));
  const status = async () => (await fetch(address, { redirect: 'manual' })).status;
  assert.equal(address.hostname, '127.0.0.1');
  assert.ok((await status()) < 400);
  address.searchParams.set('tkn', 'wrong');
  assert.equal(await status(), 403);
  address.searchParams.delete('tkn');
  assert.equal(await status(), 403);
});
