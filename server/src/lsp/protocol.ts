// The custom messages. The client imports this file too, so it imports nothing but types and the protocol.
import { NotificationType, type Range, RequestType } from 'vscode-languageserver-protocol';
import type { Destination } from '../analysis/approximations/placement';
import type { Search } from '../analysis/approximations/smallest';
import type { Diagram } from '../analysis/pictures/diagram';
import type { Viewpoint } from '../analysis/pictures/neighbourhood';
import type { Missing, Shown } from '../analysis/preview/content';
import type { Description } from '../analysis/preview/focus';
import type { OfferedWords } from '../analysis/preview/offered-words';
import type { Playback } from '../analysis/preview/playback';
import type { Simulation } from '../analysis/specification/simulation';
import type { Choice, Goal } from '../approximation/choice';
import type { CircuitFormat } from '../languages/circuit-formats';
import type { ExportFormat } from '../languages/export-formats';

/** Our own client says under `capabilities.experimental` that it has our commands and custom messages. */
export interface ExperimentalCapabilities {
  readonly omegaLasso?: boolean;
  /** It answers `omegaLasso/readFile` and `omegaLasso/findFiles`. */
  readonly omegaLassoFiles?: boolean;
}

/** To the client: the saved text of a file. If it `isWatched`, the client reports its changes from then on. */
export const ReadFileRequest = new RequestType<
  { readonly uri: string; readonly isWatched: boolean },
  string | null,
  void
>('omegaLasso/readFile');

/** To the client: the addresses of the files with this extension below these folders. */
export const FindFilesRequest = new RequestType<
  { readonly folders: readonly string[]; readonly extension: string },
  string[],
  void
>('omegaLasso/findFiles');

export type AssetName = 'cadical.mjs' | 'cadical.wasm';

/** To our own client in a browser, where a message can hold bytes: a file of the extension's dist/. */
export const AssetRequest = new RequestType<AssetName, Uint8Array, void>('omegaLasso/asset');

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

/** To our own client: an edit of ours has put in automata that begin on these lines, and they are best read folded. */
export const FoldNotification = new NotificationType<DocumentVersion & { readonly lines: readonly number[] }>(
  'omegaLasso/fold',
);

/** The statement at an offset, in one version of a document. */
export interface StatementPlace extends DocumentVersion {
  readonly offset: number;
}

/** What the dialogs for approximating start from. */
export interface DialogSetup {
  /** The start of the formula, or what else is approximated. */
  readonly title: string;
  readonly choice: Choice;
}

export const DialogSetupRequest = new RequestType<StatementPlace, DialogSetup | null, void>(
  'omegaLasso/dialogSetup',
);

/** The size of an approximation in words, or why there is none. */
export const SizeRequest = new RequestType<StatementPlace & { readonly choice: Choice }, string, void>(
  'omegaLasso/size',
);

/** The server shows the progress, makes the edit or opens the file, and tells the user what went wrong. */
export const ApproximateRequest = new RequestType<
  StatementPlace & { readonly choice: Choice; readonly destination: Destination },
  void,
  void
>('omegaLasso/approximate');

/** Likewise. Cancelling the progress keeps the best automaton so far. */
export const MinimizeRequest = new RequestType<
  StatementPlace & { readonly search: Search; readonly destination: Destination },
  void,
  void
>('omegaLasso/smallest');

/** A controller in HOA for the specification at a place. If there is none, the server has said why. */
export const ControllerRequest = new RequestType<StatementPlace, string | null, void>(
  'omegaLasso/controller',
);

/** Likewise, the environment's machine for an unrealizable one. */
export const CounterStrategyRequest = new RequestType<StatementPlace, string | null, void>(
  'omegaLasso/counterStrategy',
);

/** A game to play, with its statements as they stand in one version of the document. */
export interface PreparedSimulation {
  readonly simulation: Simulation;
  readonly version: number;
  readonly statements: readonly {
    readonly range: Range;
    readonly text: string;
    readonly isInConflict: boolean;
    readonly isImplicit: boolean;
  }[];
  /** How the environment wins, if it does. */
  readonly story?: string;
  readonly guesses: readonly string[];
}

export type SimulationResult = PreparedSimulation | { readonly problem: string };

/** With an `aim`, the system tries to make the assumptions fail. */
export type SimulationPlace = StatementPlace & { readonly aim?: 'sabotage' };

export const SimulationRequest = new RequestType<SimulationPlace, SimulationResult, void>(
  'omegaLasso/simulation',
);

/** The server opens the exported text. */
export const ExportRequest = new RequestType<
  StatementPlace & { readonly format: ExportFormat | CircuitFormat },
  void,
  void
>('omegaLasso/export');

/** The statement at an offset or, with `isWhole`, its specification. */
export interface PreviewPlace extends DocumentVersion {
  readonly offset: number;
  readonly isWhole: boolean;
}

export type PreviewFocus = Description & { readonly version: number; readonly line: number };

type At<More> = PreviewPlace & Readonly<More>;

/** What the preview asks: parameters and result. The result is null if the document has moved on. */
interface PreviewRequests {
  focus: [
    Omit<PreviewPlace, 'version'> & { readonly cursor?: number },
    PreviewFocus | { readonly problem: string },
  ];
  picture: [At<{ shown: Shown; viewpoint: Viewpoint }>, { readonly diagram: Diagram } | Missing];
  size: [At<{ goal: Goal }>, number | 'none' | 'unknown'];
  words: [At<{ shown: readonly Shown[] }>, readonly OfferedWords[]];
  loss: [PreviewPlace, OfferedWords];
  play: [At<{ shown: readonly Shown[]; word: string }>, Playback];
  source: [At<{ shown: Shown; state: number; edge?: number }>, Range];
  text: [At<{ shown: Shown; format: 'dot' | 'hoa' }>, string];
  insert: [At<{ goal: Goal }>, null];
}

export type PreviewMethod = keyof PreviewRequests;
export type PreviewParams<Method extends PreviewMethod> = PreviewRequests[Method][0];
export type PreviewResult<Method extends PreviewMethod> = PreviewRequests[Method][1];

export function previewRequest<Method extends PreviewMethod>(
  method: Method,
): RequestType<PreviewParams<Method>, PreviewResult<Method> | null, void> {
  return new RequestType(`omegaLasso/preview/${method}`);
}

/** Reads a document with another value for a parameter or, with null, with its own again. The text stays as it is. */
export const ParameterRequest = new RequestType<
  { readonly uri: string; readonly name: string; readonly value: number | null },
  void,
  void
>('omegaLasso/parameter');
