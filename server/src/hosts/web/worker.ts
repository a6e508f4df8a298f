// The engine in a web worker. It cannot be told to stop, nor learn how much memory it holds.
import { boundsFor } from '../../base/budget';
import { QUESTIONS } from '../../analysis/questions';
import { answer } from '../../analysis/workers/answer';
import type { Reply, Task } from '../../analysis/workers/messages';

/** Work that took longer may have grown the heap, so its worker counts as large and is not kept at rest. */
const BYTES_PER_MILLISECOND = 1 << 15;

const reply = (message: Reply): void => postMessage(message);
let longest = 0;

addEventListener('message', async ({ data }: MessageEvent<Task & { readonly megabytes: number }>) => {
  const { name, input, allowance, megabytes } = data;
  const bounds = boundsFor(megabytes);
  const states = Math.min(bounds.states, allowance.states ?? Infinity);
  const start = performance.now();
  const outcome = await answer(QUESTIONS, name, input, { ...allowance, ...bounds, states }, (progress) =>
    reply({ kind: 'progress', progress }),
  );
  longest = Math.max(longest, performance.now() - start);
  reply({ kind: 'done', outcome, bytesHeld: BYTES_PER_MILLISECOND * longest });
});
reply({ kind: 'ready' });
