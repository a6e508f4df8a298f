import { postorder } from '../../../base/fold';
import { problem, related, replacement } from '../../problem';
import { nearest } from '../../spelling';
import { excerpt, textOf } from '../../text';
import { allFiles, type File } from '../files';
import {
  type Declaration,
  type Expression,
  expressionsOf,
  type Name,
  operandsIn,
  type Parameter,
  regularsOf,
  type Type,
} from '../syntax/tree';

/** What a name stands for. A value of an enumeration goes by its spelling, so its first declaration stands for all. */
export interface Binding {
  readonly name: Name;
  readonly file: File;
  readonly declaration: Declaration | Parameter | { readonly kind: 'value'; readonly type: Type };
}

export interface Use {
  readonly binding: Binding;
  /** Where the name stands. */
  readonly file: File;
}

/** The local names, the innermost first. */
interface Scope {
  readonly binding: Binding;
  readonly outer?: Scope;
}

const IMPORTED: readonly string[] = ['pattern', 'predicate', 'type', 'value', 'broken'];
const MOST_SUGGESTIONS = 20;

/** A type may have the name of a variable. */
function keyOf(name: string, isType: boolean): string {
  return isType ? `type ${name}` : name;
}

/** Finds the declaration of each name in a document and its imports. */
export class Names {
  readonly uses = new Map<Name, Use>();
  /** What can be named anywhere in each file. */
  readonly globals = new Map<File, Map<string, Binding>>();
  private readonly values = new Map<string, Binding>();
  /** What each declaration of the document mentions. */
  private readonly mentions = new Map<Binding['declaration'], Set<Binding['declaration']>>();
  private current = new Set<Binding['declaration']>();
  private suggestions = MOST_SUGGESTIONS;

  constructor(private readonly root: File) {
    const files = allFiles(root);
    const own = new Map(files.toReversed().map((file) => [file, this.declare(file)]));
    for (const file of files) {
      const imported = file.imports.flatMap(({ file: other }) => (other ? [...own.get(other)!] : []));
      const visible = imported.filter(([, { declaration }]) => IMPORTED.includes(declaration.kind));
      this.globals.set(file, new Map([...visible.reverse(), ...own.get(file)!]));
    }
    for (const file of files) for (const declaration of file.declarations) this.resolve(declaration, file);
  }

  /** The constraints, and the declarations that they lead to. */
  reached(): Set<Binding['declaration']> {
    const reached = new Set<Binding['declaration']>(
      this.root.declarations.filter(({ kind }) => ['constraint', 'existential', 'weight'].includes(kind)),
    );
    for (const declaration of reached)
      for (const other of this.mentions.get(declaration) ?? []) reached.add(other);
    return reached;
  }

  /** For an expression that a comment quotes. It says whether all its names are known. */
  resolveQuoted(expression: Expression, parameters: readonly Parameter[]): string | undefined {
    const { reading } = this.root;
    const checkpoint = reading.checkpoint();
    let unknown: string | undefined;
    this.current = new Set();
    this.inExpression(
      expression,
      this.root,
      this.scopeWith(parameters, this.root),
      (name) => (unknown ??= name.text),
    );
    reading.rollBack(checkpoint);
    return unknown && `${excerpt(unknown)} is not declared`;
  }

  private declare(file: File): Map<string, Binding> {
    const declared = new Map<string, Binding>();
    for (const declaration of file.declarations) {
      const { name } = declaration;
      const key = name && keyOf(name.text, declaration.kind === 'type');
      const earlier = key && declared.get(key);
      if (name) this.bind({ name, file, declaration });
      if (name && !earlier) declared.set(key!, this.uses.get(name)!.binding);
      else if (name && earlier && file === this.root) {
        // Two labels of one name, or one type twice, make no difference to the game.
        const isLabel = ({ kind }: Binding['declaration']): boolean =>
          ['constraint', 'weight', 'existential', 'test'].includes(kind);
        if (isLabel(earlier.declaration)) declared.set(name.text, this.uses.get(name)!.binding);
        const [written, repeated] = [earlier.declaration as Declaration, declaration].map((each) =>
          textOf(file.reading.text, each).replace(/\s/g, ''),
        );
        const severity =
          isLabel(declaration) ||
          isLabel(earlier.declaration) ||
          (declaration.kind === 'type' && written === repeated)
            ? 'warning'
            : 'error';
        file.reading.report(
          problem('duplicate-name', name, `${excerpt(name.text)} is declared twice`, {
            severity,
            related: [related(earlier.name, 'It is first declared here.')],
          }),
        );
      }
    }
    const types = file.declarations.flatMap((declaration) => [
      ...('type' in declaration ? [declaration.type] : []),
      ...('variables' in declaration ? declaration.variables.map(({ type }) => type) : []),
      ...('parameters' in declaration ? declaration.parameters.flatMap(({ type }) => type ?? []) : []),
    ]);
    for (const type of types) {
      for (const name of type.kind === 'enumeration' ? type.values : []) {
        const key = `${file.path} ${name.text}`;
        if (!this.values.has(key)) this.values.set(key, { name, file, declaration: { kind: 'value', type } });
        this.uses.set(name, { binding: this.values.get(key)!, file });
        const kind = declared.get(name.text)?.declaration.kind;
        if (!kind || kind === 'constraint') declared.set(name.text, this.values.get(key)!);
      }
    }
    return declared;
  }

