// Time and memory of reading, at the size of the largest real files, at ten times that, and past the limits.
import { spawnSync } from 'node:child_process';
import { parseDocument } from '../test/support/reading';

const LARGEST_AUTOMATON = 2_600_000;
const LARGEST_FORMULA = 331_000;
const PAST_THE_LIMITS = 31_000_000;

function filled(size: number, piece: (index: number) => string): string[] {
  const pieces: string[] = [];
  for (let length = 0; length < size; length += pieces.at(-1)!.length) pieces.push(piece(pieces.length));
  return pieces;
}

/** A parity game whose labels have `width` literals. */
function automaton(size: number, width: number): string {
  const label = (seed: number): string =>
    Array.from({ length: width }, (_, bit) => `${(seed >> bit) & 1 ? '!' : ''}${bit}`).join('&');
  const edges = (state: number): string[] =>
    [1, 2, 3, 4].map((step) => `[${label(state * step)}] ${Math.floor(state / step)} {${step % 2}}\n`);
  const names = Array.from({ length: width }, (_, index) => `"p${index}"`).join(' ');
  const states = filled(size, (state) => `State: ${state}\n${edges(state).join('')}`).join('');
  return `HOA: v1\nStart: 0\nAP: ${width} ${names}\nAcceptance: 2 Fin(1) & Inf(0)\n--BODY--\n${states}--END--\n`;
}

const response = (index: number): string => `(G ((request_${index % 500}) -> (F (grant_${index % 500}))))`;
const formula = (size: number): string => filled(size, response).join(' && ');

const INPUTS: Record<string, [language: string, generate: () => string, runs?: number]> = {
  '500 formulas, warm': [
    'ltl',
    () => Array.from({ length: 500 }, (_, index) => response(index)).join('\n'),
    200,
  ],
  automaton: ['hoa', () => automaton(LARGEST_AUTOMATON, 20)],
  'automaton, 10 times': ['hoa', () => automaton(10 * LARGEST_AUTOMATON, 20)],
  'automaton with short labels, 10 MB': ['hoa', () => automaton(10_000_000, 2)],
  formula: ['ltl', () => formula(LARGEST_FORMULA)],
  'formula, 10 times': ['ltl', () => formula(10 * LARGEST_FORMULA)],
  'too many edges': ['hoa', () => automaton(PAST_THE_LIMITS, 1)],
  'too many operators': ['ltl', () => 'a & '.repeat(PAST_THE_LIMITS / 4)],
  'too many formulas': ['ltl', () => 'G a\n'.repeat(PAST_THE_LIMITS / 4)],
  'too deep': ['ltl', () => '('.repeat(PAST_THE_LIMITS)],
};

function measure(name: string): object {
  const [language, generate, runs = 1] = INPUTS[name];
  // As flat as a text that comes from a file.
  const text = Buffer.from(generate()).toString();
  const samples = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { problems } = parseDocument(text, { language });
    return { milliseconds: performance.now() - start, result: problems[0]?.code ?? 'read' };
  });
  const { milliseconds, result } = samples.sort((a, b) => a.milliseconds - b.milliseconds)[runs >> 1];
  return {
    'size MB': Number((text.length / 1e6).toFixed(2)),
    ms: Number(milliseconds.toFixed(1)),
    'peak MB': Math.round(process.resourceUsage().maxRSS / 1024),
    result,
  };
}

/** Each input has a process of its own, so that the peak of memory is its own, with Node and the text. */
export function reading(): void {
  const inOwnProcess = (name: string): object =>
    JSON.parse(
      spawnSync(process.execPath, ['--import', 'tsx', __filename, name], { encoding: 'utf8' }).stdout,
    );
  console.table(Object.fromEntries(Object.keys(INPUTS).map((name) => [name, inOwnProcess(name)])));
}

if (require.main === module) console.log(JSON.stringify(measure(process.argv[2])));
