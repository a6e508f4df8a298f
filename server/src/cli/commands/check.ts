import type { Command } from 'commander';
import { analysisOf, diagnose, type RatedFinding } from '../../analysis/diagnostics/diagnose';
import { settle } from '../../analysis/open-questions';
import { DEFAULT_SETTINGS } from '../../analysis/settings';
import { EXIT, noteExit } from '../exit';
import { formatDiagnostic, type Input, noteErrors } from '../inputs';
import { inputCommand, type InputOptions, precisionOption } from '../options';
import { type Executors, inputsOf } from '../run';

interface Options extends InputOptions {
  readonly json?: boolean;
  readonly n: number;
}

export function check(program: Command, executors: Executors): void {
  const command = inputCommand(program, 'check', DEFAULT_SETTINGS.analysisSeconds)
    .description("print the editor's diagnostics")
    .option('--json', 'a JSON object on each line')
    .addOption(precisionOption('the n of the approximations on offer').default(DEFAULT_SETTINGS.precision));
  command.action(async (_: string[], { json, n, timeout }: Options) => {
    const executor = executors.withWorkers();
    const settings = { ...DEFAULT_SETTINGS, precision: n, analysisSeconds: timeout, commandSeconds: timeout };
    for await (const input of inputsOf(command)) {
      const findings = await settle(executor.ask, (lookUp) =>
        diagnose(analysisOf(input.document, settings, lookUp)),
      );
      const format = json ? formatAsJson : formatDiagnostic;
      process.stdout.write(findings.map((finding) => `${format(input, finding)}\n`).join(''));
      noteErrors(findings);
      if (findings.some(({ code }) => code === 'gr1-unknown' || code === 'unchecked-claim'))
        noteExit(EXIT.budget);
    }
  });
}

function formatAsJson(
  input: Input,
  { start, end, severity, code, message, related = [] }: RatedFinding,
): string {
  const { line: endLine, column: endColumn } = input.locate(end);
  const notes = related.map((note) => ({
    ...(note.inPart || note.file !== undefined ? {} : input.locate(note.start)),
    message: note.message,
  }));
  const place = { file: input.name, ...input.locate(start), endLine, endColumn };
  return JSON.stringify({ ...place, severity, code, message, related: notes });
}
