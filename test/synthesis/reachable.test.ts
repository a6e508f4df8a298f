import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Budget } from '../../server/src/base/budget';
import { FALSE, TRUE } from '../../server/src/boolean/bdd';
import { winningStates } from '../../server/src/synthesis/game/fixpoints';
import { hasGreedyPlay } from '../../server/src/synthesis/game/greedy-play';
import { decidingFlags, reachableStates } from '../../server/src/synthesis/game/reachable';
import { Rules } from '../../server/src/synthesis/game/rules';
import { upToMainGame } from '../../server/src/synthesis/game/solve';
import { seeded } from '../support/generators';
import { gameMachine, systemWins } from './explicit-game';
import { gameForms } from './random-forms';
import { isRealizableExplicitly, routesIn, specifications } from './specifications';

/** Whether the search found a smaller set of states. The verdict within it must be the expected one. */
function assertSolvedWithin(form, isRealizable, bddNodes) {
  const { arena, main, sabotage } = upToMainGame(form, new Budget({ bddNodes }));
  const turns = reachableStates(
    main.rules,
    sabotage.rules.escape,
    decidingFlags(main),
    new Budget({ bddNodes }),
  );
  let turn = turns.next();
  while (!turn.done) turn = turns.next();
  if (!turn.value) return false;
  const reachable = arena.keep(turn.value());
  const region = winningStates(main, undefined, reachable);
  assert.equal(arena.holdsInitially(region), isRealizable);
  const everywhere = winningStates(main);
  assert.equal(region, arena.bdd.and(reachable, everywhere));
  return true;
}

test('a game within its reachable states has the same winners, also when memory is short', () => {
  let smaller = 0;
  const ofForms = fc.property(gameForms, fc.constantFrom(256, undefined), (form, bddNodes) => {
    smaller += Number(assertSolvedWithin(form, systemWins(form, gameMachine(form)), bddNodes));
  });
  fc.assert(ofForms, seeded(200));
  const ofTexts = fc.property(specifications, (text) => {
    const { specification, translations, finer } = routesIn(text);
    smaller += Number(assertSolvedWithin(translations.gameOf(finer), isRealizableExplicitly(specification)));
  });
  fc.assert(ofTexts, seeded(150));
  assert.ok(smaller > 100, `${smaller}`);
});

test('a greedy play is found only where some play exists, and mostly there', () => {
  const seen = { found: 0, missed: 0, none: 0 };
  const property = fc.property(gameForms, (form) => {
    const { arena, main } = upToMainGame(form, new Budget());
    const { safety } = main.rules;
    const isFound = hasGreedyPlay(arena, [TRUE, ...safety], main.condition);
    const together = { rules: new Rules(arena, safety, FALSE, true), condition: main.condition };
    const exists = arena.holdsInitially(winningStates(together));
    assert.ok(exists || !isFound);
    seen[isFound ? 'found' : exists ? 'missed' : 'none']++;
  });
  fc.assert(property, seeded(500));
  assert.ok(seen.found > 3 * seen.missed && seen.none > 5, JSON.stringify(seen));
});
