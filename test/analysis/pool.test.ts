import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import { Executor } from '../../server/src/analysis/executor';
import { OpenQuestions } from '../../server/src/analysis/open-questions';
import { Pool } from '../../server/src/analysis/workers/pool';
import { Threads } from '../../server/src/analysis/workers/threads';
import { workerThreads } from '../../server/src/hosts/node/threads';
import { folderWith } from '../support/built';

const script = join(folderWith({}), 'worker.js');
buildSync({
  entryPoints: [join(__dirname, 'troubled-worker.ts')],
  bundle: true,
  platform: 'node',
  outfile: script,
});

function executorFor(t, megabytes = 256) {
  const pool = new Pool(new Threads(workerThreads(script), megabytes));
  t.after(() => pool.dispose());
  return new Executor(pool);
}

/** Asks, and waits until the work has begun. */
async function begin(executor, name, input, options = {}) {
  const controller = new AbortController();
  let outcome;
  await new Promise((onProgress) => {
    outcome = executor.ask(name, input, { ...options, signal: controller.signal, onProgress });
  });
  return { outcome, cancel: () => controller.abort() };
}

function newGate() {
  const gate = new SharedArrayBuffer(4);
  return { gate, open: () => Atomics.store(new Int32Array(gate), 0, 1) };
}

for (const [name, allowance, resource, reason] of [
  ['endless', { milliseconds: 50 }, 'time', /time budget of 0.05 s/],
  ['deaf', { milliseconds: 50 }, 'time', /time budget of 0.05 s/],
  ['greedy', {}, 'memory', /memory budget of 32 MB/],
  ['overflowing', {}, 'fault', /internal error/],
  ['miscounting', {}, 'fault', /internal error: Invalid array length/],
  ['verbose', {}, 'memory', /memory ran out/],
  ['faulty', {}, 'fault', /a slip/],
  ['dying', {}, 'fault', /died/],
]) {
  test(`a task that is ${name} costs one unknown, and the next is answered`, async (t) => {
    const executor = executorFor(t, 32);
    const [outcome, next] = await Promise.all([executor.ask(name, 0, allowance), executor.ask('echo', 1)]);
    assert.equal(outcome.resource, resource);
    assert.match(outcome.reason, reason);
    assert.equal(next.value.input, 1);
    assert.equal((await executor.ask('echo', 2)).value.input, 2);
  });
}

test('where a busy worker cannot be reached, cancelling ends it, and the next task gets a new one', async (t) => {
  const start = workerThreads(script);
  const pool = new Pool(new Threads((...given) => ({ ...start(...given), interrupt: undefined }), 256));
  t.after(() => pool.dispose());
  const executor = new Executor(pool);
  const before = await executor.ask('echo', 1);
  const { outcome, cancel } = await begin(executor, 'endless', 0);
  cancel();
  assert.equal((await outcome).resource, 'cancelled');
  assert.notEqual((await executor.ask('echo', 2)).value.threadId, before.value.threadId);
});

test('cancelling stops a task that listens and one that does not, and keeps the best so far', async (t) => {
  const executor = executorFor(t);
  const outcomes = [];
  for (const name of ['endless', 'deaf', 'anytime']) {
    const { outcome, cancel } = await begin(executor, name, 0);
    cancel();
    outcomes.push(await outcome);
  }
  assert.deepEqual(
    outcomes.map(({ resource, value }) => resource ?? value),
    ['cancelled', 'cancelled', 'best so far'],
  );
  assert.equal(executor.recall('anytime', 0, {}), undefined);
});

test('hard tasks of every priority starve no easy one, and are all finished later', async (t) => {
  const executor = executorFor(t);
  const { gate, open } = newGate();
  const hard = ['interactive', 'diagnostic', 'background'].flatMap((priority) =>
    [1, 2, 3].map((index) => executor.ask('gated', { gate, priority, index }, { priority })),
  );
  for (const priority of ['diagnostic', 'background']) {
    assert.equal((await executor.ask('echo', priority, { priority })).kind, 'answer');
  }
  open();
  assert.deepEqual(new Set((await Promise.all(hard)).map(({ value }) => value)), new Set(['finished']));
});

