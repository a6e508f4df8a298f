import { allOf, anyOf, implication, negation, NO, YES } from '../../../ltl/constructors';
import { type Formula, unary } from '../../../ltl/formula';
import { type Integer, integerConstant, isEqual, sum } from '../../../model/arithmetic';
import type { Role } from '../../../model/model';
import {
  type Constraint,
  type Counter,
  type Expression,
  type Line,
  type MonitorDeclaration,
  type Pattern,
  withoutGroups,
} from '../syntax/tree';
import { checkArity, type Evaluator, type Locals, LTL_ELSEWHERE } from './evaluator';
import { asCondition, Fault } from './operations';
import { automatonOfTrigger } from './triggers';
import { type Content, HOLDS, type Storage, truth, type Value } from './values';

/** What a declaration asks of one player. */
export class Demands {
  readonly initial: Formula[] = [];
  readonly steps: Formula[] = [];
  readonly justices: Formula[] = [];
  /** Of LTL, which speak of the whole play. */
  readonly formulas: Formula[] = [];

  /** In the first state, and in the second of each step. */
  always(condition: Formula, evaluator: Evaluator): void {
    this.initial.push(condition);
    this.steps.push(evaluator.shifted(condition));
  }
}

/** What a constraint means: `own` binds its side, and `definitions` the system. */
export class Meaning {
  readonly own = new Demands();
  readonly definitions = new Demands();
  /** The variables of its patterns and triggers. */
  readonly storages: Storage[] = [];
  /** What its lines hold, for those that have been evaluated. */
  readonly holds = new Map<Line, number>();
  isVoid = false;

  constructor(private readonly evaluator: Evaluator) {}

  /** By default for all values of its parameters. */
  addConstraint(
    constraint: Constraint,
    instances = this.evaluator.instances(constraint.parameters, new Map()),
  ): void {
    const { evaluator, own } = this;
    const { role, line, trigger, name } = constraint;
    for (const { locals, texts } of instances) {
      const hint = (otherwise: string): string =>
        (name?.text ?? otherwise) + (texts.length > 0 ? `{${texts}}` : '');
      const use = line && patternUse(line, evaluator);
      if (use) this.addPattern(use, role, locals, hint(use.name.text));
      else if (trigger) this.addTrigger(constraint, locals, hint('trig'));
      else this.addLine(line!, role, locals, own, true);
    }
  }

  addMonitor({ lines }: MonitorDeclaration | Counter): void {
    for (const line of lines) {
      if (line.form === 'GF')
        throw new Fault(
          line.keyword!,
          'type',
          'a monitor has no justice; that is for an assumption or a guarantee',
        );
      this.addLine(line, 'guarantee', new Map(), this.definitions);
    }
  }

  addCounter(counter: Counter): void {
    const { evaluator } = this;
    this.addMonitor(counter);
    const now = (evaluator.storageOf(counter).content as Content & { kind: 'integer' }).integer;
    const next = { ...now, bits: now.bits.map(evaluator.shifted) };
    const [bottom, top] = [now.least, now.most].map(integerConstant);
    const [inc, dec, reset] = (['inc', 'dec', 'reset'] as const).map((key) => {
      const event = counter.events[key];
      return event ? asCondition({ content: this.plain(event, new Map()), at: event }) : NO;
    });
    const moves = (by: number, end: Integer, otherEnd: Integer, limit: string | undefined): Formula => {
      const past = limit === 'keep' ? isEqual(next, end) : limit === 'modulo' ? isEqual(next, otherEnd) : NO;
      return anyOf([
        allOf([isEqual(now, end), past]),
        allOf([negation(isEqual(now, end)), isEqual(next, sum(now, integerConstant(by)))]),
      ]);
    };
    this.definitions.steps.push(
      implication(inc, moves(1, top, bottom, counter.limits.overflow)),
      implication(dec, moves(-1, bottom, top, counter.limits.underflow)),
      implication(reset, isEqual(next, bottom)),
      anyOf([inc, dec, reset, isEqual(next, now)]),
    );
  }

  private plain(expression: Expression, locals: Locals): Value {
    const value = this.evaluator.value(expression, locals);
    if (value.holds & HOLDS.ltl) throw new Fault(expression, 'type', LTL_ELSEWHERE);
    return value;
  }