  private bind(binding: Binding): Binding {
    if (!this.uses.has(binding.name)) this.uses.set(binding.name, { binding, file: binding.file });
    return this.uses.get(binding.name)!.binding;
  }

  private scopeWith(
    locals: readonly (Parameter | (Declaration & { name: Name }))[],
    file: File,
    outer?: Scope,
  ): Scope | undefined {
    return locals.reduce<Scope | undefined>(
      (scope, declaration) => ({
        binding: this.bind({ name: declaration.name, file, declaration }),
        outer: scope,
      }),
      outer,
    );
  }

  private resolve(declaration: Declaration, file: File): void {
    this.mentions.set(declaration, (this.current = new Set()));
    const locals = [
      ...('parameters' in declaration ? declaration.parameters : []),
      ...('variables' in declaration ? declaration.variables : []),
    ];
    const scope = this.scopeWith(locals, file);
    const onUnknown = (name: Name): void => this.reportUnknown(name, file);
    const types = [declaration, ...locals].flatMap((each) => ('type' in each && each.type ? each.type : []));
    const roots = [
      ...expressionsOf(declaration),
      ...types.flatMap((type) => this.inType(type, file, onUnknown)),
    ];
    for (const root of roots) this.inExpression(root, file, scope, onUnknown);
    for (const part of regularsOf(declaration).flatMap((root) => postorder(root, operandsIn)))
      if (part.kind === 'name') this.use(part.name, file, undefined, onUnknown);
  }

  /** Gives the type's expressions. */
  private inType(type: Type, file: File, onUnknown: (name: Name) => void): Expression[] {
    if (type.kind === 'alias') this.use(type.name, file, undefined, onUnknown, true);
    return [...(type.kind === 'range' ? [type.least, type.most] : []), ...type.sizes];
  }

  private inExpression(
    root: Expression,
    file: File,
    outermost: Scope | undefined,
    onUnknown: (name: Name) => void,
  ): void {
    for (const pending = [{ part: root, scope: outermost }]; pending.length > 0;) {
      const { part, scope } = pending.pop()!;
      if ('name' in part) this.use(part.name, file, scope, onUnknown);
      const isBinder = part.kind === 'quantifier';
      for (const bound of isBinder ? this.inType(part.binder.type!, file, onUnknown) : [])
        pending.push({ part: bound, scope });
      const inner = isBinder ? this.scopeWith([part.binder], file, scope) : scope;
      for (const operand of new Set(part.args)) pending.push({ part: operand, scope: inner });
    }
  }

  private use(
    name: Name,
    file: File,
    scope: Scope | undefined,
    onUnknown: (name: Name) => void,
    isType = false,
  ): void {
    while (scope && scope.binding.name.text !== name.text) scope = scope.outer;
    const globals = this.globals.get(file)!;
    // A name of the wrong kind gets a better message than one that is missing.
    const binding =
      scope?.binding ?? globals.get(keyOf(name.text, isType)) ?? globals.get(keyOf(name.text, !isType));
    if (!binding) return onUnknown(name);
    this.uses.set(name, { binding, file });
    this.current.add(binding.declaration);
  }

  private reportUnknown(name: Name, file: File): void {
    // A missing import may be what declares it.
    if (file !== this.root || file.imports.some((line) => !line.file)) return;
    const isElsewhere = file.imports.some((line) => this.globals.get(line.file!)!.has(name.text));
    const meant =
      this.suggestions-- > 0
        ? nearest(
            name.text,
            [...this.globals.get(file)!.values()].map((each) => each.name.text),
          )
        : undefined;
    const remark = isElsewhere
      ? "; an import brings only the file's own patterns, predicates and types"
      : meant
        ? `; did you mean ${excerpt(meant)}?`
        : '';
    file.reading.report(
      problem('undeclared-name', name, `${excerpt(name.text)} is not declared${remark}`, {
        fixes: meant ? [replacement(`Change to ${excerpt(meant)}`, name, meant)] : undefined,
      }),
    );
  }
}
