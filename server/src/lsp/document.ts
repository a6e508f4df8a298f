import type { Location, Position, Range } from 'vscode-languageserver';
import { TextDocument, type TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';
import type { SourceDocument, SourceStatement } from '../languages/language';
import { languageNamed, languageOf } from '../languages/list';
import type { Place, Span } from '../languages/problem';
import type { SyntaxFeatures } from '../languages/syntax-features';

const READ_ONLY_SCHEME =
  /^(git|gitlens|git-graph|githubpr|githubcommit|pr|review|svn|hg|perforce|fugitive|diffview|vscode-local-history|conflictResolution|chat-editing[\w-]*):/;

/** One version of an open document, with the .part file beside it and the files that it imports. It never changes. */
export class Document {
  /** What its reading has asked for, by path. */
  readonly imported = new Map<string, TextDocument | undefined>();
  private parse: SourceDocument | undefined;

  constructor(
    private readonly content: TextDocument,
    readonly part: TextDocument | undefined,
    private readonly importFile: (path: string) => TextDocument | undefined,
    /** Values that the user is trying in the place of those that the text gives. */
    readonly parameters: Readonly<Record<string, number>> = {},
  ) {}

  get asFile(): TextDocument {
    return this.content;
  }

  get uri(): string {
    return this.content.uri;
  }

  get version(): number {
    return this.content.version;
  }

  get text(): string {
    return this.content.getText();
  }

  /** It is a copy, such as the committed version of a file, whose problems nobody can mend. */
  get isReadOnly(): boolean {
    return READ_ONLY_SCHEME.test(this.uri);
  }

  /** Parsed on first use, so that a burst of edits costs one parse. */
  get parsed(): SourceDocument {
    const { text, uri: fileName, content } = this;
    const language = languageNamed(content.languageId) ?? languageOf(text, fileName);
    return (this.parse ??= language.read(text, {
      fileName,
      part: this.part?.getText(),
      parameters: this.parameters,
      readFile: (path) =>
        (this.imported.has(path) ? this.imported : this.imported.set(path, this.importFile(path)))
          .get(path)
          ?.getText(),
    }));
  }

  get features(): SyntaxFeatures<SourceDocument> {
    return this.parsed.language.editor;
  }

  offsetAt(position: Position): number {
    return this.content.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.content.positionAt(offset);
  }

  rangeOf(span: Span): Range {
    return rangeIn(this.content, span);
  }

  spanOf(range: Range): Span {
    return { start: this.offsetAt(range.start), end: this.offsetAt(range.end) };
  }

  fileOf({ inPart, file }: Place): TextDocument {
    return (inPart ? this.part : file === undefined ? undefined : this.imported.get(file)) ?? this.content;
  }

  locationOf(place: Place): Location {
    const file = this.fileOf(place);
    return { uri: file.uri, range: rangeIn(file, place) };
  }

  /** The statement that holds or touches the offset, or else one on its line. */
  statementAt(offset: number): SourceStatement | undefined {
    const { statements } = this.parsed;
    const { line } = this.positionAt(offset);
    const whole = this.spanOf({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } });
    return (
      statements.find(({ start, end }) => start <= offset && offset <= end) ??
      statements.find(({ start, end }) => start < whole.end && whole.start < end)
    );
  }

  edited(changes: TextDocumentContentChangeEvent[], version: number): Document {
    return new Document(edited(this.content, changes, version), this.part, this.importFile, this.parameters);
  }

  /** Its imports are read again. */
  withPart(part: TextDocument | undefined): Document {
    return new Document(this.content, part, this.importFile, this.parameters);
  }

  withParameters(parameters: Document['parameters']): Document {
    return new Document(this.content, this.part, this.importFile, parameters);
  }
}

function rangeIn(file: TextDocument, { start, end }: Span): Range {
  return { start: file.positionAt(start), end: file.positionAt(end) };
}

/** A new text; the old one stays as it is. */
export function edited(
  content: TextDocument,
  changes: TextDocumentContentChangeEvent[],
  version: number,
): TextDocument {
  const copy = TextDocument.create(content.uri, content.languageId, version, content.getText());
  return TextDocument.update(copy, changes, version);
}
