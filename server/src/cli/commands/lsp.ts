import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Command } from 'commander';

export function lsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for any editor')
    .option('--stdio', 'talk on standard input and output (the default)')
    .option('--clientProcessId <PID>', 'exit when this process does')
    .action(() => {
      // The server reads its transport from the arguments. It is a bundle of its own, so that no other command loads it.
      process.argv.push('--stdio');
      createRequire(__dirname)(join(__dirname, 'server.js'));
    });
}
