import { insertion, problem, ReadError, type Span, syntaxError } from '../../problem';
import { COST } from '../../reading';
import { excerpt, indentationAt } from '../../text';
import type { Token } from '../../tokens';
import { isName, meaningOf } from './lexer';
import { LineReader } from './lines';
import type {
  Constraint,
  Counter,
  Declaration,
  Import,
  Line,
  Name,
  Parameter,
  Pattern,
  VariableDeclaration,
} from './tree';

const OPENERS =
  'env sys aux asm gar type define predicate pattern monitor counter regexp regtest weight import spec'.split(
    ' ',
  );

export interface Syntax {
  readonly header?: Span;
  readonly declarations: readonly Declaration[];
  /** What begins a line when the file is formatted. */
  readonly items: readonly Span[];
}

/** The `import` lines, wherever they stand. They are needed before the rest is read. */
export function importsIn(tokens: readonly Token[]): Import[] {
  return tokens.flatMap((token, at) => {
    const path = tokens[at + 1];
    return token.text === 'import' && path.kind === 'string'
      ? {
          start: token.start,
          end: path.end,
          path: { start: path.start, end: path.end, text: path.text.slice(1, -1) },
        }
      : [];
  });
}

export function callablesIn(tokens: readonly Token[]): string[] {
  return tokens.flatMap(({ text }, at) =>
    text === 'predicate' || text === 'pattern' ? tokens[at + 1].text.replace('^', '') : [],
  );
}

/** Reads the declarations. After an error it goes on with the next one. */
export class FileReader extends LineReader {
  private readonly items: Span[] = [];
  /** Of the declaration that is being read. */
  private declared?: Name;

  read(): Syntax {
    const { cursor, reading, items } = this;
    const declarations: Declaration[] = [];
    let header: Span | undefined;
    let isDefining = false;
    while (cursor.token.kind !== 'end') {
      const [first, start, word] = [cursor.token, cursor.index, this.next];
      isDefining = word === 'define' || (isDefining && isName(first));
      if (!isDefining || word === 'define') items.push(first);
      this.declared = undefined;
      reading.spend(first.start, COST.statement);
      try {
        if (word !== 'import' && word !== 'spec')
          declarations.push(isDefining ? this.define() : this.declaration());
        else if (header || declarations.some(({ kind }) => kind !== 'broken'))
          throw syntaxError(
            cursor.take(),
            `${excerpt(first.text)} belongs at the top: imports first, then one 'spec'`,
          );
        else header = this.heading();
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        reading.report(error.problem);
        this.recover(start, isDefining);
        const role = word === 'asm' ? 'assume' : word === 'gar' ? 'guarantee' : undefined;
        declarations.push({ kind: 'broken', ...this.from(first), name: this.declared, role });
      }
    }
    if (!header && declarations.length > 0 && reading.errorCount === 0)
      reading.report(
        problem(
          'tools-differ',
          items.find(({ start }) => start === declarations[0].start)!,
          "Spectra's own tools need a line such as 'spec Name' before this",
          {
            fixes: [{ title: "Add 'spec Main'", edits: [insertion(declarations[0].start, 'spec Main\n\n')] }],
          },
        ),
      );
    return { header, declarations, items };
  }

  /** Gives nothing for an import. */
  private heading(): Span | undefined {
    const { cursor } = this;
    const first = cursor.take();
    if (first.text !== 'import') this.name('the name of the specification');
    else if (cursor.token.kind === 'string') cursor.take();
    else throw cursor.unexpected('the path of a file, in quotes');
    if (this.next === ';')
      this.reading.report(
        problem('syntax', cursor.token, "this line has no ';'", {
          fixes: [{ title: "Remove the ';'", edits: [{ ...this.from(cursor.take()), text: '' }] }],
        }),
      );
    return first.text === 'import' ? undefined : this.from(first);
  }

