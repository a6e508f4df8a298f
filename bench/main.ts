// Runs every benchmark, or those named: `npm run bench -- translation competition:arbiter`.
import { cpus } from 'node:os';
import { approximation } from './approximation';
import { bdd } from './bdd/compare';
import { circuits } from './circuits';
import { competition } from './competition/compare';
import { gr1 } from './competition/gr1';
import { editor } from './editor';
import { families } from './families';
import { fixes } from './fixes';
import { minimization } from './minimization';
import { preview } from './preview';
import { reading } from './reading';
import { spectra } from './spectra';
import { translation } from './translation';
import { wide } from './wide';

const BENCHMARKS: Readonly<Record<string, (argument?: string) => void | Promise<void>>> = {
  bdd,
  translation,
  families,
  approximation,
  minimization,
  wide,
  competition,
  gr1,
  circuits,
  spectra,
  fixes,
  editor,
  preview,
  reading,
};

async function main(requests: readonly string[]): Promise<void> {
  const unknown = requests.find((request) => !Object.hasOwn(BENCHMARKS, request.split(':')[0]));
  if (unknown) {
    console.error(`no benchmark '${unknown}'; there are ${Object.keys(BENCHMARKS).join(', ')}`);
    process.exit(2);
  }
  console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}`);
  if (!process.env.OMEGA_LASSO_CORPUS)
    console.log('OMEGA_LASSO_CORPUS is not set: what needs it is left out.');
  for (const request of requests) {
    const [name, argument] = request.split(':');
    console.log(`\n${name}`);
    await BENCHMARKS[name](argument);
  }
}

void main(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS));
