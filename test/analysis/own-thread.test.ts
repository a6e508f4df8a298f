import assert from 'node:assert/strict';
import { test } from 'node:test';
import { OwnThread } from '../../server/src/hosts/node/own-thread';

const FROM_WORKER = { kind: 'answer', value: 'from a worker', isCutShort: false };

function asking(megabytes = 768) {
  const questions = {
    /** Works for so many milliseconds. */
    working(milliseconds, { budget }) {
      for (const end = performance.now() + milliseconds; performance.now() < end;) budget.check();
      return 'finished';
    },
    deaf() {
      for (;;);
    },
    greedy(_, { budget }) {
      for (const kept = []; ; budget.check())
        kept.push(Array.from({ length: 10_000 }, (_, index) => ({ index })));
    },
    overflowing: function deeper() {
      return deeper() + 1;
    },
  };
  const runner = new OwnThread(questions, megabytes, {
    submit: () => ({ outcome: Promise.resolve(FROM_WORKER) }),
  });
  return (name, input, milliseconds) => runner.submit({ name, input, allowance: { milliseconds } }).outcome;
}

test('a long task after easy ones gets all of its time, and no more', async () => {
  const ask = asking();
  for (const milliseconds of [0, 0, 400, 0])
    assert.equal((await ask('working', milliseconds, 60_000)).value, 'finished');
  assert.equal((await ask('working', Infinity, 1100)).reason, 'the time budget of 1.1 s ran out');
});

test('work that ignores its budget is ended by force, and the next task runs', async () => {
  const ask = asking();
  assert.equal((await ask('deaf', null, 10)).resource, 'time');
  assert.equal((await ask('working', 0)).value, 'finished');
});

test('memory that runs out gives "unknown", and a stack that does gives the task to a worker', async () => {
  const ask = asking(100);
  assert.equal((await ask('greedy')).reason, 'the memory budget of 100 MB ran out');
  assert.deepEqual(await ask('overflowing'), FROM_WORKER);
});
