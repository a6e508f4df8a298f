// Straight-line programs of BDD operations, so that two packages do exactly the same work.

/** Twice a register's number, plus one if it is negated. Register 0 holds false. */
type Operand = number;

export const OPERATIONS = ['variable', 'and', 'xor', 'ite', 'andExists', 'sift'] as const;

/** Five numbers for each instruction: the operation, the register for its result, and three operands. */
export type Program = readonly number[];

const [FALSE, TRUE] = [0, 1];
const upTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at);

class Assembler {
  readonly program: number[] = [];
  private registers = 1;

  fresh(): Operand {
    return 2 * this.registers++;
  }

  /** What `target` held is garbage afterwards. */
  emit(operation: (typeof OPERATIONS)[number], target: Operand, a = 0, b = 0, c = 0): Operand {
    this.program.push(OPERATIONS.indexOf(operation), target >> 1, a, b, c);
    return target & ~1;
  }

  variables(count: number): Operand[] {
    return upTo(count).map((index) => this.emit('variable', this.fresh(), index));
  }

  all(operands: readonly Operand[], target = this.fresh()): Operand {
    return operands.reduce((result, operand) => this.emit('and', target, result, operand), TRUE);
  }
}

/** Conjunctions alone, with large results. */
function queens(size: number): Program {
  const code = new Assembler();
  const squares = code.variables(size * size);
  const attacks = (a: number, b: number): boolean => {
    const [down, across] = [Math.floor(a / size) - Math.floor(b / size), (a % size) - (b % size)];
    return a !== b && (down === 0 || across === 0 || Math.abs(down) === Math.abs(across));
  };
  const rows = upTo(size).map((row) => {
    const placements = upTo(size).map((column) => {
      const place = row * size + column;
      return code.all([squares[place], ...squares.filter((_, at) => attacks(at, place)).map((x) => x ^ 1)]);
    });
    return code.all(placements.map((placement) => placement ^ 1)) ^ 1;
  });
  code.all(rows);
  return code.program;
}

/** Exclusive or and if-then-else. The last result is the product's middle bit. */
function multiplier(bits: number): Program {
  const code = new Assembler();
  const inputs = code.variables(2 * bits);
  const sum = upTo(bits).map(() => code.all([FALSE]));
  const [term, differs, carry] = [code.fresh(), code.fresh(), code.fresh()];
  for (const row of upTo(bits)) {
    code.all([FALSE], carry);
    for (const column of upTo(bits - row)) {
      const bit = sum[row + column];
      code.emit('and', term, inputs[row], inputs[bits + column]);
      code.emit('xor', differs, bit, term);
      code.emit('xor', bit, differs, carry);
      code.emit('ite', carry, differs, carry, term);
    }
  }
  code.all([sum[bits - 1]]);
  return code.program;
}

/** Relational products, as in a game: the configurations that a ring of cells can have after some steps of rule 30. */
function images(cells: number, steps: number): Program {
  const code = new Assembler();
  const variables = code.variables(2 * cells);
  const copies = [0, 1].map((side) => variables.filter((_, at) => at % 2 === side));
  const relations = copies.map((now, side) =>
    code.all(
      now.map((cell, at) => {
        const neither = code.all([cell ^ 1, now[(at + 1) % cells] ^ 1]);
        const next = code.emit('xor', code.fresh(), now[(at + cells - 1) % cells], neither ^ 1);
        return code.emit('xor', code.fresh(), next, copies[1 - side][at]) ^ 1;
      }),
    ),
  );
  const cubes = copies.map((copy) => code.all(copy));
  const reached = code.all([TRUE]);
  for (const step of upTo(steps))
    code.emit('andExists', reached, reached, relations[step % 2], cubes[step % 2]);
  return code.program;
}

/** Sifting of a function whose first order is the worst: two words are equal, and one lies wholly above the other. */
function sifting(bits: number): Program {
  const code = new Assembler();
  const variables = code.variables(2 * bits);
  const equal = code.all(
    upTo(bits).map((at) => code.emit('xor', code.fresh(), variables[at], variables[bits + at]) ^ 1),
  );
  code.emit('sift', equal);
  return code.program;
}

export const PROGRAMS: Readonly<Record<string, () => Program>> = {
  '11 queens': () => queens(11),
  'a 13-bit multiplier': () => multiplier(13),
  '8 images of 22 cells': () => images(22, 8),
  'sifting 15-bit equality': () => sifting(15),
};
