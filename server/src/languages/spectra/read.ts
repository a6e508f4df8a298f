import { LIMITS } from '../../base/limits';
import { YES } from '../../ltl/constructors';
import { type Formula, junction, propositionsOf } from '../../ltl/formula';
import type { Role } from '../../model/model';
import type { Variable } from '../../model/variables';
import type { Language, ReadOptions } from '../language';
import { problem, type Span } from '../problem';
import { limitMessage, Reading, Refusal } from '../reading';
import { emptySpecification, unlessRefused } from '../specification-reading';
import { excerpt } from '../text';
import type { SpectraDocument, SpectraStatement } from './document';
import { type File, parseFiles } from './files';
import { clausesOf, Demands, Meaning } from './meaning/constraints';
import { Evaluator } from './meaning/evaluator';
import { Names } from './meaning/names';
import { Fault } from './meaning/operations';
import { checkConstraint, checkRanges, checkText } from './meaning/traps';
import type { Storage } from './meaning/values';
import { readRecords } from './records';
import type { Constraint, Declaration } from './syntax/tree';

/** Never throws. A file that is too large has one problem and no statement. */
export function readSpectra(language: Language, text: string, options: ReadOptions): SpectraDocument {
  const empty: SpectraDocument = {
    ...emptySpecification(language, text, options),
    isStrict: true,
    tokens: [],
    items: [],
  };
  return unlessRefused(empty, () => {
    const reading = new Reading(text);
    const file = parseFiles(reading, options);
    const evaluator = new Evaluator(new Names(file), file);
    const game = new GameReader(file, evaluator).read();
    checkText(file);
    const records = readRecords(file, evaluator.names);
    const { tokens, items, header, declarations } = file;
    // A library has nothing to decide.
    const start = game.statements.length > 0 ? (header ?? declarations[0]).start : undefined;
    return {
      ...empty,
      ...game,
      file,
      evaluator,
      tokens,
      items,
      start,
      records,
      comments: reading.comments,
      problems: reading.problems(),
    };
  });
}

const LEFT_OUT = { weight: 'weights', existential: 'existential guarantees' };

/** Lowers the declarations to variables and statements. */
class GameReader {
  private readonly statements: SpectraStatement[] = [];
  private readonly definitions: SpectraStatement[] = [];
  private readonly owned = { assume: [] as Variable[], guarantee: [] as Variable[] };
  private readonly reported = new Set<string>();
  private readonly reached: ReturnType<Names['reached']>;
  private bitCount = 0;

  constructor(
    private readonly file: File,
    private readonly evaluator: Evaluator,
  ) {
    this.reached = evaluator.names.reached();
  }

  read(): Pick<SpectraDocument, 'statements' | 'inputs' | 'outputs' | 'variables'> {
    const { file, evaluator, owned } = this;
    const isStored = ({ kind }: Declaration): boolean =>
      kind === 'variable' || kind === 'monitor' || kind === 'counter';
    // The declared variables come before the generated ones.
    for (const declaration of [
      ...file.declarations.filter(isStored),
      ...file.declarations.filter((each) => !isStored(each)),
    ]) {
      evaluator.owner = declaration;
      try {
        this.add(declaration);
        checkRanges(declaration, evaluator, file.reading);
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        this.report(error);
        if (declaration.kind === 'constraint')
          this.addInvalid(declaration, declaration.role, declaration.body);
      }
    }
    this.addMemories();
    this.noteLeftOut();
    const [inputs, outputs] = [owned.assume, owned.guarantee].map((variables) =>
      variables.flatMap(({ bits }) => bits),
    );
    const variables = [...owned.assume, ...owned.guarantee].filter(({ domain, origin }) => domain ?? origin);
    return { statements: [...this.statements, ...this.definitions], inputs, outputs, variables };
  }

  private report({ at, code, message }: Fault): void {
    const key = `${at.start} ${message}`;
    if (message && !this.reported.has(key) && this.reported.add(key))
      this.file.reading.report(problem(code, at, message));
  }