  private recover(start: number, isDefining: boolean): void {
    const { cursor, reading } = this;
    if (cursor.index === start) cursor.take();
    for (; cursor.token.kind !== 'end'; cursor.take()) {
      const { token, previous } = cursor;
      const beginsLine =
        previous.text === ';' || previous.text === '}' || indentationAt(reading.text, token.start) >= 0;
      if (beginsLine && OPENERS.includes(this.next) && !(token.text === 'in' && cursor.peek().text === '{'))
        return;
      if (isDefining && isName(token) && cursor.peek().text === ':=') return;
    }
  }

  private declaredName(): Name {
    const name = this.name();
    this.declared ??= name;
    return name;
  }

  /** A missing `;` before the next declaration costs nothing else. */
  private end(): void {
    const { cursor } = this;
    if (this.accept(';')) return;
    const { token, previous } = cursor;
    if (token.kind !== 'end' && token.text !== '}' && !OPENERS.includes(this.next))
      throw cursor.unexpected("an operator or ';'");
    this.reading.report(
      problem('syntax', previous, "expected ';' after this", {
        fixes: [{ title: "Add the ';'", edits: [insertion(previous.end, ';')] }],
      }),
    );
  }

  private ended<Value>(value: Value): Value {
    this.end();
    return value;
  }

  private define(): Declaration {
    const { cursor } = this;
    const first = cursor.token;
    this.accept('define');
    const name = this.declaredName();
    const sizes = this.sizes();
    cursor.expect(':=');
    const body = this.ended(this.expression());
    return { kind: 'define', ...this.from(first), name, sizes, body };
  }

  private declaration(): Declaration {
    const { cursor, next: word } = this;
    if (!OPENERS.includes(word))
      throw cursor.unexpected("a declaration, such as 'env', 'sys', 'asm' or 'gar'");
    const first = cursor.take();
    switch (word) {
      case 'type': {
        const name = this.declaredName();
        cursor.expect('=');
        const type = this.ended(this.type());
        return { kind: 'type', ...this.from(first), name, type };
      }
      case 'predicate': {
        const name = this.declaredName();
        const parameters = this.accept('(', 'bounds') ? this.list(')', () => this.typedParameter()) : [];
        const isBraced = this.accept('{', 'block');
        if (!isBraced && !this.accept(':', 'verbatim')) throw cursor.unexpected("':' or '{'");
        if (isBraced) this.items.push(cursor.token);
        const body = this.expression();
        if (isBraced) cursor.expect('}', 'block');
        else this.end();
        return { kind: 'predicate', ...this.from(first), name, parameters, body };
      }
      case 'pattern':
        return this.pattern(first);
      case 'monitor': {
        const [type, name] = [this.type(), this.declaredName()];
        const lines: Line[] = [];
        this.block(() => lines.push(this.ended(this.line())));
        return { kind: 'monitor', ...this.from(first), name, type, lines };
      }
      case 'counter':
        return this.counter(first);
      case 'regexp': {
        const name = this.declaredName();
        cursor.expect(':=');
        const body = this.ended(this.regular());
        return { kind: 'regexp', ...this.from(first), name, body };
      }
      case 'regtest': {
        const [name, regular] = [this.label(), this.ended(this.regular())];
        return { kind: 'test', ...this.from(first), name, conditions: [], regular };
      }
      case 'weight': {
        const name = this.label();
        this.accept('-', 'opening');
        if (cursor.token.kind !== 'number') throw cursor.unexpected('a number');
        cursor.take();
        const conditions = [this.ended(this.expression())];
        return { kind: 'weight', ...this.from(first), name, conditions };
      }
      case 'asm':
      case 'gar':
        return this.constraint(first);
      default:
        return this.variable(first);
    }
  }

  private variable(first: Token): VariableDeclaration {
    const [type, name] = [this.type(), this.ended(this.declaredName())];
    return {
      kind: 'variable',
      ...this.from(first),
      owner: meaningOf(first) as VariableDeclaration['owner'],
      name,
      type,
    };
  }

