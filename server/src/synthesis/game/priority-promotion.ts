import type { Budget } from '../../base/budget';

export const EVEN = 0;
export const ODD = 1;
export type Player = typeof EVEN | typeof ODD;

/** It has a successor. EVEN wins a play if the highest priority that recurs is even. */
export interface Vertex {
  readonly owner: Player;
  readonly priority: number;
  readonly successors: number[];
}

export interface ParitySolution {
  readonly winners: Int8Array;
  /** A winning successor for each vertex that its owner wins. */
  readonly strategy: Int32Array;
}

const NONE = -1;
const SOLVED = 0x7fffffff;

/**
 * Priority promotion (Benerecetti, Dell'Erba and Mogavero, 2016). Unlike Zielonka's algorithm it needs no
 * recursion, which games with thousands of priorities would make too deep.
 */
export function solveParityGame(vertices: readonly Vertex[], budget: Budget): ParitySolution {
  const predecessors = vertices.map((): number[] => []);
  vertices.forEach(({ successors }, from) => successors.forEach((to) => predecessors[to].push(from)));
  const priorities = [...new Set(vertices.map(({ priority }) => priority))].sort((a, b) => b - a);
  const having = new Map(priorities.map((priority): [number, number[]] => [priority, []]));
  vertices.forEach(({ priority }, vertex) => having.get(priority)!.push(vertex));

  const winners = new Int8Array(vertices.length).fill(NONE);
  const strategy = new Int32Array(vertices.length).fill(NONE);
  /** The priority of each vertex's region. Those without one are the subgame that is left. */
  const regionOf = new Int32Array(vertices.length).fill(NONE);
  /** Highest first. */
  const regions: { readonly rank: number; readonly members: number[] }[] = [];

  function attract(members: number[], region: number, player: number): void {
    for (const member of members) regionOf[member] = region;
    for (const member of members) {
      for (const from of predecessors[member]) {
        if (regionOf[from] !== NONE) continue;
        const { owner, successors } = vertices[from];
        budget.tick();
        if (owner !== player && successors.some((to) => regionOf[to] === NONE)) continue;
        strategy[from] = owner === player ? member : NONE;
        regionOf[from] = region;
        members.push(from);
      }
    }
  }

  /** The lowest higher region that the opponent can leave to; SOLVED if none; NONE if play can drop lower. */
  function exitOf(members: readonly number[], region: number): number {
    let exit = SOLVED;
    budget.tick(members.length);
    for (const member of members) {
      const { owner, successors } = vertices[member];
      if (owner !== region % 2) {
        for (const to of successors) if (regionOf[to] !== region) exit = Math.min(exit, regionOf[to]);
      } else if (strategy[member] === NONE) {
        strategy[member] = successors.find((to) => regionOf[to] === region) ?? NONE;
        if (strategy[member] === NONE) return NONE;
      }
    }
    return exit;
  }

  function dissolveBelow(region: number): void {
    while (regions.length > 0 && priorities[regions.at(-1)!.rank] < region) {
      for (const member of regions.pop()!.members) regionOf[member] = strategy[member] = NONE;
    }
  }

  for (let rank = 0; rank < priorities.length; rank++) {
    let members = having.get(priorities[rank])!.filter((vertex) => regionOf[vertex] === NONE);
    budget.tick();
    while (members.length > 0) {
      const region = priorities[rank];
      attract(members, region, region % 2);
      const exit = exitOf(members, region);
      if (exit === NONE) {
        regions.push({ rank, members });
        break;
      }
      dissolveBelow(exit);
      if (exit === SOLVED) {
        attract(members, SOLVED, region % 2);
        for (const member of members) winners[member] = region % 2;
        rank = -1;
        break;
      }
      const higher = regions.pop()!;
      members = higher.members.concat(members);
      rank = higher.rank;
    }
  }
  return { winners, strategy };
}
