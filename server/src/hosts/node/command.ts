import { Executor } from '../../analysis/executor';
import { QUESTIONS } from '../../analysis/questions';
import { DEFAULT_SETTINGS } from '../../analysis/settings';
import { Pool } from '../../analysis/workers/pool';
import { Threads } from '../../analysis/workers/threads';
import { runCommand } from '../../cli/main';
import { tuneEngine } from './engine-flags';
import { OwnThread } from './own-thread';
import { workerThreads } from './threads';

const { workerMegabytes } = DEFAULT_SETTINGS;
const threads = new Threads(workerThreads(), workerMegabytes);

runCommand({
  withWorkers() {
    // The worker loads while the input is read.
    threads.warmUp();
    return new Executor(new Pool(threads));
  },
  withoutWorker(command) {
    tuneEngine(command);
    return new Executor(new OwnThread(QUESTIONS, workerMegabytes, new Pool(threads)));
  },
});
