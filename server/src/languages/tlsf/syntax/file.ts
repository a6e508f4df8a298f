import type { Clause } from '../../../model/model';
import { between, contains, insertion, problem, replacement } from '../../problem';
import type { Reading } from '../../reading';
import { nearest } from '../../spelling';
import { excerpt } from '../../text';
import { foreignSpelling, gluedOperators, readExpression, startsExpression } from './expression';
import type { Cursor, Token } from '../../tokens';
import { BLOCKS, CLAUSES, INFO_FIELDS, RESERVED } from './operators';
import type { Case, Definition, Entry, Enumeration, Field, Item, Name, Section, Signal } from './tree';

const HEADINGS = new Set([...BLOCKS.keys(), ...[...BLOCKS.values()].flat()]);

/** Reads the blocks of a file. An error costs the item that it is in. */
export class FileReader {
  constructor(
    private readonly cursor: Cursor,
    private readonly reading: Reading,
  ) {}

  readBlocks(): Section[] {
    const blocks: Section[] = [];
    while (this.cursor.token.kind !== 'end') {
      if (this.isAtHeading()) blocks.push(this.readSection([...BLOCKS.keys()]));
      else this.skipToHeading('INFO, GLOBAL or MAIN', () => false);
    }
    return blocks;
  }

  /** A misspelt heading counts too, where no set could stand. */
  private isAtHeading(): boolean {
    const { token } = this.cursor;
    return (
      token.kind === 'word' &&
      this.cursor.peek().text === '{' &&
      (HEADINGS.has(token.text) || !RESERVED.has(token.text))
    );
  }

  private skipToHeading(expected: string, isAtEnd: () => boolean): void {
    const { cursor } = this;
    this.reading.report(cursor.unexpected(expected).problem);
    do cursor.take();
    while (cursor.token.kind !== 'end' && !this.isAtHeading() && !isAtEnd());
  }

  private readSection(allowed: readonly string[]): Section {
    const { cursor, reading } = this;
    const written = cursor.take();
    const opening = cursor.take('block');
    const text = allowed.includes(written.text) ? written.text : this.reportHeading(written, allowed);
    const [sections, items]: [Section[], Item[]] = [[], []];
    const inner = BLOCKS.get(text) ?? [];
    const isOver = (): boolean =>
      cursor.token.text === '}' ||
      cursor.token.kind === 'end' ||
      (this.isAtHeading() && (inner.length === 0 || BLOCKS.has(cursor.token.text)));
    while (!isOver()) {
      if (inner.length > 0 && this.isAtHeading()) sections.push(this.readSection(inner));
      else if (inner.length > 0) this.skipToHeading(`a section, such as ${inner[0]} { … }`, isOver);
      else if (!cursor.accept(';')) this.readItem(text, items, isOver);
    }
    if (!cursor.accept('}', 'block')) {
      const fixes = [{ title: "Add '}'", edits: [insertion(cursor.previous.end, ' }')] }];
      reading.report(problem('syntax', opening, "this '{' is not closed", { fixes }));
    }
    return { ...between(written, cursor.previous), name: { ...written, text }, sections, items };
  }

  /** Gives the heading that the section is then read under. */
  private reportHeading(written: Token, allowed: readonly string[]): string {
    const home = [...BLOCKS].find(([, sections]) => sections.includes(written.text))?.[0];
    const meant = home ? undefined : nearest(written.text, allowed);
    const advice = meant ? `did you mean ${meant}?` : `expected ${allowed.join(', ')}`;
    const message = home
      ? `${written.text} belongs inside ${home} { … }`
      : `unknown section ${excerpt(written.text)}; ${advice}`;
    this.reading.report(
      problem('syntax', written, message, {
        fixes: meant ? [replacement(`Change to ${meant}`, written, meant)] : undefined,
      }),
    );
    return meant ?? written.text;
  }

  private readItem(heading: string, items: Item[], isOver: () => boolean): void {
    const { cursor, reading } = this;
    const [first, index] = [cursor.token, cursor.index];
    const clause = CLAUSES.get(heading);
    const item =
      HEADINGS.has(heading) &&
      reading.attempt((): Item => {
        if (heading === 'INFO') return this.readField();
        const read = clause
          ? this.readEntry(clause)
          : heading.endsWith('PUTS')
            ? this.readSignal(heading === 'INPUTS' ? 'input' : 'output')
            : first.text === 'enum' && heading === 'DEFINITIONS'
              ? this.readEnumeration()
              : this.readDefinition(heading === 'PARAMETERS' ? 'parameter' : 'definition');
        if (!isOver()) this.readSemicolon(read);
        return { ...read, end: cursor.previous.end };
      });
    if (item) return void items.push(item);

    // The braces of a set do not end the section.
    const failure = cursor.index;
    cursor.index = index;
    for (
      let depth = 0;
      cursor.token.text !== ';' &&
      (cursor.index === index || !isOver() || (depth > 0 && cursor.token.text === '}'));
    ) {
      if (heading === 'INFO' && cursor.index > index && this.isAtField()) break;
      const { text } = cursor.take();
      depth += Number(text === '{' && cursor.index <= failure + 1) - Number(text === '}');
    }
    const span = between(first, cursor.index > index ? cursor.previous : first);
    if (clause) items.push({ ...span, kind: 'formula', clause, body: span });
    else if (first.kind === 'word' && heading !== 'INFO') {
      // Its name stays declared, so that its uses are no errors of their own.
      const name = first.text === 'enum' ? cursor.tokens[index + 1] : first;
      if (name.kind === 'word' && contains(span, name))
        items.push({ ...span, kind: 'definition', name, parameters: [], cases: [] });
    }
  }

