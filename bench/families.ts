// Formulas that grow with k: the largest k that each tool translates in time.
import { translate, translators } from './measure';

const SECONDS = 5;
const upTo = (k, part) => Array.from({ length: k }, (_, at) => part(at + 1));
const atoms = (k) => upTo(k, (at) => `p${at}`);
const DOUBLING = [4, 8, 12, 16, 24, 32, 64, 128, 256];
const from = (least) => upTo(20, (at) => least + at - 1);

const FAMILIES = {
  'p1 U (p2 U …)': [DOUBLING, (k) => atoms(k).reduceRight((right, left) => `${left} U (${right})`)],
  '(p1 U p2) U …': [from(6), (k) => atoms(k).reduce((left, right) => `(${left}) U ${right}`)],
  'Streett pairs': [from(2), (k) => upTo(k, (at) => `(GF a${at} -> GF b${at})`).join(' & ')],
  'GF(a <-> X…X b)': [from(6), (k) => `GF(a <-> ${'X '.repeat(k)}b)`],
  'GF p1 & GF p2 & …': [DOUBLING, (k) => upTo(k, (at) => `GF p${at}`).join(' & ')],
  'G(r1 -> F g1) & …': [from(3), (k) => upTo(k, (at) => `G(r${at} -> F g${at})`).join(' & ')],
};

export async function families() {
  const rows = [];
  for (const [family, [sizes, formula]] of Object.entries(FAMILIES)) {
    for (const [tool, command] of Object.entries(translators())) {
      let row = { family, tool };
      for (const k of sizes) {
        const result = translate(command, `${formula(k)}\n`, SECONDS);
        row = result
          ? { family, tool, k, states: result.states, ms: Math.round(result.milliseconds) }
          : { ...row, 'stops at': k };
        if (!result) break;
      }
      rows.push(row);
    }
  }
  console.table(rows);
}
