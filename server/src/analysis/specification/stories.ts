import type { SourceDocument, SourceStatement } from '../../languages/language';
import { counted, locator, oneLine } from '../../languages/text';
import type { Model } from '../../model/model';
import { type PackedFormula, packFormula } from '../../model/packed';
import { valueText } from '../../model/variables';
import { withGuarantees } from '../../synthesis/explain';
import { routesOf } from '../../synthesis/routes';
import type { Fact } from '../../synthesis/unrealizable/facts';
import { repairOf } from '../../synthesis/unrealizable/repair';
import { type Story, storyOf } from '../../synthesis/unrealizable/story';
import type { Context } from '../question';
import { withWinner } from './solved';

const MOST_FACTS = 5;
const MOST_LINES = 3;
const LONGEST_NAME = 60;

/** Of an unrealizable game that has been cut down to its conflict. */
export function story(conflict: Model, { budget }: Context): Story | undefined {
  return withWinner(conflict, budget, ({ circuit }, { routes }) =>
    storyOf(routes.specification, circuit, budget),
  );
}

interface RepairRequest {
  readonly game: Model;
  /** Of the guarantees that conflict. */
  readonly indices: readonly number[];
  readonly story?: Story;
}

export function repair(
  { game, indices, story: told }: RepairRequest,
  { budget }: Context,
): PackedFormula | undefined {
  const routes = routesOf(game, budget);
  const assumption = repairOf(routes, withGuarantees(routes.specification, indices), told);
  return assumption && packFormula(assumption);
}

/** `statements` are those of the game that the story is about. */
export function describeStory(
  told: Story,
  { text }: SourceDocument,
  statements: readonly SourceStatement[],
): string {
  const locate = locator(text);
  const lineOf = (offset: number): number => locate(offset).line;
  const line = lineOf(statements[told.broken].start);
  const others = [
    ...new Set(
      statements
        .filter(({ role, isImplicit }) => role === 'guarantee' && !isImplicit)
        .map(({ start }) => lineOf(start)),
    ),
  ].filter((other) => other !== line);
  const rest =
    others.length > MOST_LINES
      ? `the ${others.length} others`
      : `${others.length > 1 ? 'lines' : 'line'} ${listed(others.map(String))}`;
  const proviso = others.length > 0 ? ` while ${rest} ${others.length > 1 ? 'hold' : 'holds'}` : '';
  const [environment, system] = [told.environment, told.system].map(describeFacts);
  if (!told.isProven)
    return `in one play${environment && ` the environment ${environment}, and`} line ${line} fails${proviso}`;
  const outcome = `line ${line} ${told.isRecurrence ? 'can never hold again' : 'cannot hold'}${proviso}`;
  if (!environment) return `whatever the environment does, ${outcome}`;
  return `${system && `if the system ${system}, `}the environment ${environment}; then ${outcome}`;
}

/** Facts about the same steps share their verb. */
function describeFacts(all: readonly Fact[]): string {
  const changes = ({ kind, variable }: Fact): boolean =>
    kind === 'recurs' &&
    all.filter((other) => other.kind === kind && other.variable.name === variable.name).length > 1;
  const changing = [...new Set(all.filter(changes).map(nameOf))];
  const facts = all.filter((fact) => !changes(fact));
  const groups = new Map<string, Fact[]>();
  for (const fact of facts.toSorted((a, b) => a.step - b.step).slice(0, MOST_FACTS)) {
    const key = `${fact.kind} ${fact.step} ${fact.kind !== 'from' && !fact.variable.domain}`;
    groups.set(key, [...(groups.get(key) ?? []), fact]);
  }
  const phrases = [...groups.values()].map((group) => {
    const [{ kind, step, variable: first }] = group;
    const values = group.map((fact) => {
      const { variable, value } = fact;
      const state = variable.domain
        ? `${kind === 'from' ? 'at' : 'to'} ${valueText(variable, value)}`
        : value[0]
          ? 'on'
          : 'off';
      return `${nameOf(fact)} ${state}`;
    });
    if (kind === 'from') return `keeps ${listed(values)}${step > 0 ? ` from step ${step + 1} on` : ''}`;
    return `${first.domain ? 'sets' : 'turns'} ${listed(values)} ${kind === 'at' ? `in step ${step + 1}` : 'again and again'}`;
  });
  if (changing.length > 0) phrases.push(`changes ${listed(changing.slice(0, MOST_FACTS))} again and again`);
  return listed(
    facts.length > MOST_FACTS
      ? [...phrases, `makes ${counted(facts.length - MOST_FACTS, 'more move')}`]
      : phrases,
    ', and ',
  );
}

function nameOf({ variable }: Fact): string {
  return `\`${oneLine(variable.name, LONGEST_NAME)}\``;
}

function listed(items: readonly string[], last = ' and '): string {
  return items.length > 1 ? items.slice(0, -1).join(', ') + last + items.at(-1) : (items[0] ?? '');
}
