// The language server as a process. The library exits when the transport closes or the client's process ends.
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { startServer } from '../../lsp/main';
import { DISK } from './disk';
import { housekeeping } from './housekeeping';
import { workerThreads } from './threads';

process.stdout.on('error', () => process.exit(0));
process.on('unhandledRejection', (error) => console.error(error));

// The transport is named on the command line.
startServer(createConnection(ProposedFeatures.all), {
  startWorker: workerThreads(),
  disk: DISK,
  features: [housekeeping],
});
