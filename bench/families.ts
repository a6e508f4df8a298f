// The scalable families of Spot's `genltl`, each at a size where `ltl2tgba` takes about a second.
import { execFileSync } from 'node:child_process';
import { isOnPath } from '../test/support/peers';
import { geometricMean } from './support/statistics';
import { translate, type Translated } from './support/translators';

const FAMILIES =
  `and-f and-fg and-gf ccj-alpha ccj-beta ccj-beta-prime eil-gsi fxg-or gf-equiv gf-equiv-xn gf-implies
  gf-implies-xn gh-q gh-r go-theta gxf-and kr-n kr-nlogn kv-psi ms-example ms-phi-h ms-phi-r ms-phi-s or-fg or-g or-gf
  pps-arbiter-standard pps-arbiter-strict r-left r-right rv-counter rv-counter-carry rv-counter-carry-linear
  rv-counter-linear sejk-f sejk-j sejk-k tv-f1 tv-f2 tv-g1 tv-g2 tv-uu u-left u-right`.split(/\s+/);

const [LONG_ENOUGH, LIMIT_FOR_SPOT, LIMIT_FOR_US] = [0.5, 4, 10];
/** Some families stay easy for Spot at every size. */
const LARGEST = 64;

/** The first size that takes Spot long enough, or else the last that it translates. */
function sized(family: string): { k: number; formula: string; spot: Translated } | undefined {
  let found;
  for (let k = 1; k <= LARGEST; k = k < 20 ? k + 1 : Math.ceil(1.25 * k)) {
    const formula = execFileSync('genltl', [`--${family}=${k}`], { encoding: 'utf8', maxBuffer: 1 << 28 });
    const spot = translate('ltl2tgba', formula, LIMIT_FOR_SPOT);
    if (!spot) break;
    found = { k, formula, spot };
    if (spot.seconds >= LONG_ENOUGH) break;
  }
  return found;
}

/** `filter` is a regular expression for the names of the families. */
export function families(filter = ''): void {
  if (!isOnPath('genltl')) return console.log('Skipped, since genltl is not on PATH.');
  const rows = FAMILIES.filter((family) => new RegExp(filter).test(family)).flatMap((family) => {
    const { k, formula, spot } = sized(family) ?? {};
    if (!formula || !spot) return [];
    const ours = translate('omega-lasso', formula, LIMIT_FOR_US);
    return { family, k, ours, spot };
  });
  const rounded = (seconds?: number): number | undefined => seconds && Number(seconds.toFixed(2));
  console.table(
    rows.map(({ family, k, ours, spot }) => ({
      family,
      k,
      'our s': rounded(ours?.seconds),
      "Spot's s": rounded(spot.seconds),
      'our states': ours?.states,
      "Spot's states": spot.states,
    })),
  );
  const ratios = (key: keyof Translated): number[] =>
    rows.flatMap(({ ours, spot }) => (ours ? ours[key] / spot[key] : []));
  console.log(
    `We translate ${ratios('states').length} of ${rows.length}. Geometric means of ours over Spot's:`,
    `time ${rounded(geometricMean(ratios('seconds')))}, states ${rounded(geometricMean(ratios('states')))}.`,
  );
}