  private readSemicolon(item: Item): void {
    const { cursor, reading } = this;
    if (cursor.accept(';')) return;
    const { token, previous } = cursor;
    if (item.kind === 'signal' && cursor.accept(',')) {
      return reading.report(
        problem('syntax', token, "signals are separated by ';'", {
          fixes: [replacement("Change to ';'", token, ';')],
        }),
      );
    }
    const startsLine = /[\r\n]/.test(reading.text.slice(previous.end, token.start));
    if (!startsLine || !startsExpression(cursor))
      throw (
        gluedOperators(previous) ??
        foreignSpelling(token) ??
        cursor.unexpected(item.kind === 'signal' ? "';'" : "an operator or ';'")
      );
    reading.report(
      problem('syntax', previous, "expected ';' after this", {
        fixes: [{ title: "Add ';'", edits: [insertion(previous.end, ';')] }],
      }),
    );
  }

  private readName(what: string): Name {
    if (this.cursor.token.kind !== 'word') throw this.cursor.unexpected(what);
    return this.cursor.take();
  }

  private isAtField(): boolean {
    return this.cursor.token.kind === 'word' && this.cursor.peek().text === ':';
  }

  private readField(): Field {
    const { cursor } = this;
    const name = this.readName(INFO_FIELDS.join(', '));
    cursor.expect(':', 'bounds');
    const values: Token[] = [];
    while (
      (cursor.token.kind === 'word' && !this.isAtField() && !this.isAtHeading()) ||
      cursor.token.kind === 'string'
    ) {
      values.push(cursor.take('verbatim'));
      if (!cursor.accept(',')) break;
    }
    if (values.length === 0 && name.text !== 'TAGS') throw cursor.unexpected(`a value for ${name.text}`);
    return { ...between(name, cursor.previous), kind: 'field', name, values };
  }

  private readEntry(clause: Clause): Entry {
    const expression = readExpression(this.cursor);
    const body = between(expression, expression);
    return { ...body, kind: 'formula', clause, body, expression };
  }

  private readSignal(owner: Signal['owner']): Signal {
    const { cursor } = this;
    const first = this.readName('the name of a signal');
    if (cursor.accept('[', 'bounds')) {
      const width = readExpression(cursor);
      return { ...between(first, cursor.expect(']')), kind: 'signal', owner, name: first, width };
    }
    const isTyped =
      cursor.token.kind === 'word' &&
      !this.isAtHeading() &&
      !/[\r\n]/.test(this.reading.text.slice(first.end, cursor.token.start));
    const name = isTyped ? cursor.take() : first;
    return { ...between(first, name), kind: 'signal', owner, name, type: isTyped ? first : undefined };
  }

  private readDefinition(kind: Definition['kind']): Definition {
    const { cursor } = this;
    const name = this.readName(`the name of a ${kind}`);
    const parameters: Name[] = [];
    if (cursor.accept('(', 'bounds') && !cursor.accept(')')) {
      do parameters.push(this.readName('the name of an argument'));
      while (cursor.accept(','));
      cursor.expect(')');
    }
    cursor.expect('=', 'infix');
    const cases: Case[] = [];
    do {
      const read = readExpression(cursor);
      cases.push(
        read.kind === 'infix' && read.op === 'guard'
          ? { guard: read.args[0], value: read.args[1] }
          : { value: read },
      );
    } while (
      cases.at(-1)!.guard &&
      startsExpression(cursor) &&
      cursor.token.text !== '|' &&
      !this.isAtDefinition()
    );
    return { ...between(name, cursor.previous), kind, name, parameters, cases };
  }

  /** Whether `name =` or `name(a, b) =` follows, as it does where a `;` is missing. */
  private isAtDefinition(): boolean {
    const { cursor } = this;
    let ahead = 1;
    if (cursor.peek().text === '(') {
      do ahead += 2;
      while (cursor.peek(ahead).text === ',');
      ahead++;
    }
    return cursor.token.text === 'enum' || cursor.peek(ahead).text === '=';
  }

  private readEnumeration(): Enumeration {
    const { cursor } = this;
    const keyword = cursor.take();
    const name = this.readName('the name of the enumeration');
    cursor.expect('=', 'infix');
    const values: Enumeration['values'][number][] = [];
    do {
      const value = this.readName('the name of a value');
      cursor.expect(':', 'verbatim');
      const patterns: Name[] = [];
      do patterns.push(this.readPattern());
      while (cursor.accept(','));
      values.push({ name: value, patterns });
    } while (this.isAtField());
    return { ...between(keyword, cursor.previous), kind: 'enumeration', name, values };
  }

  private readPattern(): Name {
    const { cursor } = this;
    const { start } = cursor.token;
    let text = '';
    while (/^(\*|[01]+)$/.test(cursor.token.text) && cursor.token.start === start + text.length)
      text += cursor.take('verbatim').text;
    if (text === '') throw cursor.unexpected("a pattern of 0, 1 and *, such as '01*'");
    return { start, end: start + text.length, text };
  }
}
