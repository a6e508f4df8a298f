import { LIMITS } from '../../base/limits';
import type { Ask } from '../analyst';
import type { Offer, Plan } from '../offer';
import type { Outcome } from '../question';
import { subjectAt } from '../subject';
import type { Approximation } from './approximation';
import { type Choice, goalName, NAMED_TARGETS, usualChoice } from './choice';
import { choiceFor, claimedOrigin } from './origin';
import type { Printed } from './result';
import { type Destination, goesBelow, placed, requestAt, type Site } from './site';
import { describeRefusal } from './wording';

/** Commands of our client, which take a document's URI and an offset in it. */
export const APPROXIMATE = 'omegaLasso.approximate';
export const CHOOSE_PRECISION = 'omegaLasso.choosePrecision';
export const SMALLEST = 'omegaLasso.smallestApproximation';

function planFrom(outcome: Outcome<Approximation>, use: (result: Printed) => Plan): Plan {
  if (outcome.kind === 'stopped')
    return { kind: 'refusal', reason: `Approximating stopped: ${outcome.reason}.` };
  const { value } = outcome;
  return value.kind === 'automaton' ? use(value) : { kind: 'refusal', reason: describeRefusal(value) };
}

export async function approximationPlan(
  ask: Ask,
  site: Site,
  choice: Choice,
  destination: Destination = 'here',
): Promise<Plan> {
  const outcome = await ask('approximation', { ...requestAt(site), choice });
  return planFrom(outcome, (result) => placed(site, result, choice, destination));
}

function placingTitle(site: Site, name: string): string {
  return goesBelow(site) ? `Insert the ${name} below` : `Replace with the ${name}`;
}

function openingTitle(name: string): string {
  return `Open the ${name} as a new .hoa file`;
}

function commandOffer({ statement }: Site, title: string, command: string): Offer {
  return { title, command, arguments: [statement.body.start] };
}

/** "Approximate…" and "Smallest approximation…". */
export function dialogOffers(site: Site): Offer[] {
  return [
    commandOffer(site, 'Approximate…', APPROXIMATE),
    commandOffer(site, 'Smallest approximation…', SMALLEST),
  ];
}

export function notGr1Offers(site: Site, n: number): Offer[] {
  const { direction } = choiceFor(site.document, site.statement, n);
  const choices = NAMED_TARGETS.map((target) => usualChoice(target, direction, n));
  return [
    ...choices.map((choice): Offer => ({
      title: placingTitle(site, goalName(choice)),
      isPreferred: choice.target === 'gr1',
      plan: (ask) => approximationPlan(ask, site, choice),
    })),
    {
      title: openingTitle(goalName(choices[0])),
      plan: (ask) => approximationPlan(ask, site, choices[0], 'file'),
    },
    commandOffer(site, 'Choose another n…', CHOOSE_PRECISION),
    ...dialogOffers(site),
  ];
}

/** For a property that is GR(1). If it is an approximation, it keeps its language and so its claim. */
export function exactOffers(site: Site): Offer[] {
  const { document, statement, settings } = site;
  const choice = usualChoice('gr1', 'under', 1);
  const isClaimed = typeof claimedOrigin(document, statement) === 'object';
  const plan = (destination: Destination) => async (ask: Ask) => {
    const outcome = await ask('approximation', {
      ...requestAt(site),
      subject: subjectAt(document, statement.body),
      choice,
    });
    return planFrom(outcome, (result) => {
      if (!isClaimed) return placed(site, result, choice, destination);
      const exact = statement.automaton?.precision?.value.kind === 'exact';
      return placed(
        site,
        { ...result, exact },
        choiceFor(document, statement, settings.precision),
        destination,
      );
    });
  };
  const name = 'exact GR(1) automaton';
  return [
    { title: placingTitle(site, name), isPreferred: true, plan: plan('here') },
    { title: openingTitle(name), plan: plan('file') },
  ];
}

export function regenerationOffer(site: Site, n?: number): Offer {
  const claimed = choiceFor(site.document, site.statement, site.settings.precision);
  const choice = { ...claimed, n: n ?? claimed.n };
  const title = n === undefined ? 'Regenerate the automaton' : `Regenerate for n=${n}`;
  return { title, plan: (ask) => approximationPlan(ask, site, choice) };
}

/** For an automaton that says what it approximates: the original back, or another n. */
export function claimOffers(site: Site): Offer[] {
  const { document, statement } = site;
  const origin = claimedOrigin(document, statement);
  if (typeof origin !== 'object') return [];
  const offers: Offer[] = [];
  if (!origin.statement && (document.language === 'ltl' || origin.kind === 'automaton')) {
    const { start, end } = origin.kind === 'specification' ? statement : statement.body;
    offers.push({ title: `Restore the ${origin.kind}`, edits: [{ start, end, text: origin.text }] });
  }
  const precision = statement.automaton?.precision?.value;
  if (precision?.kind === 'exact') return offers;
  const { n } = choiceFor(document, statement, site.settings.precision);
  const neighbours = [n + 1, n - 1].filter((other) => other >= 1 && other <= LIMITS.precision);
  return [
    ...offers,
    ...neighbours.map((other) => regenerationOffer(site, other)),
    commandOffer(site, 'Choose another n…', CHOOSE_PRECISION),
  ];
}
