import { claimOffers, dialogOffers, exactOffers, notGr1Offers } from '../../analysis/approximations/offers';
import type { Site } from '../../analysis/approximations/site';
import type { Scene } from '../../analysis/diagnostics/finding';
import type { Offer } from '../../analysis/offer';
import { valueOf } from '../../analysis/question';
import { realizablePrecision } from '../../analysis/specification/standing';
import { subjectAt } from '../../analysis/subject';
import type { Server } from '../server';

/** The actions that any statement has, wherever the cursor is in it and even if its diagnostic is turned off. */
export function approximationActions(server: Server): void {
  server.offers.push((document, span, scene) => {
    const statement = document.statementAt(span.start);
    if (!statement?.isValid) return [];
    const site = { document: document.parsed, statement, settings: scene.settings };
    const offers = [...claimOffers(site), ...verdictOffers(site, scene), ...dialogOffers(site)];
    return offers.map((offer) => ({ ...offer, isPreferred: undefined }));
  });
}

function verdictOffers(site: Site, scene: Scene): Offer[] {
  const { document, statement, settings } = site;
  const { lookUp } = scene;
  if (document.kind !== 'list' || statement.automaton?.approximates) return [];
  const subject = subjectAt(document, statement.body);
  const facts = valueOf(lookUp('facts', subject));
  if (!facts) return [];
  if (facts.proof) return notGr1Offers(site, realizablePrecision(scene, statement) ?? settings.precision);
  return statement.automaton && valueOf(lookUp('shape', subject))?.gr1AsWritten ? [] : exactOffers(site);
}
