import { type Condition, setsOf } from '../../automata/acceptance';
import { BudgetExceeded } from '../../base/budget';
import { type Bdd, type BddManager, FALSE, not, TRUE } from '../../boolean/bdd';
import type { Arena } from './arena';
import { acceptsAll, decisiveSets, isDeep, restricted } from './objective';
import type { Rules } from './rules';

/** The system wins by an escape, or by staying safe in a play that meets the condition. Its sets are kept BDDs of moves. */
export interface Game {
  readonly rules: Rules;
  readonly condition: Condition;
}

/** A node of the Zielonka tree: the system wins by progress, or by staying in the region and meeting the condition. */
export interface Subgame {
  readonly condition: Condition;
  readonly region: Bdd;
  /** The moves that win at once, as the rules offer them. */
  readonly progress: Bdd;
  /** The moves that the system may take without progress. */
  readonly allowed: Bdd;
  /** Of those, the ones that no enclosing node waits for. */
  readonly idle: Bdd;
}

/** States from which the system reaches `earlier` ones, or else wins the subgame if there is one. */
export type OnRing = (states: Bdd, earlier: Bdd, subgame?: Subgame) => void;

const DEEPEST = 400;

export function wholeGame({ condition }: Game, region: Bdd): Subgame {
  return { condition, region, progress: FALSE, allowed: TRUE, idle: TRUE };
}

export function rootsOf({ condition, region, progress, allowed, idle }: Subgame): Bdd[] {
  return [region, progress, allowed, idle, ...setsOf(condition)];
}

/** The states from which the system wins, of a set that no safe move leaves but an escape. Once `isHopeless` holds of a superset, that is returned. */
export function winningStates(game: Game, isHopeless?: (states: Bdd) => boolean, within = TRUE): Bdd {
  return game.rules.arena.keep(new Fixpoints(game.rules).winning(wholeGame(game, within), isHopeless));
}

/**
 * Emerson-Lei games by nested fixpoints along the Zielonka tree (Hausmann, Lehaut and Piterman, 2024). On a
 * GR(1) condition they are the three of Piterman, Pnueli and Sa'ar (2006). Each node first removes what is
 * won or lost anyway, and drops the sets that the rest cannot meet, so most of the tree is never visited.
 */
export class Fixpoints {
  private readonly arena: Arena;
  private readonly bdd: BddManager;
  private depth = 0;

  constructor(private readonly rules: Rules) {
    this.arena = rules.arena;
    this.bdd = rules.arena.bdd;
  }

  winning(subgame: Subgame, isHopeless?: (states: Bdd) => boolean): Bdd {
    if (subgame.region === FALSE) return FALSE;
    if (++this.depth > DEEPEST)
      throw new BudgetExceeded('size', `the limit of ${DEEPEST} nested fixpoints was reached`);
    const states = this.arena.holding(
      () => rootsOf(subgame),
      () => (acceptsAll(subgame.condition) ? this.greatest(subgame, isHopeless) : this.least(subgame)),
    );
    this.depth--;
    return states;
  }

  /** The subgame in which meeting `goal` is progress too. */
  pursuing(subgame: Subgame, goal: Bdd): Subgame {
    const { bdd } = this;
    const progress = this.withProgress(subgame, subgame.region, goal);
    const idle = bdd.and(subgame.idle, not(goal));
    return { ...subgame, progress, idle, condition: restricted(bdd, subgame.condition, idle) };
  }

  /** The condition, less the sets that no play in the region meets. Where it is shallow, finding them costs more than it saves. */
  pruned({ condition, region, idle }: Subgame): Condition {
    const { bdd, rules } = this;
    if (!isDeep(condition)) return condition;
    const staying = rules.into(region);
    return restricted(bdd, condition, bdd.andAll([staying, region, idle, not(rules.escape)]));
  }

  /** For a condition that rejects a play which meets all its sets. */
  least(subgame: Subgame, onRing?: OnRing): Bdd {
    const { arena, bdd, rules } = this;
    const { region } = subgame;
    let [reached, progress] = [FALSE, subgame.progress];
    let avoided: Bdd[] = [];
    const add = (states: Bdd, inner?: Subgame): void => {
      const earlier = reached;
      reached = bdd.or(reached, states);
      if (onRing)
        arena.holding(
          () => [states, earlier],
          () => onRing(states, earlier, inner),
        );
      if (reached !== region) progress = this.withProgress(subgame, reached, TRUE);
      arena.tidy();
    };
    const attract = (): void => {
      while (reached !== region) {
        const states = bdd.and(region, rules.force(progress));
        if (bdd.implies(states, reached)) return;
        add(states);
      }
    };
    const rest = (): Subgame => ({ ...subgame, progress, region: bdd.and(region, not(reached)) });
    const gains = (inner: Subgame): boolean =>
      arena.holding(
        () => rootsOf(inner),
        () => {
          const states = this.winning(inner);
          if (states !== FALSE) add(states, inner);
          return states !== FALSE;
        },
      );

    return arena.holding(
      () => [reached, progress, ...avoided],
      () => {
        attract();
        if (reached === region) return reached;
        const left = rest();
        const condition = arena.holding(
          () => [left.region],
          () => this.pruned(left),
        );
        if (acceptsAll(condition)) {
          gains({ ...left, condition });
          return reached;
        }
        avoided = decisiveSets(bdd, condition);
        for (let turn = 0, unchanged = 0; unchanged < avoided.length && reached !== region; turn++) {
          const others = not(avoided[turn % avoided.length]);
          const [allowed, idle] = [bdd.and(subgame.allowed, others), bdd.and(subgame.idle, others)];
          if (gains({ ...rest(), allowed, idle, condition: restricted(bdd, condition, idle) })) {
            attract();
            unchanged = 0;
          } else unchanged++;
        }
        return reached;
      },
    );
  }

  private greatest(subgame: Subgame, isHopeless: (states: Bdd) => boolean = () => false): Bdd {
    const { arena, bdd, rules } = this;
    const staySafe = (start: Bdd): Bdd =>
      arena.fixpoint(start, (states) =>
        states === FALSE || isHopeless(states)
          ? states
          : bdd.and(states, rules.force(this.withProgress(subgame, states, TRUE))),
      );
    let region = staySafe(subgame.region);
    let goals: Bdd[] = [];
    if (region === FALSE || isHopeless(region)) return region;
    return arena.holding(
      () => [region, ...goals],
      () => {
        const condition = this.pruned({ ...subgame, region });
        if (!acceptsAll(condition)) return this.winning({ ...subgame, region, condition });
        goals = decisiveSets(bdd, condition);
        for (
          let turn = 0, unchanged = 0;
          unchanged < goals.length && region !== FALSE && !isHopeless(region);
          turn++
        ) {
          const smaller = this.winning(
            this.pursuing({ ...subgame, region, condition }, goals[turn % goals.length]),
          );
          unchanged = smaller === region ? unchanged + 1 : 0;
          if (unchanged === 0) region = staySafe(smaller);
        }
        return region;
      },
    );
  }

  /** The progress, and the allowed ones of `moves` that lead into `states`. */
  private withProgress({ progress, allowed }: Subgame, states: Bdd, moves: Bdd): Bdd {
    const { bdd, rules } = this;
    const entering = rules.into(states);
    return bdd.or(progress, rules.offer(bdd.and(entering, bdd.and(allowed, moves))));
  }
}
