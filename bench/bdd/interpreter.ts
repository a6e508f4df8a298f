// Runs a program from standard input on our BDDs. It prints the seconds taken and the nodes of the last result.
import { readFileSync } from 'node:fs';
import { type Bdd, BddManager, FALSE } from '../../server/src/boolean/bdd';
import { sizeOf } from '../../server/src/boolean/functions';
import { OPERATIONS } from './programs';

const program = readFileSync(0, 'utf8').trim().split(' ').map(Number);
const start = performance.now();
const bdd = new BddManager();
const registers: Bdd[] = [FALSE];
const variables: number[][] = [];
let [last, nextCollection] = [FALSE, 1 << 19];
for (let at = 0; at < program.length; at += 5) {
  const [operation, target] = [OPERATIONS[program[at]], program[at + 1]];
  const [f, g, h] = program.slice(at + 2, at + 5).map((operand) => registers[operand >> 1] ^ (operand & 1));
  if (operation === 'variable') last = bdd.variable(variables.push([program[at + 2]]) - 1);
  else if (operation === 'sift') bdd.reorder(registers, variables);
  else last = bdd[operation](f, g, h);
  registers[target] = last;
  if (bdd.nodeCount >= nextCollection) {
    bdd.collect(registers);
    nextCollection = Math.max(nextCollection, 3 * bdd.nodeCount);
  }
}
console.log((performance.now() - start) / 1000, sizeOf(bdd, [last]));
