import { type ExtensionContext, type Uri, workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { registerApproximating } from './commands/approximate';
import { registerParameter } from './commands/parameter';
import { registerSynthesis } from './commands/synthesize';
import { registerCustomMessages } from './custom-messages';
import { LANGUAGES } from './languages';
import { registerPreview } from './preview/register';
import { progressAsNotifications } from './progress';
import { registerSamples } from './samples';
import { registerSimulator } from './simulator/register';
import { registerPartFiles } from './part-files';

/** Registers commands and views, and adds what must be disposed of to `context.subscriptions`. */
type Feature = (context: ExtensionContext, client: LanguageClient) => void;

const FEATURES: readonly Feature[] = [
  registerCustomMessages,
  registerPartFiles,
  registerPreview,
  registerSamples,
  registerApproximating,
  registerSynthesis,
  registerSimulator,
  registerParameter,
];

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const partitions = workspace.createFileSystemWatcher('**/*.part');
  context.subscriptions.push(partitions);
  client = new LanguageClient(
    'omegaLasso',
    'Omega Lasso',
    { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
    {
      // No scheme is named, so untitled and virtual documents are served too.
      documentSelector: LANGUAGES.map((language) => ({ language })),
      synchronize: { configurationSection: 'omegaLasso', fileEvents: partitions },
      middleware: {
        handleWorkDoneProgress: progressAsNotifications(() => client),
        handleDiagnostics: (uri, diagnostics, next) => next(uri, isEditable(uri) ? diagnostics : []),
      },
    },
  );
  for (const register of FEATURES) register(context, client);
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

/** A scheme without a file system, such as that of a diff's left side, has a provider that only reads. */
function isEditable({ scheme }: Uri): boolean {
  return workspace.fs.isWritableFileSystem(scheme) ?? ['untitled', 'vscode-notebook-cell'].includes(scheme);
}
