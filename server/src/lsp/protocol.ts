// The custom messages. The client imports this file too, so it imports nothing but types and the protocol.
import { NotificationType, RequestType } from 'vscode-languageserver-protocol';

/** Our own client says under `capabilities.experimental` that it has our commands and custom messages. */
export interface ExperimentalCapabilities {
  readonly omegaLasso?: boolean;
}

export interface DocumentVersion {
  readonly uri: string;
  readonly version: number;
}

/** To the client, after each publication of diagnostics: whether more may follow for this version. */
export const StatusNotification = new NotificationType<DocumentVersion & { readonly isBusy: boolean }>(
  'omegaLasso/status',
);

/** To our own client: show this text in a new, unsaved editor. */
export const OpenTextRequest = new RequestType<
  { readonly language: string; readonly text: string },
  void,
  void
>('omegaLasso/openText');
