// The language server's latencies and memory, as a client sees them through the protocol.
import { spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { built } from '../test/support/built';
import { corpusJson, corpusText, needsCorpus } from '../test/support/corpus';
import { Editor, type File } from '../test/support/editor';
import { hopeless, STABLE, TWO_PAIRS } from '../test/support/examples';
import { corpusFormulas, timed } from './support/measure';
import { quantile } from './support/statistics';

const PATTERNS: readonly ((index: number) => string)[] = [
  (i) => `G(request${i} -> F grant${i})`,
  (i) => `FG up${i} & GF tick${i}`,
  (i) => `G(a${i} -> X(b${i} U c${i}))`,
  (i) => `GF ready${i} -> GF done${i}`,
];
const LONG_FILE = Array.from({ length: 500 }, (_, line) => PATTERNS[line % PATTERNS.length](line)).join('\n');
/** Longer than the server keeps its spare workers. */
const REST_MILLISECONDS = 6000;

async function repeated(count: number, measure: (index: number) => Promise<number>): Promise<number[]> {
  const times = [];
  for (let index = 0; index < count; index++) times.push(await measure(index));
  return times;
}

async function withEditor<Result>(
  settings: object,
  work: (editor: Editor) => Promise<Result>,
): Promise<Result> {
  const editor = await Editor.start({ settings });
  try {
    return await work(editor);
  } finally {
    await editor.stop();
  }
}

const settled = (file: File): Promise<unknown> =>
  file.editor.until(() => file.status?.version === file.version && !file.status.isBusy);

function megabytesOf({ process: { pid } }: Editor): number | string {
  const { stdout } = spawnSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' });
  return stdout ? Math.round(Number(stdout) / 1024) : 'unknown';
}

/** From the start of the process to the warning, which takes a worker too. */
function startUp(): Promise<number[]> {
  return repeated(10, () => {
    const start = performance.now();
    return withEditor({}, async (editor) => {
      await editor.open(TWO_PAIRS).diagnostics((all) => all.length > 0);
      return performance.now() - start;
    });
  });
}

/** Types and deletes a stray bracket in the middle of the long file. */
function syntaxErrors(lastLine: string): Promise<number[]> {
  return withEditor({ analysisSeconds: 600 }, async (editor) => {
    const file = editor.open(LONG_FILE);
    await settled(file);
    file.replace('done499', `done499\n${lastLine}`);
    await sleep(500);
    return repeated(100, async (index) => {
      await sleep(30);
      const isBroken = index % 2 === 0;
      return timed(() => {
        if (isBroken) file.replace('c250))', 'c250)))');
        else file.replace('c250)))', 'c250))');
        return file.diagnostics((all) => all.some(({ code }) => code === 'syntax') === isBroken);
      });
    });
  });
}

function verdicts(): Promise<number[]> {
  const formulas = [...new Set(corpusFormulas())];
  return withEditor({}, async (editor) => {
    const file = editor.open('true');
    await settled(file);
    return repeated(formulas.length, (index) =>
      timed(() => {
        file.change([{ text: formulas[index] }]);
        return settled(file);
      }),
    );
  });
}

/** From opening each specification to its last diagnostic, realizability included, in a server that is already warm. */
function specifications(): Promise<number[]> {
  const texts = corpusJson('specs', 'expected.jsonl').map(({ file }) => corpusText('specs', file));
  return withEditor({}, async (editor) => {
    await settled(editor.open(TWO_PAIRS));
    return repeated(texts.length, (index) =>
      timed(async () => {
        const file = editor.open(texts[index]);
        await settled(file);
        file.close();
      }),
    );
  });
}

function cachedHovers(): Promise<number[]> {
  return withEditor({}, async (editor) => {
    const file = editor.open(`${LONG_FILE}\n‸${TWO_PAIRS}`);
    await settled(file);
    await file.hover();
    return repeated(200, () => timed(() => file.hover()));
  });
}

function memory(): Promise<object> {
  return withEditor({ analysisSeconds: 3 }, async (editor) => {
    const atRest = async (): Promise<number | string> => (
      await sleep(REST_MILLISECONDS),
      megabytesOf(editor)
    );
    await settled(editor.open(`${LONG_FILE}\n${hopeless()}`));
    const rows: Record<string, object> = {
      'at rest, after 500 formulas and a hopeless one': { MB: await atRest() },
    };
    const file = editor.open(STABLE);
    for (let edit = 1; edit <= 7500; edit++) {
      file.change([{ text: `${STABLE}${edit}` }]);
      await settled(file);
      if (edit % 2500 === 0) rows[`after ${edit} edits, each to a new formula`] = { MB: megabytesOf(editor) };
    }
    return { ...rows, 'at rest again': { MB: await atRest() } };
  });
}

export async function editor(): Promise<void> {
  built('cli.js');
  const row = (times: readonly number[], target?: number): object => {
    return {
      runs: times.length,
      'median ms': quantile(times, 0.5),
      '95% ms': quantile(times, 0.95),
      'target ms': target,
    };
  };
  console.table({
    'server start to the first warning': row(await startUp(), 400),
    'edit to syntax error, 500 lines': row(await syntaxErrors('G a'), 20),
    'the same, beside a hopeless formula': row(await syntaxErrors(hopeless()), 50),
    ...(needsCorpus.skip
      ? {}
      : {
          'edit to GR(1) verdict, corpus formulas': row(await verdicts(), 100),
          'opening to the last diagnostic, corpus specifications': row(await specifications()),
        }),
    'cached hover': row(await cachedHovers(), 10),
  });
  console.table(await memory());
}
