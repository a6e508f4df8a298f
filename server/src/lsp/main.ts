import { type Connection, ErrorCodes, ResponseError } from 'vscode-languageserver';
import { version } from '../../../package.json';
import { Executor } from '../analysis/executor';
import { DEFAULT_SETTINGS } from '../analysis/settings';
import { Pool } from '../analysis/workers/pool';
import type { StartWorker } from '../analysis/workers/thread';
import { Threads } from '../analysis/workers/threads';
import { approximationActions } from './approximations/actions';
import { foldingInserted } from './approximations/folding';
import { losses } from './approximations/loss';
import { approximationPrompts } from './approximations/prompts';
import { formulaRecords } from './approximations/records';
import { approximationRequests } from './approximations/requests';
import { codeActions } from './code-actions';
import { codeLens } from './code-lens';
import type { Disk } from './files';
import { hover } from './hover';
import { preview } from './preview';
import { factHovers } from './properties/hovers';
import { factLenses } from './properties/lenses';
import { pictureCommand } from './properties/picture';
import { type Feature, Server } from './server';
import { specificationCommands } from './specification/commands';
import { specificationLenses } from './specification/lens';
import { parameters } from './specification/parameters';
import { simulation } from './specification/simulation';
import { inlayHints, semanticTokens } from './syntax/decorations';
import { completion, formatting } from './syntax/editing';
import { navigation } from './syntax/navigation';
import { folding, outline } from './syntax/outline';
import { rename } from './syntax/rename';

/** Hover sections, code actions and lenses come in this order. */
const FEATURES: readonly Feature[] = [
  completion,
  navigation,
  rename,
  outline,
  folding,
  semanticTokens,
  inlayHints,
  formatting,
  codeActions,
  codeLens,
  hover,
  formulaRecords,
  factHovers,
  factLenses,
  parameters,
  pictureCommand,
  approximationActions,
  approximationRequests,
  approximationPrompts,
  preview,
  specificationLenses,
  specificationCommands,
  simulation,
  losses,
  foldingInserted,
];

/** What the server needs of the place where it runs. */
export interface ServerHost {
  readonly startWorker: StartWorker;
  readonly disk?: Disk;
  readonly features?: readonly Feature[];
}

export function startServer(connection: Connection, { startWorker, disk, features = [] }: ServerHost): void {
  const threads = new Threads(startWorker, DEFAULT_SETTINGS.workerMegabytes);
  threads.warmUp();
  const pool = new Pool(threads);

  connection.onInitialize((start) => {
    const server = new Server(connection, new Executor(pool), start, disk);
    for (const feature of [...FEATURES, ...features]) feature(server);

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
}