test('a task of some length gets its turn among endless ones', async (t) => {
  const executor = executorFor(t);
  const outcomes = ['diagnostic', 'background'].map((priority) => {
    for (const index of [1, 2]) void executor.ask('endless', { priority, index }, { priority });
    return executor.ask('lengthy', priority, { priority });
  });
  assert.deepEqual(
    (await Promise.all(outcomes)).map(({ value }) => value),
    ['finished', 'finished'],
  );
});

test('what the user waits for goes before the diagnostics', async (t) => {
  const executor = executorFor(t);
  const queued = [1, 2, 3, 4].map((input) => executor.ask('echo', input, { priority: 'diagnostic' }));
  const raised = executor.ask('echo', 4, { priority: 'interactive' });
  assert.deepEqual(
    (await Promise.all([...queued, raised])).map(({ value }) => value.run),
    [1, 3, 4, 2, 2],
  );
});

test('a later question overtakes a long queue', async (t) => {
  const executor = executorFor(t);
  const queued = [1, 2, 3].map((input) => executor.ask('echo', input));
  await null;
  const outcomes = await Promise.all([...queued, executor.ask('echo', 4)]);
  assert.deepEqual(
    outcomes.map(({ value }) => value.run),
    [1, 3, 4, 2],
  );
});

test('an answer is worked out once, and a stop holds for its budget only', async (t) => {
  const executor = executorFor(t);
  const first = await executor.ask('echo', 'a', { milliseconds: 1000 });
  assert.equal(await executor.ask('echo', 'a', { milliseconds: 2000 }), first);
  await executor.ask('endless', 0, { milliseconds: 20 });
  assert.equal(executor.recall('endless', 0, { milliseconds: 20 }).resource, 'time');
  assert.equal(executor.recall('endless', 0, { milliseconds: 40 }), undefined);
});

test('the cache is bounded', async (t) => {
  const executor = executorFor(t);
  const inputs = Array.from({ length: 20 }, (_, index) => `${index}`.padEnd(1 << 20));
  for (const input of inputs) await executor.ask('echo', input);
  assert.equal(executor.recall('echo', inputs[0], {}), undefined);
  assert.equal(executor.recall('echo', inputs[19], {}).kind, 'answer');
});

test('shared work goes on while anyone wants it', async (t) => {
  const executor = executorFor(t);
  const { gate, open } = newGate();
  const leaving = new AbortController();
  const left = executor.ask('gated', { gate }, { signal: leaving.signal });
  const staying = executor.ask('gated', { gate });
  leaving.abort();
  assert.equal((await left).resource, 'cancelled');
  open();
  assert.equal((await staying).value, 'finished');
});

test('a worker that holds much memory after a task is replaced', async (t) => {
  const executor = executorFor(t);
  const before = (await executor.ask('echo', 1)).value.threadId;
  assert.equal((await executor.ask('hoarding', 0)).value, before);
  assert.notEqual((await executor.ask('echo', 2)).value.threadId, before);
});

test('a round cancels what it no longer looks up, and leaves the rest running', async (t) => {
  const executor = executorFor(t);
  const signals = new Map();
  const { ask } = executor;
  executor.ask = (name, input, options) => {
    assert.ok(!signals.has(name), `${name} is asked again`);
    signals.set(name, options.signal);
    return ask(name, input, options);
  };
  const questions = new OpenQuestions(executor);
  const { gate, open } = newGate();
  const options = { priority: 'diagnostic' };
  questions.round((lookUp) => [lookUp('endless', 0, options), lookUp('gated', { gate }, options)]);
  await executor.ask('echo', 0, options);
  const wanted = (lookUp) => lookUp('gated', { gate }, options);
  assert.equal(questions.round(wanted), undefined);
  assert.equal(questions.isSettled, false);
  open();
  await questions.answers();
  assert.equal(questions.round(wanted).value, 'finished');
  assert.equal(questions.isSettled, true);
  assert.equal(signals.get('endless').aborted, true);
  assert.equal(signals.get('gated').aborted, false);
});
