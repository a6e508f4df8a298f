import { BudgetExceeded } from '../../base/budget';
import { type Bdd, type BddManager, FALSE, not, TRUE } from '../../boolean/bdd';
import type { Arena } from './arena';
import { Fixpoints, rootsOf, type Subgame, wholeGame } from './fixpoints';
import { acceptsAll, decisiveSets } from './objective';
import type { LatchFunction } from './preimage';
import { Rules } from './rules';
import { type GamesWith, type SolvedGame, solveGame } from './solve';
import { type GameInTurns, type Turn, turnsOf, wonByTurns } from './turns';

/** A winning strategy as a relation. Each state that it reaches has a move for each input, under Moore semantics with the same outputs. */
export interface Strategy {
  readonly arena: Arena;
  /** The game's latches, and then the strategy's own memory. All start false. */
  readonly latches: readonly LatchFunction[];
  readonly moves: Bdd;
  /** After one of these moves, nothing more is asked of the system. */
  readonly excused: Bdd;
  /** The sets of moves that it works towards in turn, each with the states in which it does. */
  readonly goals: readonly { readonly moves: Bdd; readonly states: Bdd }[];
  /** It may break a guarantee in order to make an assumption fail. */
  readonly maySabotage: boolean;
  /** Unless it is empty, the moves depend on the `selector`, which the owner of the strategy sets. */
  readonly turns: readonly Turn[];
  /** In binary, the lowest bit first: 0 if no turn is wanted, or else the one granted longest ago, counted from 1. */
  readonly selector: readonly Bdd[];
}

/** The search for a strategy that breaks no guarantee may take this many steps, or as many as the verdict did. */
const HONEST_EFFORT = 3_000_000;

/** The strategy breaks a guarantee to make an assumption fail only if no other way is found. All its BDDs are kept. */
export function strategyOf(games: GamesWith<SolvedGame | GameInTurns>): Strategy {
  const { arena, presumed, assumed, aftermath, main, sabotage } = games;
  const { bdd } = arena;
  const excuses = sabotage.rules.escape;
  const honest =
    main.rules.escape === excuses
      ? main
      : arena.budget.attempt({ steps: Math.max(HONEST_EFFORT, bdd.work) }, () =>
          ('pairs' in main ? wonByTurns : solveGame)({
            condition: main.condition,
            rules: new Rules(arena, main.rules.safety, excuses),
          }),
        );
  const first = honest && arena.holdsInitially(honest.region) ? honest : main;
  const hasAftermath = aftermath.rules.safety.length > 0;
  const builder = new StrategyBuilder(arena);
  const isSabotaging = first.rules.escape === excuses ? FALSE : builder.memoryBit('sabotage');
  const isAfter = hasAftermath ? builder.memoryBit('aftermath') : FALSE;
  const kept = arena.keep(bdd.and(presumed, assumed));

  const play = (game: SolvedGame | GameInTurns, phase: Bdd): void => {
    const orderly = builder.movesFor(game, arena.keep(phase));
    const either = bdd.or(orderly, game.rules.escape);
    const isMealy = arena.form.semantics === 'mealy';
    const winning = isMealy ? either : bdd.forall(either, arena.inputs);
    const preferred = isMealy ? orderly : bdd.and(winning, bdd.exists(orderly, arena.inputs));
    moves = arena.keep(
      bdd.ite(phase, bdd.ite(bdd.exists(preferred, arena.outputs), preferred, winning), moves),
    );
  };
  let moves = FALSE;
  play(first, bdd.and(not(isSabotaging), not(isAfter)));
  if (isSabotaging !== FALSE) {
    play(sabotage, bdd.and(isSabotaging, not(isAfter)));
    builder.update(isSabotaging, first.rules.escape, TRUE);
  }
  if (hasAftermath) {
    play(aftermath, isAfter);
    builder.update(isAfter, not(assumed), TRUE);
  }
  return {
    arena,
    moves,
    latches: [...arena.latches, ...builder.latches],
    excused: not(hasAftermath ? presumed : kept),
    goals: builder.goals,
    maySabotage: isSabotaging !== FALSE,
    turns: builder.turns,
    selector: builder.selector,
  };
}

/** Follows the fixpoints through the winning states. Each node with several goals has a counter, which nodes of one depth share. */
class StrategyBuilder {
  readonly goals: Strategy['goals'][number][] = [];
  turns: readonly Turn[] = [];
  selector: readonly Bdd[] = [];
  /** The safe moves of the present game that are no escape. */
  private orderly = TRUE;
  private readonly bits = new Map<string, Bdd>();
  private readonly next = new Map<Bdd, Bdd>();
  private readonly bdd: BddManager;

  constructor(private readonly arena: Arena) {
    this.bdd = arena.bdd;
  }

  get latches(): LatchFunction[] {
    return [...this.next].map(([variable, next]) => ({ variable, next }));
  }

