import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Budget } from '../../server/src/base/budget';
import { evaluate } from '../../server/src/boolean/functions';
import { languageOf } from '../../server/src/languages/list';
import { printFormula } from '../../server/src/languages/ltl/print';
import { gamesOf } from '../../server/src/languages/models';
import { isolated } from '../../server/src/model/isolate';
import { wholeProperty } from '../../server/src/model/specification';
import { routesOf } from '../../server/src/synthesis/routes';
import { toParity } from '../../server/src/translation/translate';
import { formulas } from '../support/generators';
import { parseDocument } from '../support/reading';
import { systemWins } from './explicit-game';

export function gameIn(text) {
  const document = parseDocument(text, { language: languageOf(text) });
  const [site] = gamesOf(document);
  assert.ok(site, JSON.stringify(document.problems));
  return site.model;
}

export const routesIn = (text) => routesOf(gameIn(text), new Budget());
export const context = () => ({ budget: new Budget(), report() {} });
export const wholeAutomaton = (specification) =>
  toParity(...isolated(wholeProperty(specification), new Budget()));

/** For the explicit solver. `signalOf` gives the letter's name for each proposition. */
export const machineOfParity = ({ alphabet, edges }, signalOf = (name) => name) => ({
  start: 0,
  step(state, letter) {
    const edge = edges[state]?.find(({ guard }) =>
      evaluate(alphabet.bdd, guard, (at) => letter[signalOf(alphabet.names[at])]),
    );
    return edge ? { state: edge.to, priority: edge.color } : { state: -1, priority: 1 };
  },
});

export const meaningOf = (specification) => machineOfParity(wholeAutomaton(specification));

/** Realizability by brute force on the automaton of the whole. */
export const isRealizableExplicitly = (specification) => systemWins(specification, meaningOf(specification));

export const NAMES = ['i', 'j', 'o', 'p'];

// Shapes that specifications have, with the holes # for any literal, ? for an input and $ for an output.
const PATTERNS = `#; X #; X X(# | #); G(# | $); G(# -> X $); G(# & # -> X(# | $)); G($ <-> X #); G(? -> X X $); GF #; GF(# & X #); GF $; GF ?;
  FG #; FG(# -> X #); F #; G(? -> F $); G(# -> X(F # & (# W #))); # U #; # W #; GF ? -> GF $; GF # -> GF #; GF # <-> GF #;
  FG # -> FG #; G # -> G #; G # | F #; (G # & GF #) -> (G(# -> X #) & GF #); !(F # xor GF #); G(# -> G(# | #)); G(# & F # & G F #)`;

const patterned = fc
  .tuple(fc.constantFrom(...PATTERNS.split(/;\s+/)), fc.array(fc.nat(7), { minLength: 6, maxLength: 6 }))
  .map(([pattern, picks]) => {
    const left = [...picks];
    return pattern.replace(/[#?$]/g, (hole) => {
      const pick = left.pop();
      const name = hole === '#' ? NAMES[pick >> 1] : NAMES[(hole === '?' ? 0 : 2) + (pick >> 2)];
      return pick % 2 === 0 ? name : `!${name}`;
    });
  });
const bodies = fc.oneof(
  { weight: 4, arbitrary: patterned },
  { weight: 1, arbitrary: formulas(NAMES, 3).map(printFormula) },
);

/** Texts. */
export const specifications = fc
  .tuple(
    fc.constantFrom('mealy', 'moore'),
    fc.array(bodies, { maxLength: 2 }),
    fc.array(bodies, { minLength: 1, maxLength: 3 }),
  )
  .map(([semantics, assumptions, guarantees]) =>
    [
      `inputs i, j\noutputs o, p\nsemantics ${semantics}`,
      ...assumptions.map((body) => `assume ${body}`),
      ...guarantees.map((body) => `guarantee ${body}`),
    ].join('\n'),
  );

export const FAIR_ARBITER = `inputs  r0, r1, r2
outputs g0, g1, g2

guarantee G(!(g0 & g1) & !(g0 & g2) & !(g1 & g2))
guarantee G((g0 -> r0) & (g1 -> r1) & (g2 -> r2))
guarantee GF r0 -> GF g0
guarantee GF r1 -> GF g1  # as fair as the first
guarantee GF r2 -> GF g2
`;
