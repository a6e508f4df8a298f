import { LIMITS } from '../../../base/limits';
import { recurse, type Recursive } from '../../../base/recursion';
import { allOf, anyOf, equivalence, negation, NO, shifter, YES } from '../../../ltl/constructors';
import {
  atom,
  binary,
  type BinaryOperator,
  type Formula,
  interner,
  unary,
  type UnaryOperator,
} from '../../../ltl/formula';
import { constantOf, integerConstant, negative } from '../../../model/arithmetic';
import { problem, type Span } from '../../problem';
import { limitMessage, Refusal } from '../../reading';
import { counted, excerpt, oneLine, textOf } from '../../text';
import type { File } from '../files';
import {
  type Declaration,
  type Expression,
  type Name,
  type Parameter,
  type Type,
  withoutGroups,
} from '../syntax/tree';
import type { Binding, Names } from './names';
import {
  applied,
  asCondition,
  asConstant,
  asInteger,
  element,
  equality,
  Fault,
  mismatch,
  type Operand,
  reduced,
} from './operations';
import {
  constantsOf,
  type Content,
  countOf,
  type Domain,
  HOLDS,
  KIND_NAMES,
  mapFormulas,
  number,
  shapeOf,
  type Storage,
  storageFor,
  symbol,
  truth,
  type Value,
} from './values';

/** The values of the parameters and of a pattern's variables. */
export type Locals = ReadonlyMap<Binding['declaration'], Value>;

/** A variable that nobody declared, with the lines that define it. */
export interface Generated {
  readonly storage: Storage;
  readonly initial: Formula;
  readonly step: Formula;
  /** The declaration that first needed it. */
  readonly owner: Span;
}

const LONGEST_NAME = 30;
const DEEPEST_MACRO = 200;
const DEEPEST_ARRAY = 20;

/** Gives expressions their values, as formulas over the bits of the variables. */
export class Evaluator {
  readonly generated: Generated[] = [];
  readonly shifted = shifter();
  /** The declaration of the document that is being worked out. */
  owner: Span = { start: 0, end: 0 };
  private readonly storages = new Map<Declaration, Storage>();
  private readonly macros = new Map<Declaration, Value | Domain | Fault | undefined>();
  private readonly memories = new Map<Formula, Formula>();
  private readonly intern = interner();
  private readonly taken = new Set<string>();
  private readonly calls = new Set<Declaration>();
  private steps: number;

  constructor(
    readonly names: Names,
    private readonly root: File,
  ) {
    this.steps = LIMITS.expansionSteps + root.reading.text.length;
  }

  value(expression: Expression, locals: Locals = new Map()): Value {
    return recurse(this.valueOf(expression, locals));
  }

  constant(expression: Expression, locals: Locals = new Map()): number {
    return asConstant({ content: this.value(expression, locals), at: expression });
  }

  bindingOf(name: Name): Binding {
    const use = this.names.uses.get(name);
    if (use && use.binding.declaration.kind !== 'broken') return use.binding;
    const isOurs = use || this.root.tokens.some(({ start, end }) => start === name.start && end === name.end);
    throw new Fault(name, 'undeclared-name', isOurs ? '' : `${excerpt(name.text)} is not declared`);
  }

  domainOf(type: Type, locals: Locals = new Map()): Domain {
    const sizes = type.sizes.map((size) => {
      const count = this.constant(size, locals);
      if (count < 1)
        throw new Fault(size, 'evaluation', `an array has at least one element, and this is ${count}`);
      return count;
    });
    if (type.kind === 'boolean') return { scalar: 'boolean', sizes };
    if (type.kind === 'enumeration') {
      const twice = type.values.find(
        ({ text }, at) => type.values.findIndex((other) => other.text === text) < at,
      );
      if (twice) throw new Fault(twice, 'duplicate-name', `${excerpt(twice.text)} is listed twice`);
      return { scalar: type.values.map(({ text }) => text), sizes };
    }
    if (type.kind === 'range') {
      const [least, most] = [type.least, type.most].map((end) => this.constant(end, locals));
      if (least < 0)
        throw new Fault(type.least, 'evaluation', `a range cannot be negative, and this is ${least}`);
      if (least > most) throw new Fault(type, 'evaluation', `the range from ${least} to ${most} is empty`);
      return { scalar: { least, most }, sizes };
    }
    const binding = this.bindingOf(type.name);
    const { declaration } = binding;
    if (declaration.kind !== 'type')
      throw new Fault(type.name, 'type', `${excerpt(type.name.text)} is no type`);
    const alias = this.once(binding, type.name, () => this.domainOf(declaration.type)) as Domain;
    return { scalar: alias.scalar, sizes: [...sizes, ...alias.sizes] };
  }

