import type { Statement } from '../../syntax/document';
import type { TextEdit } from '../../syntax/problem';
import type { Approximated } from '../../synthesis/realize';
import type { Ask } from '../analyst';
import { type Choice, goalName, usualChoice } from '../approximations/choice';
import { approximationPlan, dialogOffers } from '../approximations/offers';
import type { Site } from '../approximations/site';
import type { Scene } from '../diagnostics/finding';
import type { Offer, Plan } from '../offer';
import { wholePlan } from './whole-fix';

/** Guarantees go from below and assumptions from above, so a controller for the result is one for the original. */
function soundChoice({ role }: Statement, n: number): Choice {
  return usualChoice('buchi', role === 'assume' ? 'over' : 'under', n);
}

/** The statement as it stands, whatever it says that it approximates. */
function siteAsWritten({ document, settings }: Scene, statement: Statement): Site {
  const automaton = statement.automaton && { ...statement.automaton, approximates: undefined };
  return { document, settings, statement: { ...statement, automaton } };
}

/** Approximates several statements in one edit. A result that is too large to read is put in place all the same. */
export async function jointPlan(ask: Ask, parts: readonly { site: Site; choice: Choice }[]): Promise<Plan> {
  const edits: TextEdit[] = [];
  for (const { site, choice } of parts) {
    const settings = { ...site.settings, largestInlineAutomaton: Infinity };
    const plan = await approximationPlan(ask, parts.length > 1 ? { ...site, settings } : site, choice);
    if (plan.kind !== 'edit' || parts.length === 1) return plan;
    edits.push(plan.edits[0]);
  }
  return { kind: 'edit', edits };
}

function statementsPlan(
  scene: Scene,
  statements: readonly Statement[],
  n: number,
): (ask: Ask) => Promise<Plan> {
  const parts = statements.map((statement) => ({
    site: siteAsWritten(scene, statement),
    choice: soundChoice(statement, n),
  }));
  return (ask) => jointPlan(ask, parts);
}

function allOf({ length }: readonly Statement[]): string {
  return length === 2 ? 'both' : `all ${length}`;
}

/** For statements that a deterministic Büchi automaton recognizes. */
export function exactOffer(scene: Scene, statements: readonly Statement[]): Offer {
  const title =
    statements.length === 1
      ? 'Replace with the exact Büchi automaton'
      : `Replace ${allOf(statements)} such statements with their exact Büchi automata`;
  return { title, plan: statementsPlan(scene, statements, 1) };
}

export function exactWholeOffer(scene: Scene): Offer {
  return {
    title: 'Replace the specification with the exact GR(1) automaton',
    plan: (ask) => wholePlan(ask, scene, 1),
  };
}

/** This statement, all that are to blame, or the whole. The preferred one is that which was found realizable. */
export function approximationOffers(
  scene: Scene,
  statement: Statement,
  blamed: readonly Statement[],
  realizable: readonly Approximated[],
): Offer[] {
  const [byStatement, asWhole] = (['statements', 'whole'] as const).map((route) => {
    const found = realizable.find((each) => each.route === route);
    const n = found?.n ?? realizable[0]?.n ?? scene.settings.precision;
    return { n, remark: found ? ', realizable' : '' };
  });
  const prefersWhole = realizable[0]?.route === 'whole';
  const isAlone = blamed.length === 1;
  const one: Offer = {
    title: `Replace with the ${goalName(soundChoice(statement, byStatement.n))}${isAlone ? byStatement.remark : ''}`,
    plan: statementsPlan(scene, [statement], byStatement.n),
    isPreferred: isAlone && !prefersWhole,
  };
  const all: Offer = {
    title: `Approximate ${allOf(blamed)} statements for n=${byStatement.n}${byStatement.remark}`,
    plan: statementsPlan(scene, blamed, byStatement.n),
    isPreferred: !prefersWhole,
  };
  const whole: Offer = {
    title: `Replace the specification with one 3-color automaton for n=${asWhole.n}${asWhole.remark}`,
    plan: (ask) => wholePlan(ask, scene, asWhole.n),
    isPreferred: prefersWhole,
  };
  const inParts = isAlone ? [one] : [all, one];
  const { document, settings } = scene;
  return [
    ...(prefersWhole ? [whole, ...inParts] : [...inParts, whole]),
    ...dialogOffers({ document, settings, statement }),
  ];
}
