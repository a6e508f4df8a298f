import { type CancellationToken, MessageType } from 'vscode-languageserver';
import type { Ask } from '../../analysis/executor';
import { askGr1Verdict } from '../../analysis/gr1-verdict';
import { valueOf } from '../../analysis/question';
import { analysisAllowance } from '../../analysis/settings';
import { describeCircuit, describeMissingMachine } from '../../analysis/specification/wording';
import { CIRCUIT_FORMATS, type CircuitFormat } from '../../languages/circuit-formats';
import { EXPORT_FORMATS, type ExportFormat } from '../../languages/export-formats';
import { languageNamed } from '../../languages/list';
import { gameAt } from '../../languages/models';
import { WRITERS } from '../../languages/writers';
import type { Model } from '../../model/model';
import { withGuarantees } from '../../synthesis/explain';
import type { Document } from '../document';
import { openText, tell } from '../plans';
import { withProgress } from '../progress';
import { ControllerRequest, CounterStrategyRequest, ExportRequest } from '../protocol';
import { stemOf } from '../addresses';
import type { Server } from '../server';
import { guessesIn } from '../../analysis/guesses';

/** They take a document's URI and an offset in it. The export takes a format after those, or asks for one. */
export const SHOW_CONTROLLER = 'omegaLasso.showController';
export const SHOW_COUNTER_STRATEGY = 'omegaLasso.showCounterStrategy';
export const EXPORT = 'omegaLasso.export';

export const NO_GAME =
  'This needs a specification without errors: statements with inputs and outputs, or an automaton with controllable-AP.';

interface Place {
  readonly uri: string;
  readonly offset: number;
}

/** A text to open, or why there is none. */
type Result = { readonly text: string; readonly notice?: string } | string;

export function specificationCommands(server: Server): void {
  const { connection } = server;

  async function run(
    { uri, offset }: Place,
    token: CancellationToken,
    title: string,
    work: (ask: Ask, game: Model) => Promise<Result>,
  ): Promise<{ document: Document; text: string } | undefined> {
    const document = server.documents.get(uri);
    const game = document && gameAt(document.parsed, offset)?.model;
    if (!document || !game) return void tell(server, MessageType.Warning, NO_GAME);
    const result = await withProgress(server, document, token, title, async (ask, signal) => {
      const made = await work(ask, game);
      return signal.aborted ? undefined : made;
    });
    const guesses = guessesIn(document.parsed, document.statementAt(offset));
    const withGuesses = (text = ''): string =>
      [text, ...guesses.map((guess) => `This rests on a guess: ${guess}.`)].join(' ').trim();
    if (typeof result === 'string') return void tell(server, MessageType.Warning, withGuesses(result));
    if (result && withGuesses(result.notice)) void tell(server, MessageType.Info, withGuesses(result.notice));
    return result && { document, text: result.text };
  }

  async function exportAs(
    place: Place,
    format: ExportFormat | CircuitFormat,
    token: CancellationToken,
  ): Promise<void> {
    const title = stemOf(place.uri);
    const result = await run(place, token, `Exporting as ${format}`, (ask, game) =>
      format === 'aiger' || format === 'verilog'
        ? circuitText(ask, game, format)
        : exportText(server, ask, game, format, title),
    );
    if (!result) return;
    // Other clients get a file, and the language is its extension.
    const extension = { aiger: 'aag', verilog: 'v' }[format as string] ?? format;
    const language = server.hasOwnClient ? (languageNamed(format)?.id ?? 'plaintext') : extension;
    await openText(server, result.document, language, result.text);
  }

  connection.onRequest(ExportRequest, ({ format, ...place }, token) => exportAs(place, format, token));
  for (const [request, command, title, work] of [
    [ControllerRequest, SHOW_CONTROLLER, 'Synthesizing a controller', controllerText],
    [CounterStrategyRequest, SHOW_COUNTER_STRATEGY, 'Synthesizing a counter-strategy', counterStrategyText],
  ] as const) {
    connection.onRequest(
      request,
      async (place, token) => (await run(place, token, title, work))?.text ?? null,
    );
    if (server.hasOwnClient) continue;
    server.commands.set(command, async (uri: string, token, [offset = 0]) => {
      const result = await run({ uri, offset: Number(offset) }, token, title, work);
      if (result) await openText(server, result.document, 'hoa', result.text);
    });
  }

  // Our own client has commands of these names, with a menu and the preview.
  if (server.hasOwnClient) return;
  server.commands.set(EXPORT, async (uri: string, token, [offset = 0, given]) => {
    const formats = Object.keys({ ...CIRCUIT_FORMATS, ...EXPORT_FORMATS }) as (
      ExportFormat | CircuitFormat
    )[];
    const items = formats.map((title) => ({ title }));
    const name = given ?? (await connection.window.showInformationMessage('Export as', ...items))?.title;
    const format = formats.find((each) => each === name);
    if (format) await exportAs({ uri, offset: Number(offset) }, format, token);
  });
}