  private addLine(line: Line, role: Role, locals: Locals, demands: Demands, takesLtl = false): void {
    const { form = 'ini', body } = line;
    const value = takesLtl ? this.evaluator.value(body, locals) : this.plain(body, locals);
    const [formula, { holds }] = [asCondition({ content: value, at: body }), value];
    this.holds.set(line, holds);
    const isAssumed = role === 'assume';
    if (form === 'ltl') demands.formulas.push(formula);
    else if (form === 'GF') demands.justices.push(formula);
    else if (form === 'ini') {
      if (holds & HOLDS.next)
        throw new Fault(
          body,
          'type',
          `an initial condition has no 'next'${line.form ? '' : '; without a keyword it is one, and with G it holds of every step'}`,
        );
      if (isAssumed && holds & HOLDS.system)
        throw new Fault(
          body,
          'type',
          'an initial assumption can name only inputs, since the environment moves first',
        );
      demands.initial.push(formula);
    } else if (isAssumed && holds & HOLDS.nextSystem)
      throw new Fault(
        body,
        'type',
        "an assumption can have only inputs under 'next', since the environment moves first",
      );
    else if (form === 'G' || isLate(holds, role)) demands.steps.push(formula);
    else demands.always(formula, this.evaluator);
  }

  private addPattern(
    call: Expression & { kind: 'name' | 'call' },
    role: Role,
    outer: Locals,
    hint: string,
  ): void {
    const { evaluator, own, definitions } = this;
    const binding = evaluator.bindingOf(call.name);
    const { parameters, variables, lines } = binding.declaration as Pattern;
    checkArity(call, parameters);
    const locals = new Map<Parameters<Locals['get']>[0], Value>(
      parameters.map((parameter, at) => {
        const value = this.plain(call.args[at], outer);
        return [
          parameter,
          { ...truth(asCondition({ content: value, at: call.args[at] })), holds: value.holds },
        ];
      }),
    );
    evaluator.within(binding, call.name, () => {
      for (const variable of variables) {
        const storage = evaluator.generate(
          `${hint}.${variable.name.text}`,
          evaluator.domainOf(variable.type),
          variable,
        );
        this.addStorage(storage);
        locals.set(variable, { ...storage.content, holds: HOLDS.system });
      }
      for (const line of lines)
        this.addLine(
          line,
          'guarantee',
          locals,
          line.form === 'GF' || role === 'guarantee' ? own : definitions,
        );
    });
  }

  private addTrigger(constraint: Constraint, locals: Locals, hint: string): void {
    const { evaluator, definitions } = this;
    const { edges, isWaiting, isVoid } = automatonOfTrigger(
      constraint.trigger!,
      evaluator,
      locals,
      constraint.body,
    );
    const storage = evaluator.generate(
      `${hint}.state`,
      { scalar: { least: 0, most: edges.length - 1 }, sizes: [] },
      constraint.body,
    );
    this.addStorage(storage);
    const { integer } = storage.content as Content & { kind: 'integer' };
    const isIn = edges.map((_, state) => isEqual(integer, integerConstant(state)));
    definitions.initial.push(isIn[0]);
    definitions.steps.push(
      anyOf(
        edges.flatMap((outgoing, from) =>
          [...outgoing].map(([to, guard]) => allOf([isIn[from], guard, evaluator.shifted(isIn[to])])),
        ),
      ),
    );
    this.own.justices.push(isVoid ? YES : anyOf(isIn.filter((_, state) => !isWaiting[state])));
    this.isVoid ||= isVoid;
  }

  private addStorage(storage: Storage): void {
    this.storages.push(storage);
    this.definitions.always(storage.isInDomain, this.evaluator);
  }
}

/** Whether an `alw` line that holds this is just `G`. */
export function isLate(holds: number, role: Role): boolean {
  return (holds & HOLDS.next) !== 0 || (role === 'assume' && (holds & HOLDS.system) !== 0);
}

export function patternUse(
  { form, body }: Line,
  { names }: Pick<Evaluator, 'names'>,
): (Expression & { kind: 'name' | 'call' }) | undefined {
  const call = withoutGroups(body);
  return !form && 'name' in call && names.uses.get(call.name)?.binding.declaration.kind === 'pattern'
    ? call
    : undefined;
}

/** The formulas of the model, each with its scope. */
export function clausesOf({
  initial,
  steps,
  justices,
  formulas,
}: Demands): { formula: Formula; scope?: 'initial' | 'invariant' }[] {
  const lasting = [...justices.map((justice) => unary('G', unary('F', justice))), ...formulas];
  return [
    ...(lasting.length > 0 ? [{ formula: allOf(lasting) }] : []),
    ...(steps.length > 0 ? [{ formula: unary('G', allOf(steps)), scope: 'invariant' as const }] : []),
    ...(initial.length > 0 ? [{ formula: allOf(initial), scope: 'initial' as const }] : []),
  ];
}
