import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { approximate } from './commands/approximate';
import { check } from './commands/check';
import { exportCommand } from './commands/export';
import { fix } from './commands/fix';
import { info } from './commands/info';
import { lsp } from './commands/lsp';
import { minimize } from './commands/minimize';
import { realize } from './commands/realize';
import { translate } from './commands/translate';
import { verify } from './commands/verify';
import { EXIT } from './exit';
import type { Executors } from './run';

/** In the order of the help. */
const COMMANDS: readonly ((program: Command, executors: Executors) => void)[] = [
  check,
  info,
  translate,
  approximate,
  fix,
  verify,
  minimize,
  realize,
  exportCommand,
  lsp,
];

export function runCommand(executors: Executors): void {
  // A reader that has seen enough, such as `head`, is no error.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE') process.exit();
      if (stream === process.stdout) console.error(`error: cannot write the results: ${error.message}`);
      process.exit(EXIT.no);
    });
  }

  const program = new Command('omega-lasso')
    .description(
      'GR(1) checks, fixes and controllers for specifications in LTL, TLSF, Spectra, the formats of slugs, and HOA.',
    )
    .version(version)
    .showHelpAfterError('(add --help for the usage)')
    .addHelpText(
      'after',
      '\nTo begin: check FILE shows the warnings, fix FILE mends them, realize --verilog FILE gives a controller.',
    )
    .addHelpText(
      'afterAll',
      '\nExit codes: 0 done, 1 errors in the input or the answer is no, 2 wrong usage, 3 a budget or limit was reached.',
    )
    .exitOverride();
  for (const addCommand of COMMANDS) addCommand(program, executors);

  program.parseAsync().catch((error: unknown) => {
    if (!(error instanceof CommanderError)) throw error;
    // Commander has printed the message, and gives 1 for wrong usage.
    process.exitCode = error.exitCode === 1 ? EXIT.usage : error.exitCode;
  });
}
