import { join } from 'node:path';
import { createConnection, ErrorCodes, ProposedFeatures, ResponseError } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { Analyst } from '../analysis/analyst';
import { DEFAULT_SETTINGS } from '../analysis/settings';
import { Pool } from '../analysis/workers/pool';
import { Threads } from '../analysis/workers/threads';
import { FEATURES } from './features';
import { Server } from './server';

const threads = new Threads(join(__dirname, 'worker.js'), DEFAULT_SETTINGS.workerMegabytes);
threads.warmUp();
const pool = new Pool(threads);

// The transport is named on the command line. The library exits when it closes or the client's process ends.
const connection = createConnection(ProposedFeatures.all);
process.stdout.on('error', () => process.exit(0));
process.on('unhandledRejection', (error) => console.error(error));

connection.onInitialize((start) => {
  const server = new Server(connection, new Analyst(pool), start);
  for (const feature of FEATURES) feature(server);

  server.capabilities.executeCommandProvider = { commands: [...server.commands.keys()] };
  connection.onExecuteCommand(({ command, arguments: given }, token) => {
    const run = server.commands.get(command);
    if (!run) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
    return run(given?.[0] as never, token, given?.slice(1) ?? []);
  });
  return { capabilities: server.capabilities, serverInfo: { name: 'Omega Lasso', version } };
});
connection.onShutdown(() => pool.dispose());
connection.listen();