  storageOf(declaration: Declaration & { readonly name: Name; readonly type: Type }): Storage {
    if (!this.storages.has(declaration)) {
      const binding = this.names.uses.get(declaration.name)!.binding;
      const domain = this.once(binding, declaration.name, () => this.domainOf(declaration.type)) as Domain;
      this.storages.set(
        declaration,
        this.storage(
          declaration.name.text,
          domain,
          declaration,
          declaration.kind === 'variable' ? undefined : 'monitor',
        ),
      );
    }
    return this.storages.get(declaration)!;
  }

  /** A variable under a name that no other has, since no declared name holds a `.`, a `(` or a `#`. */
  generate(hint: string, domain: Domain, at: Span): Storage {
    let name = hint;
    for (let count = 2; this.taken.has(name); count++) name = `${hint}#${count}`;
    this.taken.add(name);
    return this.storage(name, domain, at, 'generated');
  }

  /** Each choice of values for the parameters, with the texts of those values. */
  instances(parameters: readonly Parameter[], outer: Locals): { locals: Locals; texts: string[] }[] {
    return parameters.reduce(
      (earlier, parameter) =>
        earlier.flatMap(({ locals, texts }) => {
          const domain = this.domainOf(parameter.type!, locals);
          if (domain.sizes.length > 0)
            throw new Fault(
              parameter.type!,
              'type',
              'only a single value can be ranged over, and this is an array',
            );
          this.spend(countOf(domain) * (1 + locals.size));
          return constantsOf(domain).map(({ content, text }) => ({
            locals: new Map([...locals, [parameter, { ...content, holds: 0 }]]),
            texts: [...texts, text],
          }));
        }),
      [{ locals: outer, texts: [] as string[] }],
    );
  }

