import type { Ask } from '../analysis/executor';
import { type Allowance, valueOf } from '../analysis/question';
import type { PrintedMachine } from '../analysis/specification/machines';
import type { Conflict } from '../analysis/specification/realizability';
import { describeStory } from '../analysis/specification/stories';
import { describeCircuit, describeMissingMachine } from '../analysis/specification/wording';
import type { SourceDocument } from '../languages/language';
import type { LocatedModel } from '../languages/models';
import { printFormula } from '../languages/notation';
import type { Model } from '../model/model';
import { type PackedFormula, unpackFormula } from '../model/packed';
import { withGuarantees } from '../synthesis/explain';

export interface EvidenceOptions {
  readonly conflict?: boolean;
  readonly controller?: boolean;
  readonly aiger?: boolean;
  readonly verilog?: boolean;
  readonly counterStrategy?: boolean;
  readonly counterCircuit?: boolean;
  readonly repair?: boolean;
  readonly verify?: boolean;
}

/** What `realize` gives beside a verdict. */
export interface Evidence {
  /** To print, under this key of the JSON object. */
  readonly machine?: { readonly key: string; readonly text: string };
  readonly conflict?: Conflict;
  readonly story?: string;
  /** It is null if none was found. */
  readonly repair?: string | null;
  /** It is null if the check did not end. */
  readonly verified?: boolean | null;
  readonly remarks: readonly string[];
  /** Why something that was asked for is missing. */
  readonly failure?: string;
}

/** The search for a conflict only makes a counter-strategy smaller, so it gets no more time than this. */
const CONFLICT_MILLISECONDS = 4000;

export async function evidenceFor(game: Model, ask: Ask, options: EvidenceOptions): Promise<Evidence> {
  const format = options.aiger ? 'aiger' : options.verilog ? 'verilog' : undefined;
  if (options.controller) {
    const outcome = await ask('controller', game);
    if (outcome.kind === 'stopped')
      return {
        remarks: [],
        failure: `no controller: ${describeMissingMachine(outcome, '--aiger or --verilog')}`,
      };
    return checked(
      game,
      { player: 'system', format: 'hoa', text: outcome.value! },
      'controller',
      ask,
      options,
    );
  }
  if (!format && !options.verify) return { remarks: [] };
  const outcome = await ask('circuit', { game, format: format ?? 'aiger' });
  if (outcome.kind === 'stopped') return { remarks: [], failure: `no circuit: ${outcome.reason}` };
  const evidence = await checked(game, { ...outcome.value, format: format ?? 'aiger' }, format, ask, options);
  return { ...evidence, remarks: [...describeCircuit(outcome.value), ...evidence.remarks] };
}

export async function evidenceAgainst(
  document: SourceDocument,
  located: LocatedModel,
  ask: Ask,
  options: EvidenceOptions,
  briefly: (most?: number) => Allowance,
): Promise<Evidence> {
  const { model: game } = located;
  const { repair, verify } = options;
  const counterStrategy = options.counterStrategy || options.counterCircuit;
  if (!options.conflict && !counterStrategy && !repair && !verify) return { remarks: [] };
  const isAlone = options.conflict && !counterStrategy && !repair && !verify;
  const conflict = valueOf(
    await ask('conflict', game, isAlone ? {} : briefly(options.conflict ? Infinity : CONFLICT_MILLISECONDS)),
  );
  if (isAlone) return { conflict, remarks: [] };
  const indices = conflict?.indices ?? [...game.statements.keys()];
  const narrowed = withGuarantees(game, indices);
  const machine =
    counterStrategy || verify ? await counterEvidence(game, narrowed, ask, options) : { remarks: [] };
  const story = counterStrategy || repair ? valueOf(await ask('story', narrowed, briefly())) : undefined;
  const assumption = repair ? valueOf(await ask('repair', { game, indices, story })) : undefined;
  return {
    ...machine,
    conflict,
    story: story && describeStory(story, document, withGuarantees(located, indices).statements),
    repair: repair ? ((assumption && printAssumption(document, assumption)) ?? null) : undefined,
  };
}

async function counterEvidence(
  game: Model,
  narrowed: Model,
  ask: Ask,
  options: EvidenceOptions,
): Promise<Evidence> {
  const player = 'environment';
  if (options.counterStrategy) {
    const outcome = await ask('counterStrategy', narrowed);
    if (outcome.kind === 'stopped')
      return {
        remarks: [],
        failure: `no counter-strategy: ${describeMissingMachine(outcome, '--counter-circuit')}`,
      };
    return checked(game, { player, format: 'hoa', text: outcome.value! }, 'counterStrategy', ask, options);
  }
  const format = options.verilog ? 'verilog' : 'aiger';
  const outcome = await ask('circuit', { game: narrowed, format });
  if (outcome.kind === 'stopped') return { remarks: [], failure: `no counter-strategy: ${outcome.reason}` };
  return checked(
    game,
    { player, format, text: outcome.value.text },
    options.counterCircuit ? 'counterCircuit' : undefined,
    ask,
    options,
  );
}

/** Without a `key`, the machine is only checked. One that fails its check is never printed. */
async function checked(
  game: Model,
  printed: PrintedMachine,
  key: string | undefined,
  ask: Ask,
  { verify }: EvidenceOptions,
): Promise<Evidence> {
  const { player, format, text } = printed;
  const machine = key === undefined ? undefined : { key, text };
  if (!verify) return { machine, remarks: [] };
  const name = player === 'environment' ? 'counter-strategy' : format === 'hoa' ? 'controller' : 'circuit';
  const outcome = await ask('machineFault', { game, player, format, text });
  if (outcome.kind === 'stopped')
    return { machine, remarks: [], verified: null, failure: `not verified: ${outcome.reason}` };
  if (outcome.value !== null)
    return {
      remarks: [],
      verified: false,
      failure: `error: the ${name} failed its check, since ${outcome.value}. This is a fault of Omega Lasso`,
    };
  const result = player === 'system' ? 'meets' : 'violates';
  return {
    machine,
    verified: true,
    remarks: [`verified: every run of the ${name} ${result} the specification as written`],
  };
}

function printAssumption(document: SourceDocument, assumption: PackedFormula): string {
  const formula = unpackFormula(assumption);
  return document.language.assuming(document, formula)?.text ?? printFormula(formula);
}
