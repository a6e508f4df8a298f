// A worker whose questions go wrong in every way that real ones might.
import { threadId } from 'node:worker_threads';
import { serve } from '../../server/src/hosts/node/serve';

let runs = 0;

serve({
  echo: (input) => ({ input, threadId, run: ++runs }),
  /** Works until the test opens the gate. */
  gated({ gate }, { budget, report }) {
    report('started');
    while (Atomics.wait(new Int32Array(gate), 0, 0, 5) === 'timed-out') budget.check();
    return 'finished';
  },
  endless(_, { budget, report }) {
    report('started');
    for (const nap = new Int32Array(new SharedArrayBuffer(4)); ; Atomics.wait(nap, 0, 0, 5)) budget.check();
  },
  /** Several slices, but less than a turn. */
  lengthy(_, { budget }) {
    for (const end = Date.now() + 400; Date.now() < end;) budget.check();
    return 'finished';
  },
  anytime(_, { budget, report }) {
    report('started');
    while (!budget.isOver());
    return 'best so far';
  },
  deaf(_, { report }) {
    report('started');
    for (;;);
  },
  greedy() {
    for (const kept = []; ;) kept.push(Array.from({ length: 10_000 }, (_, index) => ({ index })));
  },
  hoarding() {
    globalThis.hoard = new Uint8Array(200 << 20);
    return threadId;
  },
  overflowing: function deeper() {
    return deeper() + 1;
  },
  miscounting: () => new Array(-1),
  verbose: () => 'word'.repeat(2 ** 30),
  faulty() {
    throw new TypeError('a slip');
  },
  dying: () => process.exit(1),
});
