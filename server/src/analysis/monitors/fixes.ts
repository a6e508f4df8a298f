import type { SourceDocument, SourceStatement } from '../../languages/language';
import { gamesOf, reread } from '../../languages/models';
import type { Monitor } from '../../languages/monitor-records';
import type { TextEdit } from '../../languages/problem';
import { counted, withLineEndings } from '../../languages/text';
import { packFormula } from '../../model/packed';
import type { Analysis } from '../diagnostics/finding';
import type { Ask } from '../executor';
import type { Plan } from '../offer';
import { type LookUp, settle } from '../open-questions';
import { valueOf } from '../question';
import { lookUpGame } from '../specification/look-ups';

/** A monitor grows with n, and past this nobody would read it. */
const LARGEST_PRECISION = 32;

export interface Rewriting {
  readonly edits: readonly TextEdit[];
  readonly result: SourceDocument;
  readonly exact: boolean;
  readonly states: number;
}

export function extensionsOf({ statements }: SourceDocument): SourceStatement[] {
  return statements.filter(({ isExtension, isValid }) => isExtension && isValid);
}

/** The guarantees that an assumed justice would excuse. */
export function lastingGuarantees({ statements }: SourceDocument): SourceStatement[] {
  return statements.filter(({ role, scope }) => role === 'guarantee' && !scope);
}

const rewritings = new WeakMap<SourceDocument, Map<string, Rewriting | string>>();

/** The text with monitors in the place of these statements, or why there is none. It is `undefined` while answers are awaited. */
export function rewriting(
  lookUp: LookUp,
  document: SourceDocument,
  statements: readonly SourceStatement[],
  n: number,
): Rewriting | string | undefined {
  const known = rewritings.get(document) ?? rewritings.set(document, new Map()).get(document)!;
  const key = `${n} ${statements.map(({ start }) => start)}`;
  if (known.has(key)) return known.get(key);
  const records = document.language.monitors!;
  const requests = statements.map((statement) => {
    const { conjuncts, takesPremise } = records.abstracted(document, statement);
    const direction = statement.role === 'assume' ? 'over' : 'under';
    const isAlone =
      lastingGuarantees(document).every((other) => other === statement) && direction === 'under';
    return {
      statement,
      direction,
      outcomes: conjuncts.map((conjunct) =>
        lookUp('monitor', {
          formula: packFormula(conjunct),
          direction,
          n,
          takesPremise: takesPremise && isAlone,
        }),
      ),
    };
  });
  const outcomes = requests.flatMap((request) => request.outcomes);
  if (outcomes.includes(undefined)) return undefined;
  const failure = outcomes.find((outcome) => outcome!.kind === 'stopped');
  if (failure?.kind === 'stopped') return `No monitor was made: ${failure.reason}.`;

  const taken = new Set<string>();
  const isExact = (some: typeof outcomes): boolean => some.every((outcome) => valueOf(outcome)!.exact);
  const monitorsIn = (some: typeof outcomes): Monitor[] => some.map((outcome) => valueOf(outcome)!.monitor);
  const edits = withLineEndings(
    document.text,
    requests.flatMap(({ statement, direction, outcomes: own }) =>
      records.write(
        document,
        statement,
        monitorsIn(own),
        isExact(own) ? 'exact' : `${direction} ${n}`,
        taken,
      ),
    ),
  );
  const result = reread(document, edits);
  const faultsIn = ({ problems, records: all }: SourceDocument): number =>
    problems.filter(({ severity }) => severity === 'error').length +
    all.filter(({ fault, place }) => fault ?? !place).length;
  const isWhole =
    faultsIn(result) <= faultsIn(document) &&
    result.records.length === document.records.length + statements.length;
  const states = monitorsIn(outcomes).reduce((sum, { edges }) => sum + edges.length, 0);
  return known
    .set(
      key,
      isWhole
        ? { edits, result, exact: isExact(outcomes), states }
        : 'A monitor cannot be written in this place of the file.',
    )
    .get(key);
}

/**
 * The least n at which the text with monitors for all of its LTL is found realizable. It is `null` if there is none,
 * and `undefined` while answers are awaited. A larger n never loses a controller, so n is doubled and then bisected.
 */
export function realizableMonitors(analysis: Analysis): number | null | undefined {
  const { document, lookUp } = analysis;
  const [game] = gamesOf(document);
  const original = game && lookUpGame(analysis, 'realizability', game.model);
  if (!game || valueOf(original)?.isRealizable === false) return null;
  if (!original) return undefined;
  let [lost, won]: [number, number?] = [0];
  for (let n = 1; lost + 1 !== won; n = won ? (lost + won) >> 1 : 2 * n) {
    const made = n <= LARGEST_PRECISION ? rewriting(lookUp, document, extensionsOf(document), n) : '';
    const outcome =
      typeof made === 'object' ? lookUpGame(analysis, 'realizability', gamesOf(made.result)[0].model) : made;
    if (outcome === undefined) return undefined;
    if (typeof outcome === 'string' || outcome.kind === 'stopped') return won ?? null;
    if (outcome.value.isRealizable) won = n;
    else lost = n;
  }
  return won;
}

export async function monitorPlan(
  ask: Ask,
  document: SourceDocument,
  statements: readonly SourceStatement[],
  n: number,
): Promise<Exclude<Plan, { kind: 'open' }>> {
  const made = (await settle(ask, (lookUp) => rewriting(lookUp, document, statements, n)))!;
  if (typeof made === 'string') return { kind: 'refusal', reason: made };
  return {
    kind: 'edit',
    edits: made.edits.map((edit) => ({ ...edit, isVerbatim: true })),
    replaced: statements.map(({ body }) => body),
    detail: counted(made.states, 'state'),
  };
}