  /** A fault in an imported file is shown where the document leads to it. */
  within<Result>({ file, name }: Binding, use: Name, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw this.relocated(error, file, name, use);
    }
  }

  spend(steps = 1): void {
    if ((this.steps -= steps) >= 0) return;
    throw new Refusal(
      problem(
        'limit',
        this.owner,
        `this expands to too much: ${limitMessage(LIMITS.expansionSteps, 'steps')}`,
      ),
    );
  }

  private relocated(error: unknown, file: File, name: Name, use: Name): unknown {
    const isForeign = error instanceof Fault && file !== this.names.uses.get(use)!.file;
    return isForeign
      ? new Fault(use, error.code, error.message && `in ${excerpt(name.text)}: ${error.message}`)
      : error;
  }

  private storage(
    name: string,
    domain: Domain,
    at: Span,
    origin: Storage['variables'][number]['origin'],
  ): Storage {
    const count = domain.sizes.reduce((all, size) => all * size, 1);
    if (
      count * Math.max(1, Math.log2(countOf(domain))) > LIMITS.propositions ||
      domain.sizes.length > DEEPEST_ARRAY
    )
      throw new Fault(
        at,
        'limit',
        `this variable is too large: ${limitMessage(LIMITS.propositions, 'propositions')}`,
      );
    this.spend(count * (Array.isArray(domain.scalar) ? countOf(domain) : 1));
    return storageFor(name, domain, origin);
  }

  /** A define or a type is worked out once, and so is its fault. */
  private once(binding: Binding, use: Name, work: () => Value | Domain): Value | Domain {
    const declaration = binding.declaration as Declaration;
    if (!this.macros.has(declaration)) {
      if (this.calls.size > DEEPEST_MACRO)
        throw new Fault(use, 'limit', limitMessage(DEEPEST_MACRO, 'definitions inside each other'));
      this.macros.set(declaration, undefined);
      this.calls.add(declaration);
      try {
        this.macros.set(declaration, work());
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        this.macros.set(declaration, error);
      } finally {
        this.calls.delete(declaration);
      }
    }
    const known = this.macros.get(declaration);
    if (!known) throw new Fault(use, 'evaluation', `${excerpt(use.text)} is defined by itself`);
    if (known instanceof Fault) throw this.relocated(known, binding.file, binding.name, use);
    return known;
  }

  private *valueOf(expression: Expression, locals: Locals): Recursive<Value> {
    this.spend();
    if (expression.kind === 'name') return this.named(expression.name, locals);
    if (expression.kind === 'quantifier') {
      const values: Value[] = [];
      for (const instance of this.instances([expression.binder], locals))
        values.push(yield this.valueOf(expression.args[0], instance.locals));
      const formulas = values.map((content) => asCondition({ content, at: expression.args[0] }));
      return { ...truth((expression.op === 'forall' ? allOf : anyOf)(formulas)), holds: values[0].holds };
    }
    const values: Value[] = [];
    for (const operand of expression.args) values.push(yield this.valueOf(operand, locals));
    const operands = values.map((content, at) => ({ content, at: expression.args[at] }));
    if (expression.kind === 'call') return yield this.called(expression, values);
    const holds = values.reduce((all, value) => all | value.holds, 0);
    if (expression.kind === 'next') {
      if (holds & (HOLDS.next | HOLDS.ltl))
        throw new Fault(expression, 'type', "'next' cannot stand inside 'next'; LTL's X can");
      return {
        ...mapFormulas(values[0], this.shifted),
        holds: holds | HOLDS.next | (holds & HOLDS.system ? HOLDS.nextSystem : 0),
      };
    }
    if (expression.kind === 'ltl')
      return { ...truth(temporal(expression.op, operands.map(asCondition))), holds: holds | HOLDS.ltl };
    if ('sign' in expression && /^[YOHST]$/.test(expression.op))
      return {
        ...truth(this.past(expression, operands.map(asCondition), holds)),
        holds: holds | HOLDS.past | HOLDS.system,
      };
    return { ...this.combined(expression, operands), holds };
  }

  private combined(expression: Expression, operands: readonly Operand[]): Content {
    const [first, second] = operands;
    switch (expression.kind) {
      case 'number':
        return number(integerConstant(expression.value));
      case 'constant':
        return truth(expression.value ? YES : NO);
      case 'index':
        return element(first, second);
      case 'reduction':
        return reduced(expression.op, first, expression);
      case 'prefix':
        return expression.op === '!'
          ? truth(negation(asCondition(first)))
          : number(negative(asInteger(first)));
      case 'infix':
        return applied(expression.op, first, second, expression);
      case 'table': {
        const odd = operands.find(({ content }) => shapeOf(content) !== shapeOf(first.content));
        if (!first || odd)
          throw new Fault(
            odd?.at ?? expression,
            'type',
            'a table has at least one entry, and all are of one type',
          );
        return { kind: 'array', elements: operands.map(({ content }) => content) };
      }
      case 'member': {
        const members = operands.flatMap((low, at) => {
          if (at % 2 === 0) return [];
          const high = operands[at + 1];
          if (low.at === high.at) return equality(first, low);
          return allOf(
            [applied('>=', first, low, expression), applied('<=', first, high, expression)].map((content) =>
              asCondition({ content, at: expression }),
            ),
          );
        });
        return truth(expression.isNegated ? negation(anyOf(members)) : anyOf(members));
      }
      default:
        return first.content;
    }
  }

  private named(name: Name, locals: Locals): Value {
    const binding = this.bindingOf(name);
    const { declaration, file } = binding;
    const local = locals.get(declaration);
    if (local) return local;
    if (declaration.kind === 'value') return { ...symbol(name.text), holds: 0 };
    if (declaration.kind === 'define')
      return this.once(binding, name, () => this.defined(declaration)) as Value;
    if (declaration.kind === 'predicate' && declaration.parameters.length === 0)
      return recurse(this.called({ kind: 'call', ...name, name, args: [] }, []));
    if (declaration.kind !== 'variable' && declaration.kind !== 'monitor' && declaration.kind !== 'counter') {
      const what =
        declaration.kind === 'predicate'
          ? 'needs its arguments'
          : `is ${DESCRIPTIONS[declaration.kind] ?? 'a label'}, which has no value`;
      throw new Fault(name, 'type', `${excerpt(name.text)} ${what}`);
    }
    if (file !== this.root)
      throw new Fault(
        name,
        'type',
        `${excerpt(name.text)} is a variable of an imported file, which is no part of this game`,
      );
    const isInput = declaration.kind === 'variable' && declaration.owner === 'env';
    return { ...this.storageOf(declaration).content, holds: isInput ? 0 : HOLDS.system };
  }

  private defined({ body, sizes, name }: Declaration & { kind: 'define' }): Value {
    const value = this.value(body);
    if (value.holds & HOLDS.ltl) throw new Fault(body, 'type', LTL_ELSEWHERE);
    const wanted = sizes
      .map((size) => `[${this.constant(size)}]`)
      .reverse()
      .join('');
    if (wanted && shapeOf(value).replace(/^\w+/, '') !== wanted)
      throw new Fault(
        body,
        'type',
        `this does not have the sizes that ${excerpt(name.text)} is declared with`,
      );
    return value;
  }

  private *called(call: Expression & { kind: 'name' | 'call' }, given: readonly Value[]): Recursive<Value> {
    const { name, args } = call;
    const binding = this.bindingOf(name);
    const { declaration } = binding;
    if (declaration.kind === 'pattern')
      throw new Fault(name, 'type', 'a pattern can only be a whole constraint, without a keyword');
    if (declaration.kind !== 'predicate')
      throw new Fault(name, 'type', `${excerpt(name.text)} is no predicate`);
    checkArity(call, declaration.parameters);
    if (this.calls.has(declaration))
      throw new Fault(name, 'evaluation', `${excerpt(name.text)} is defined by itself`);
    const locals = new Map(
      declaration.parameters.map((parameter, at) => {
        if (given[at].holds & HOLDS.ltl) throw new Fault(args[at], 'type', LTL_ELSEWHERE);
        const { scalar, sizes } = this.within(binding, name, () => this.domainOf(parameter.type!));
        const kind =
          sizes.length > 0
            ? 'array'
            : scalar === 'boolean'
              ? scalar
              : 'least' in scalar
                ? 'integer'
                : 'enumeration';
        const value = given[at];
        const numeral =
          kind === 'enumeration' && value.kind === 'integer' ? constantOf(value.integer) : undefined;
        if (numeral !== undefined) return [parameter, { ...symbol(`${numeral}`), holds: 0 }];
        if (value.kind !== kind) throw mismatch({ content: value, at: args[at] }, KIND_NAMES[kind]);
        return [parameter, value];
      }),
    );
    this.calls.add(declaration);
    try {
      const value = yield this.valueOf(declaration.body, locals);
      if (value.holds & HOLDS.ltl) throw new Fault(declaration.body, 'type', LTL_ELSEWHERE);
      return { ...truth(asCondition({ content: value, at: declaration.body })), holds: value.holds };
    } catch (error) {
      throw this.relocated(error, binding.file, binding.name, name);
    } finally {
      this.calls.delete(declaration);
    }
  }

  /** As in Spectra, a past operator is a variable of the system's. Equal ones share theirs. */
  private past(
    expression: Expression & { op: string },
    operands: readonly Formula[],
    holds: number,
  ): Formula {
    const { op } = expression;
    const [left, right] = operands;
    if (holds & HOLDS.ltl)
      return op === 'T' ? anyOf([binary('S', left, right), unary('H', left)]) : temporal(op, operands);
    if (holds & HOLDS.next && op !== 'Y')
      throw new Fault(expression, 'type', `${op} cannot hold a 'next'; only Y can`);
    const key = this.intern(temporal(op, operands));
    if (!this.memories.has(key)) {
      const texts = expression.args.map((part) =>
        this.owner.start <= part.start && part.end <= this.owner.end
          ? oneLine(textOf(this.root.reading.text, withoutGroups(part)), LONGEST_NAME)
          : '…',
      );
      const storage = this.generate(
        texts.length > 1 ? `(${texts.join(` ${op} `)})` : `${op}(${texts})`,
        { scalar: 'boolean', sizes: [] },
        expression,
      );
      const own = atom(storage.variables[0].name);
      const [first, later] = this.definitionOf(op, own, left, right);
      this.generated.push({
        storage,
        owner: this.owner,
        initial: equivalence(own, first),
        step: equivalence(this.shifted(own), later),
      });
      this.memories.set(key, own);
    }
    return this.memories.get(key)!;
  }

  /** The value in the first state, and in the second of a step. */
  private definitionOf(op: string, own: Formula, left: Formula, right: Formula): [Formula, Formula] {
    if (op === 'Y') return [NO, left];
    if (op === 'O' || op === 'H') return [left, (op === 'O' ? anyOf : allOf)([own, this.shifted(left)])];
    return [
      op === 'S' ? right : anyOf([left, right]),
      anyOf([this.shifted(right), allOf([this.shifted(left), own])]),
    ];
  }
}

const DESCRIPTIONS: Readonly<Record<string, string>> = {
  type: 'a type',
  pattern: 'a pattern',
  regexp: 'a regular expression',
  parameter: 'a parameter',
};
export const LTL_ELSEWHERE = "LTL's operators can stand only in an assumption or a guarantee itself";

export function checkArity(
  { name, args }: Expression & { kind: 'name' | 'call' },
  parameters: readonly Parameter[],
): void {
  if (args.length === parameters.length) return;
  const listed = parameters.map((parameter) => parameter.name.text).join(', ');
  throw new Fault(
    name,
    'type',
    `${name.text}(${listed}) takes ${counted(parameters.length, 'argument')}, and gets ${args.length}`,
  );
}

/** `op` is a binary operator, or a word of unary ones. */
export function temporal(op: string, [left, right]: readonly Formula[]): Formula {
  return right
    ? binary(op as BinaryOperator, left, right)
    : [...op].reduceRight((inner, each) => unary(each as UnaryOperator, inner), left);
}
