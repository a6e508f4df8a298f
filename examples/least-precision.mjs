// Finds the least n at which a specification stays realizable as GR(1), and prints its controller in Verilog.
//
//   node examples/least-precision.mjs samples/arbiter.ltl
import { readFileSync } from 'node:fs';
import { approximate, classify, read, realize, verify } from 'omega-lasso';

const fileName = process.argv[2];
const { problems, items } = read(readFileSync(fileName, 'utf8'), { fileName });
for (const { line, severity, message } of problems)
  console.error(`${fileName}:${line}: ${severity}: ${message}`);
const [original] = items;
if (!original) process.exit(1);
console.log(`${fileName}: ${(await classify(original)).verdict}`);

for (let n = 1; n <= 10; n++) {
  const approximation = await approximate(original, { n });
  if (approximation.verdict !== 'approximated') throw new Error(approximation.reason);
  const [candidate] = read(approximation.text).items;
  const check = await verify(original, candidate, { n });
  const game = await realize(candidate, { controller: 'verilog' });
  console.log(`n=${n}: the claim ${check.verdict}, and the result is ${game.verdict}`);
  if (game.verdict === 'realizable') {
    console.log(game.controller);
    break;
  }
}