  private block(readItem: () => void): void {
    const { cursor } = this;
    cursor.expect('{', 'block');
    while (!this.accept('}', 'block')) {
      if (cursor.token.kind === 'end' || OPENERS.includes(this.next)) throw cursor.unexpected("'}'");
      this.items.push(cursor.token);
      readItem();
    }
  }

  private pattern(first: Token): Pattern {
    const name = this.declaredName();
    const parameter = (own: Name): Parameter => ({
      kind: 'parameter',
      start: own.start,
      end: own.end,
      name: own,
    });
    const parameters = this.accept('(', 'bounds') ? this.list(')', () => parameter(this.name())) : [];
    const [variables, lines]: [VariableDeclaration[], Line[]] = [[], []];
    this.block(() =>
      this.next === 'var'
        ? variables.push(this.variable(this.cursor.take()))
        : lines.push(this.ended(this.line())),
    );
    return { kind: 'pattern', ...this.from(first), name, parameters, variables, lines };
  }

  private counter(first: Token): Counter {
    const { cursor } = this;
    const [name, opening, range] = [this.declaredName(), cursor.token, this.range('verbatim')];
    const type = { ...this.from(opening), ...range, sizes: [] };
    const [lines, events, limits]: [Line[], Counter['events'], Counter['limits']] = [[], {}, {}];
    this.block(() => {
      const { token } = cursor;
      if (cursor.peek().text !== ':') return void lines.push(this.ended(this.line()));
      if (Object.hasOwn(events, token.text) || Object.hasOwn(limits, token.text))
        throw syntaxError(token, `this counter has '${token.text}:' already`);
      const key = cursor.take().text;
      cursor.take('verbatim');
      if (key === 'inc' || key === 'dec' || key === 'reset') events[key] = this.expression();
      else if (key !== 'overflow' && key !== 'underflow')
        throw syntaxError(token, "expected 'inc:', 'dec:', 'reset:', 'overflow:' or 'underflow:'");
      else if (['keep', 'modulo', 'false'].includes(this.next)) limits[key] = meaningOf(cursor.take());
      else throw cursor.unexpected("'keep', 'modulo' or 'false'");
      this.end();
    });
    return { kind: 'counter', ...this.from(first), name, type, lines, events, limits };
  }

  private label(): Name | undefined {
    if (this.cursor.peek().text !== ':') return undefined;
    const name = this.declaredName();
    this.cursor.take('verbatim');
    return name;
  }

  private constraint(first: Token): Declaration {
    const { cursor } = this;
    let name = this.label();
    let parameters: Parameter[] = [];
    if (!name && isName(cursor.token) && cursor.peek().text === '{') {
      name = this.declaredName();
      cursor.take('bounds');
      parameters = this.list('}', () => this.typedParameter());
      cursor.expect(':', 'verbatim');
    }
    if (this.next === 'GE' || this.next === 'GEF') {
      const regular = cursor.take().text === 'GEF' ? this.ended(this.regular()) : undefined;
      const conditions = regular ? [] : this.list(';', () => this.expression());
      return { kind: 'existential', ...this.from(first), name, conditions, regular };
    }
    const start = cursor.token;
    const content = this.trigger() ?? { line: this.line() };
    const body = this.ended(this.from(start));
    const role = meaningOf(first) === 'asm' ? 'assume' : 'guarantee';
    return { kind: 'constraint', ...this.from(first), role, name, parameters, body, ...content };
  }

  private trigger(): Pick<Constraint, 'trigger'> | undefined {
    const { cursor, next } = this;
    if (this.accept('trig')) {
      const left = this.regular();
      cursor.expect('|=>');
      return { trigger: { left, right: this.regular(), mayWait: false } };
    }
    if (!['G', 'alw', 'GF'].includes(next) || cursor.peek().text !== 'regexp') return undefined;
    cursor.index += 2;
    cursor.expect('(', 'bounds');
    const right = this.regular();
    cursor.expect(')');
    return { trigger: { right, mayWait: next === 'GF' } };
  }
}
