import { type ExtensionContext, type Uri, workspace } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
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
import { registerWorkspaceFiles } from './workspace-files';

/** Registers commands and views, and adds what must be disposed of to `context.subscriptions`. */
type Feature = (context: ExtensionContext, client: BaseLanguageClient) => void;

const FEATURES: readonly Feature[] = [
  registerCustomMessages,
  registerPartFiles,
  registerWorkspaceFiles,
  registerPreview,
  registerSamples,
  registerApproximating,
  registerSynthesis,
  registerSimulator,
  registerParameter,
];

let client: BaseLanguageClient | undefined;

/** The activation for desktop and web alike. They differ only in where the server runs. */
export async function activateWith(
  context: ExtensionContext,
  createClient: (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient,
): Promise<void> {
  const partitions = workspace.createFileSystemWatcher('**/*.part');
  context.subscriptions.push(partitions);
  client = createClient('omegaLasso', 'Omega Lasso', {
    // No scheme is named, so untitled and virtual documents are served too.
    documentSelector: LANGUAGES.map((language) => ({ language })),
    synchronize: { configurationSection: 'omegaLasso', fileEvents: partitions },
    middleware: {
      handleWorkDoneProgress: progressAsNotifications(() => client),
      handleDiagnostics: (uri, diagnostics, next) => next(uri, isEditable(uri) ? diagnostics : []),
    },
  });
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