  memoryBit(name: string): Bdd {
    if (!this.bits.has(name)) {
      const variable = this.arena.spare.at(this.bits.size);
      if (variable === undefined)
        throw new BudgetExceeded(
          'size',
          `the limit of ${this.bits.size} bits for a strategy's own memory was reached`,
        );
      this.bits.set(name, variable);
      this.next.set(variable, variable);
    }
    return this.bits.get(name)!;
  }

  update(bit: Bdd, moves: Bdd, value: Bdd): void {
    this.next.set(bit, this.arena.keep(this.bdd.ite(moves, value, this.next.get(bit)!)));
  }

  /** The moves that win without an escape. The result is not kept. */
  movesFor(game: SolvedGame | GameInTurns, phase: Bdd): Bdd {
    const { escape, safety } = game.rules;
    this.orderly = this.arena.keep(this.arena.conjoin([not(escape), ...safety]));
    if ('pairs' in game) return this.inTurns(game, phase);
    return this.within(game.rules, wholeGame(game, game.region), FALSE, phase, 0);
  }

  private inTurns(game: GameInTurns, phase: Bdd): Bdd {
    const { arena, bdd } = this;
    const turns = (this.turns = turnsOf(game));
    const width = Math.ceil(Math.log2(turns.length + 1));
    this.selector = Array.from({ length: width }, (_, bit) => this.memoryBit(`selector ${bit}`));
    for (const bit of this.selector) this.next.delete(bit);
    const idle = game.rules.into(game.region);
    return turns.reduce(
      (moves, turn, at) => {
        const isSelected = hasValue(bdd, this.selector, at + 1);
        this.goals.push({ moves: turn.grant, states: arena.keep(bdd.and(phase, isSelected)) });
        return bdd.ite(isSelected, bdd.andAll([this.orderly, turn.wanted, turn.moves]), moves);
      },
      bdd.andAll([hasValue(bdd, this.selector, 0), this.orderly, idle]),
    );
  }

  /** All of the region is won. `best` has the moves that make progress, and `context` says when this node is in charge. */
  private within(rules: Rules, given: Subgame, best: Bdd, context: Bdd, depth: number): Bdd {
    const { arena, bdd } = this;
    const fixpoints = new Fixpoints(rules);
    let moves = FALSE;
    let goals: Bdd[] = [];
    /** From the states `where`: the best moves, or if there is none, those of `wanted` that lead into `states`. */
    const orElse = (where: Bdd, states: Bdd, wanted: Bdd): Bdd => {
      const entering = rules.into(states);
      // The conjuncts that rule out the most come first.
      const others = [this.orderly, not(given.progress), given.allowed, wanted, entering];
      return bdd.or(
        bdd.and(where, best),
        others.reduce((all, each) => bdd.and(all, each), where),
      );
    };
    const include = (
      where: Bdd,
      inner: Subgame | undefined,
      states: Bdd,
      wanted: Bdd,
      innerDepth: number,
    ): void =>
      arena.holding(
        () => [where, ...(inner ? rootsOf(inner) : [])],
        () => {
          const options = orElse(where, states, wanted);
          const chosen = inner
            ? this.within(rules, inner, options, bdd.and(context, where), innerDepth)
            : options;
          moves = bdd.or(moves, bdd.and(where, chosen));
        },
      );

    return arena.holding(
      () => [moves, best, context, ...goals, ...rootsOf(given)],
      () => {
        const subgame = { ...given, condition: fixpoints.pruned(given) };
        if (!acceptsAll(subgame.condition)) {
          fixpoints.least(subgame, (states, earlier, inner) =>
            include(
              bdd.and(states, not(earlier)),
              inner && { ...inner, region: states },
              earlier,
              TRUE,
              depth,
            ),
          );
          return moves;
        }
        goals = decisiveSets(bdd, subgame.condition);
        if (goals.length === 0) return orElse(subgame.region, subgame.region, TRUE);
        const counter = Array.from({ length: Math.ceil(Math.log2(goals.length)) }, (_, bit) =>
          this.memoryBit(`${depth} ${bit}`),
        );
        const is = (value: number): Bdd => hasValue(bdd, counter, value);
        goals.forEach((goal, turn) => {
          const inner = fixpoints.pursuing(subgame, goal);
          // Another node may leave any value in the counter, so the last goal takes all that the others do not.
          const where =
            turn < goals.length - 1 ? is(turn) : not(bdd.orAll(goals.slice(1).map((_, other) => is(other))));
          const active = bdd.and(context, where);
          counter.forEach((variable, bit) =>
            this.update(variable, bdd.and(active, goal), digit((turn + 1) % goals.length, bit)),
          );
          if (depth === 0) this.goals.push({ moves: arena.keep(goal), states: arena.keep(active) });
          include(where, inner, subgame.region, goal, depth + 1);
        });
        return moves;
      },
    );
  }
}

function digit(value: number, bit: number): Bdd {
  return (value >> bit) & 1 ? TRUE : FALSE;
}

function hasValue(bdd: BddManager, bits: readonly Bdd[], value: number): Bdd {
  return bdd.andAll(bits.map((variable, bit) => bdd.xor(variable, not(digit(value, bit)))));
}