  private add(declaration: Declaration): void {
    const { evaluator, file } = this;
    const meaning = new Meaning(evaluator);
    switch (declaration.kind) {
      case 'variable':
        return this.addVariable(
          evaluator.storageOf(declaration),
          declaration.owner === 'env' ? 'assume' : 'guarantee',
          declaration,
          declaration.name,
        );
      case 'monitor':
      case 'counter': {
        const storage = evaluator.storageOf(declaration);
        if (declaration.kind === 'counter') meaning.addCounter(declaration);
        else meaning.addMonitor(declaration);
        const { name } = declaration;
        if (!this.reached.has(declaration))
          return file.reading.report(
            problem(
              'unused-name',
              name,
              `no constraint leads to ${excerpt(name.text)}, so it is dropped with all its lines`,
            ),
          );
        this.addVariable(storage, 'guarantee', declaration, name);
        return this.addDefinitions(meaning.definitions, 'guarantee', declaration, name);
      }
      case 'constraint':
        meaning.addConstraint(declaration);
        checkConstraint(declaration, meaning, evaluator, file.reading);
        return this.addConstraint(declaration, meaning);
      case 'define':
        return void evaluator.value({ kind: 'name', ...declaration.name, name: declaration.name, args: [] });
      case 'type':
        return void evaluator.domainOf({
          kind: 'alias',
          ...declaration.name,
          name: declaration.name,
          sizes: [],
        });
      case 'broken':
        return declaration.role && this.addInvalid(declaration, declaration.role, declaration);
      default:
        return undefined;
    }
  }

  private addInvalid({ start, end }: Span, role: Role, body: Span): void {
    this.statements.push({ start, end, role, body, isValid: false });
  }

  private addConstraint(constraint: Constraint, { own, definitions, storages }: Meaning): void {
    const { start, end, role, body, line } = constraint;
    clausesOf(own).forEach((clause, at) =>
      // Models are kept by the span of the body, so each statement has an object of its own.
      this.statements.push({
        start,
        end,
        role,
        ...clause,
        body: { ...body },
        isValid: true,
        isJoined: at > 0 || undefined,
        isExtension: line?.form === 'ltl',
        constraint,
      }),
    );
    for (const storage of storages) this.own(storage, 'guarantee', body);
    this.addDefinitions(definitions, 'guarantee', constraint, body);
  }

  private addVariable(storage: Storage, role: Role, whole: Span, name: Span): void {
    const demands = new Demands();
    demands.always(storage.isInDomain, this.evaluator);
    this.own(storage, role, name);
    this.addDefinitions(demands, role, whole, name);
  }

  private own({ variables }: Storage, role: Role, at: Span): void {
    for (const variable of variables) this.owned[role].push(variable);
    if (
      (this.bitCount += variables.reduce((count, { bits }) => count + bits.length, 0)) > LIMITS.propositions
    )
      throw new Refusal(
        problem(
          'limit',
          at,
          `there are too many variables: ${limitMessage(LIMITS.propositions, 'propositions')}`,
        ),
      );
  }

  private addDefinitions(demands: Demands, role: Role, { start, end }: Span, body: Span): void {
    const isNeeded = ({ formula }: { formula: Formula }): boolean =>
      formula !== YES && formula.args[0] !== YES;
    clausesOf(demands)
      .filter(isNeeded)
      .forEach((clause, at) =>
        this.definitions.push({
          start,
          end,
          role,
          ...clause,
          body: { start: body.start, end: body.end },
          isValid: true,
          isImplicit: true,
          isJoined: at > 0 || undefined,
        }),
      );
  }

  /** Those of the past operators that a statement reads. An inner one was made before the one around it. */
  private addMemories(): void {
    const formulas = [...this.statements, ...this.definitions].flatMap(({ formula }) => formula ?? []);
    const read = new Set(propositionsOf(junction('and', formulas)));
    for (const { storage, initial, step, owner } of this.evaluator.generated.toReversed()) {
      if (!read.has(storage.variables[0].name)) continue;
      for (const name of propositionsOf(step)) read.add(name);
      const demands = new Demands();
      demands.initial.push(initial);
      demands.steps.push(step);
      this.own(storage, 'guarantee', owner);
      this.addDefinitions(demands, 'guarantee', owner, owner);
    }
  }

  private noteLeftOut(): void {
    const { declarations, reading } = this.file;
    const left = declarations.filter(({ kind }) => kind in LEFT_OUT);
    const what = [...new Set(left.map(({ kind }) => LEFT_OUT[kind as keyof typeof LEFT_OUT]))].join(' and ');
    for (const declaration of left)
      reading.report(
        problem('unsupported', declaration, `no verdict covers ${what}: the game is solved without them`, {
          severity: 'warning',
          guess: `the ${what} are left out`,
        }),
      );
  }
}
