import type { Ask } from '../../analysis/analyst';
import { goalName, usualChoice } from '../../analysis/approximations/choice';
import { choiceFor, claimedOrigin } from '../../analysis/approximations/origin';
import { requestAt, type Site } from '../../analysis/approximations/site';
import {
  describeDifference,
  describeFlaw,
  describePrecision,
  usualLongest,
} from '../../analysis/approximations/wording';
import type { Facts } from '../../analysis/properties/facts';
import {
  className,
  describeAutomaton,
  describeProof,
  describeSize,
  NOT_GR1_REASON,
} from '../../analysis/properties/wording';
import { type Stopped, valueOf } from '../../analysis/question';
import { subjectAt } from '../../analysis/subject';
import type { Lasso } from '../../ltl/lasso';
import { printLasso } from '../../syntax/lasso';
import { code, plain } from '../markdown';

function showLasso(lasso: Lasso): string {
  return code(printLasso(lasso));
}

export function describeStop({ resource, reason }: Stopped): string {
  return resource === 'cancelled' ? 'still being analysed' : `unknown: ${plain(reason)}`;
}

/** The paragraphs on a whole formula or automaton. */
export async function describeStatement(ask: Ask, site: Site): Promise<string[]> {
  const { document, statement } = site;
  const subject = subjectAt(document, statement.body);
  const [shapeOutcome, outcome, claim] = await Promise.all([
    ask('shape', subject),
    ask('facts', subject),
    describeClaim(ask, site),
  ]);
  const shape = valueOf(shapeOutcome);
  const facts = valueOf(outcome);
  const isPart = document.kind === 'specification';
  const byParts =
    !facts && !isPart && shape?.canJudgeByParts ? valueOf(await ask('verdictByParts', subject)) : undefined;
  const proof = (facts ?? byParts)?.proof;
  const verdict = isPart
    ? verdictOnPart(facts)
    : verdictOnWhole(facts?.classes.gr1 ?? byParts?.isGr1, shape?.gr1AsWritten);
  const lines = [
    shape?.automaton && `As written: ${describeAutomaton(shape.automaton)}`,
    outcome.kind === 'stopped' && `States, colors and class: ${describeStop(outcome)}`,
    facts && `Deterministic parity automaton: ${describeSize(facts)}`,
    facts && `Class: ${className(facts)}`,
    facts && !facts.classes[isPart ? 'buchi' : 'gr1'] && (await describeApproximation(ask, site)),
  ];
  const kind = isPart
    ? statement.role === 'assume'
      ? 'Assumption'
      : 'Guarantee'
    : statement.formula
      ? 'Formula'
      : 'Automaton';
  return [
    `**${kind}**${verdict && `: ${verdict}`}`,
    ...claim,
    bulleted(lines),
    ...(proof && !isPart ? [`${NOT_GR1_REASON}. It`, bulleted(describeProof(proof, showLasso))] : []),
  ];
}

function bulleted(lines: readonly (string | false | undefined)[]): string {
  return lines.flatMap((line) => (line ? [`- ${line}`] : [])).join('\n');
}

function verdictOnWhole(isGr1: boolean | undefined, gr1AsWritten: boolean | undefined): string {
  if (gr1AsWritten) return 'GR(1) as written';
  if (isGr1 === undefined) return '';
  return isGr1 ? 'GR(1) after an exact rewrite' : 'not GR(1)';
}

function verdictOnPart(facts: Facts | undefined): string {
  if (!facts) return '';
  return facts.classes.buchi
    ? 'fits GR(1), since a deterministic Büchi automaton recognizes it'
    : 'no deterministic Büchi automaton recognizes it';
}

async function describeApproximation(ask: Ask, site: Site): Promise<string | undefined> {
  const { document, statement, settings } = site;
  if (statement.automaton?.approximates) return undefined;
  const { target, direction, n } = choiceFor(document, statement, settings.precision);
  const choice = usualChoice(target, direction, n);
  const outcome = await ask('approximation', { ...requestAt(site), choice });
  if (outcome.kind === 'stopped') return `${goalName(choice)}: ${describeStop(outcome)}`;
  const { value } = outcome;
  if (value.kind !== 'automaton') return undefined;
  return `${goalName(choice)}: ${describeSize(value)}`;
}

/** What an inserted automaton approximates, and what it gave up. */
async function describeClaim(ask: Ask, { document, statement }: Site): Promise<string[]> {
  const origin = claimedOrigin(document, statement);
  if (typeof origin !== 'object') return [];
  const name =
    origin.kind === 'formula'
      ? code(origin.text)
      : `the ${origin.kind} ${origin.statement ? 'above' : 'in its header'}`;
  const precision = statement.automaton?.precision?.value;
  if (!precision) return [`It approximates ${name}.`];
  const claim =
    precision.kind === 'exact'
      ? `It is an exact rewrite of ${name}`
      : `It approximates ${name} from ${precision.kind === 'under' ? 'below' : 'above'}, and agrees with it on all lassos up to n=${precision.n}`;

  const pair = { original: origin.subject, candidate: subjectAt(document, statement.body) };
  const verdict = await ask('verdict', { ...pair, precision });
  if (verdict.kind === 'stopped') return [`${claim} (${describeStop(verdict)}).`];
  if (!verdict.value.holds) {
    const flaw = describeFlaw(verdict.value, precision, showLasso);
    return [
      `It says that it approximates ${name}, but it is **not** ${describePrecision(precision)}: it ${flaw}`,
    ];
  }
  if (precision.kind === 'exact') return [`${claim} (checked).`];
  const difference = await ask('difference', {
    ...pair,
    direction: precision.kind,
    longest: usualLongest(precision.n),
  });
  const loss =
    difference.kind === 'stopped'
      ? `what it gave up is ${describeStop(difference)}`
      : describeDifference(difference.value, precision.kind, showLasso);
  return [`${claim} (checked).`, loss[0].toUpperCase() + loss.slice(1)];
}