const NO_CONTROLLER = 'The specification is unrealizable, so it has no controller.';

async function controllerText(ask: Ask, game: Model): Promise<Result> {
  const verdict = await ask('realizability', game);
  if (verdict.kind === 'stopped') return `Synthesis stopped: ${verdict.reason}.`;
  const outcome = await ask('controller', game);
  if (outcome.kind === 'stopped')
    return `No controller as HOA: ${describeMissingMachine(outcome, 'Export…, then aiger or verilog')}.`;
  return outcome.value ? { text: `${outcome.value}\n` } : NO_CONTROLLER;
}

async function circuitText(ask: Ask, game: Model, format: CircuitFormat): Promise<Result> {
  if (valueOf(await ask('realizability', game))?.isRealizable === false) return NO_CONTROLLER;
  const outcome = await ask('circuit', { game, format });
  if (outcome.kind === 'stopped') return `Synthesis stopped: ${outcome.reason}.`;
  if (outcome.value.player !== 'system') return NO_CONTROLLER;
  return {
    text: `${outcome.value.text}\n`,
    notice: `Exported: ${describeCircuit(outcome.value).join('; ')}.`,
  };
}

async function counterStrategyText(ask: Ask, game: Model): Promise<Result> {
  const verdict = await ask('realizability', game);
  if (verdict.kind === 'stopped') return `Synthesis stopped: ${verdict.reason}.`;
  if (verdict.value.isRealizable) return 'The specification is realizable, so it has no counter-strategy.';
  const conflict = valueOf(await ask('conflict', game));
  const outcome = await ask('counterStrategy', conflict ? withGuarantees(game, conflict.indices) : game);
  return outcome.kind === 'stopped'
    ? `Synthesis stopped: ${outcome.reason}.`
    : { text: `${outcome.value}\n` };
}

/** For slugs, what is not GR(1) is approximated at the least n that is found realizable. */
async function exportText(
  { settings }: Server,
  ask: Ask,
  game: Model,
  format: ExportFormat,
  title: string,
): Promise<Result> {
  const quickly = analysisAllowance(settings);
  let n: number | undefined;
  if (
    WRITERS[format].takes === 'gr1' &&
    !(await askGr1Verdict((name, input) => ask(name, input, quickly), game)).isGr1
  ) {
    const isRealizable = valueOf(await ask('realizability', game))?.isRealizable;
    n =
      (isRealizable ? valueOf(await ask('leastPrecisions', game))?.[0]?.n : undefined) ?? settings.precision;
  }
  const outcome = await ask('exported', { game, format, n, title });
  if (outcome.kind === 'stopped') return `Exporting stopped: ${outcome.reason}.`;
  return outcome.value
    ? { text: outcome.value.text, notice: outcome.value.notes.join(' ') }
    : 'The specification is not GR(1).';
}
