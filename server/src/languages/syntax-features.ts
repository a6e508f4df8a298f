import type { Place, Span, TextEdit } from './problem';

/** What an editor asks of a text, without any analysis. Offsets and spans are those of the text. */
export interface SyntaxFeatures<Document> {
  explain(document: Document, offset: number): HoverSection[];
  /** `word` is what a suggestion replaces. */
  complete(document: Document, offset: number): { suggestions: Suggestion[]; word: Span };
  definition(document: Document, offset: number): Place | undefined;
  /** The mentions of what is at the offset, in order; with `within`, those that touch it. */
  references(document: Document, offset: number, within?: Span): Mention[] | undefined;
  renameTarget(document: Document, offset: number): (Span & { readonly name: string }) | undefined;
  /** `part` is the text of the file beside it. */
  rename(document: Document, offset: number, name: string, part?: string): Renaming | undefined;
  /** Likewise for a name in a file that the document imports. */
  renameImported?(document: Document, path: string, offset: number, name: string): Renaming | undefined;
  /** The propositions to color, in any order. */
  signals(document: Document, within: Span): (Mention & { readonly owner?: 'input' | 'output' })[];
  outline(document: Document): OutlineEntry[];
  /** What can be folded, comments aside, the outermost first. */
  folds(document: Document): Span[];
  hints(document: Document, within: Span): Hint[];
  format(document: Document, indentation: string): TextEdit[];
}

export interface HoverSection {
  readonly span: Span;
  /** Users' text goes in through markdown.ts. */
  readonly markdown: string;
}

export interface Mention extends Place {
  readonly isDeclaration: boolean;
}

export type Renaming = { readonly edits: readonly (TextEdit & Place)[] } | { readonly refusal: string };

/** The icon of an entry, by its name in the protocol. */
export type Icon =
  'Variable' | 'Constant' | 'Function' | 'Enum' | 'EnumMember' | 'Class' | 'Property' | 'Operator';

export interface Suggestion {
  readonly label: string;
  readonly kind: Icon | 'Keyword' | 'Snippet';
  readonly detail?: string;
  readonly filterText?: string;
  /** Markdown, with none of the user's text. */
  readonly meaning?: string;
  /** What is inserted; the label if there is none. */
  readonly snippet?: string;
}

export interface OutlineEntry {
  readonly name: string;
  readonly kind: Icon | 'Namespace';
  readonly span: Span;
  readonly selection: Span;
  readonly detail?: string;
  readonly children?: readonly OutlineEntry[];
}

/** Nobody scrolls through more entries on one level, and the outline is asked for after every edit. */
export const MOST_ENTRIES = 2000;

export interface Hint {
  readonly offset: number;
  readonly label: string;
  readonly paddingRight: boolean;
}

export function withoutPlaceholders(snippet: string): string {
  const unwrap = (text: string): string =>
    text.replace(/\$\{\d:([^{}]*)\}|\$\{\d\|(\w+)[^}]*\}|\$\d/g, '$1$2');
  return unwrap(unwrap(snippet));
}
