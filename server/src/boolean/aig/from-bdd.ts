import { type Bdd, type BddManager, FALSE, not, TRUE } from '../bdd';
import { cover } from '../cover';
import { restrict, sizeOf } from '../functions';
import { HIGH, inverted, LOW, type Wire } from './aig';
import type { AigBuilder } from './builder';

/** Beyond these sizes a function gets a multiplexer for each node, and nothing else is tried. */
const MOST_NODES_TO_FACTOR = 1500;
const MOST_CUBES = 200;

/** A function that holds on `on`, fails on `off`, and is free elsewhere. */
export interface PartialFunction {
  readonly on: Bdd;
  readonly off: Bdd;
}

/** One way to complete a partial function: its BDD, and how to make its gates. */
interface Completion {
  readonly function: Bdd;
  readonly build: (known: Map<Bdd, Wire>) => Wire;
}

/** Turns BDDs into gates. It remembers BDDs, so nothing may be collected unless `roots` survive. */
export class GateMaker {
  private readonly known = new Map<Bdd, Wire>([[FALSE, LOW]]);

  /** `wireOf` gets the BDD of a variable. */
  constructor(
    private readonly bdd: BddManager,
    private readonly builder: AigBuilder,
    private readonly wireOf: (variable: Bdd) => Wire,
  ) {}

  roots(): Iterable<Bdd> {
    return this.known.keys();
  }

  exactly(f: Bdd): Wire {
    return this.multiplexers(f, this.known);
  }

  /** The completion that adds the fewest gates to those made so far. */
  cheapest({ on, off }: PartialFunction): { function: Bdd; wire: Wire } {
    const { bdd, builder } = this;
    if (on === FALSE) return { function: FALSE, wire: LOW };
    if (off === FALSE) return { function: TRUE, wire: HIGH };
    const [smallest] = [restrict(bdd, on, bdd.or(on, off)), on, not(off)]
      .map((f) => ({ f, size: sizeOf(bdd, [f]) }))
      .sort((a, b) => a.size - b.size);
    const completions: Completion[] = [
      { function: smallest.f, build: (known) => this.multiplexers(smallest.f, known) },
    ];
    if (smallest.size <= MOST_NODES_TO_FACTOR && sizeOf(bdd, [on, off]) <= 10 * MOST_NODES_TO_FACTOR)
      completions.push(...this.sumOfProducts(on, off, 0), ...this.sumOfProducts(off, on, 1));
    const costs = completions.map(({ build }) =>
      completions.length > 1 ? builder.costOf(() => build(new Map())) : 0,
    );
    const best = completions[costs.indexOf(Math.min(...costs))];
    const wire = best.build(this.known);
    if (!this.known.has(best.function & ~1)) this.known.set(best.function & ~1, wire ^ (best.function & 1));
    return { function: best.function, wire };
  }

  /** What is new goes into `made`. */
  private multiplexers(f: Bdd, made: Map<Bdd, Wire>): Wire {
    const { bdd, builder } = this;
    const node = f & ~1;
    let wire = this.known.get(node) ?? made.get(node);
    if (wire === undefined) {
      bdd.budget.tick(4);
      const [low, high] = [bdd.low(node), bdd.high(node)];
      const select = this.wireOf(bdd.variable(bdd.top(node)));
      const [otherwise, then] = [this.multiplexers(low, made), this.multiplexers(high, made)];
      // Where one branch implies the other, two gates do the work of three.
      if (isImplied(bdd, low, high)) wire = builder.or(otherwise, builder.and(select, then));
      else if (isImplied(bdd, high, low)) wire = builder.or(then, builder.and(inverted(select), otherwise));
      else wire = builder.mux(select, then, otherwise);
      made.set(node, wire);
    }
    return wire ^ (f & 1);
  }

  private sumOfProducts(on: Bdd, off: Bdd, negation: 0 | 1): Completion[] {
    const { bdd } = this;
    const cubes = bdd.budget
      .attempt({ steps: 200 * MOST_NODES_TO_FACTOR }, () => cover(bdd, on, MOST_CUBES, not(off)))
      ?.map((cube) => cube.map(({ variable, value }) => bdd.variable(variable) ^ Number(!value)));
    if (!cubes) return [];
    // Two variables can have one wire, and then one cube may absorb another.
    const wires = cubes.map((cube) => [
      ...new Set(cube.map((literal) => this.wireOf(literal & ~1) ^ (literal & 1))),
    ]);
    const absorbs = (first: number, second: number): boolean =>
      wires[first].every((wire) => wires[second].includes(wire));
    const needed = wires.filter(
      (_, at) =>
        !wires.some((_, other) => other !== at && absorbs(other, at) && (other < at || !absorbs(at, other))),
    );
    return [
      {
        function: bdd.orAll(cubes.map((cube) => bdd.andAll(cube))) ^ negation,
        build: () => factored(this.builder, needed) ^ negation,
      },
    ];
  }
}

/** Whether `f` implies `g`, as far as a short look shows. It makes no nodes. */
function isImplied(bdd: BddManager, f: Bdd, g: Bdd): boolean {
  let steps = 200;
  const holds = (left: Bdd, right: Bdd): boolean => {
    if (left === FALSE || right === TRUE || left === right) return true;
    if (left === TRUE || right === FALSE || left === not(right) || steps-- <= 0) return false;
    const top = Math.min(bdd.top(left), bdd.top(right));
    return [false, true].every((value) => holds(bdd.branch(left, top, value), bdd.branch(right, top, value)));
  };
  return holds(f, g);
}

/** Divides by the commonest literal, and then by all the cubes that share its quotient (Brayton and McMullen, 1982). */
function factored(builder: AigBuilder, cubes: readonly (readonly Wire[])[]): Wire {
  if (cubes.some(({ length }) => length === 0)) return HIGH;
  const counts = new Map<Wire, number>();
  for (const literal of cubes.flat()) counts.set(literal, (counts.get(literal) ?? 0) + 1);
  const [literal, count] = [...counts].reduce((best, each) => (each[1] > best[1] ? each : best), [LOW, 0]);
  if (count <= 1) return builder.any(cubes.map((cube) => builder.all(cube)));
  const having = cubes.filter((cube) => cube.includes(literal));
  const common = having[0].filter((each) => having.every((cube) => cube.includes(each)));
  const kernel = having.map((cube) => cube.filter((each) => !common.includes(each)));
  const keyOf = (cube: readonly Wire[]): string => cube.toSorted((a, b) => a - b).join();
  const keys = new Set(cubes.map(keyOf));
  const quotient = cubes
    .filter((cube) => kernel[0].every((each) => cube.includes(each)))
    .map((cube) => cube.filter((each) => !kernel[0].includes(each)))
    .filter((rest) => kernel.every((cube) => keys.has(keyOf([...rest, ...cube]))));
  const divided = new Set(quotient.flatMap((rest) => kernel.map((cube) => keyOf([...rest, ...cube]))));
  return builder.or(
    builder.and(factored(builder, quotient), factored(builder, kernel)),
    factored(
      builder,
      cubes.filter((cube) => !divided.has(keyOf(cube))),
    ),
  );
}
