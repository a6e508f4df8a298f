import {
  type Connection,
  DidChangeConfigurationNotification,
  Emitter,
  type InitializeParams,
} from 'vscode-languageserver';
import { readSettings, type Settings } from '../analysis/settings';

const SECTION = 'omegaLasso';

/** The settings, whichever way the client gives them: at the start, by notification, or when asked. */
export class Configuration {
  current: Settings;
  private readonly changed = new Emitter<Settings>();
  readonly onChange = this.changed.event;

  constructor(
    private readonly connection: Connection,
    private readonly client: InitializeParams,
  ) {
    this.current = readSettings(client.initializationOptions?.[SECTION] ?? client.initializationOptions);
    connection.onDidChangeConfiguration(({ settings }) => {
      if (settings?.[SECTION]) this.take(settings[SECTION]);
      else this.request();
    });
    connection.onInitialized(() => {
      if (client.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
        connection.client
          .register(DidChangeConfigurationNotification.type, { section: SECTION })
          .catch(() => {});
      }
      this.request();
    });
  }

  private request(): void {
    if (!this.client.capabilities.workspace?.configuration) return;
    this.connection.workspace.getConfiguration(SECTION).then(
      (sent) => sent && this.take(sent),
      () => {},
    );
  }

  private take(sent: unknown): void {
    const settings = readSettings(sent);
    if (JSON.stringify(settings) === JSON.stringify(this.current)) return;
    this.current = settings;
    this.changed.fire(settings);
  }
}
