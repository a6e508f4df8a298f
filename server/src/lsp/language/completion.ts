import {
  type CompletionItem,
  CompletionItemKind as Kind,
  InsertTextFormat,
  MarkupKind,
} from 'vscode-languageserver';
import type { ParsedDocument, Statement } from '../../syntax/document';
import { OPERATOR_MEANINGS } from '../../syntax/ltl/explain';
import { KEYWORDS, printDeclaredName, printName } from '../../syntax/ltl/names';
import { occurrencesIn } from '../../syntax/occurrences';
import type { Span } from '../../syntax/problem';
import { lineStart } from '../../syntax/text';
import type { Server } from '../server';
import { hoaSuggestions } from './hoa-completion';
import { AUTOMATON, PATTERNS, SPECIFICATION } from './ltl-vocabulary';
import { aboutDocument } from './requests';
import { roleFinder } from './roles';

export interface Suggestion extends Pick<CompletionItem, 'label' | 'kind' | 'detail' | 'filterText'> {
  /** Markdown, with none of the user's text. */
  readonly meaning?: string;
  /** What is inserted; the label if there is none. */
  readonly snippet?: string;
}

/** How far back the line is looked at. */
const LONGEST_CONTEXT = 2000;
const AUTOMATON_SNIPPET: Suggestion = {
  label: 'HOA automaton',
  kind: Kind.Snippet,
  meaning: 'A Büchi automaton to start from.',
  snippet: AUTOMATON,
};

export function completion(server: Server): void {
  const takesSnippets = server.client.textDocument?.completion?.completionItem?.snippetSupport;
  server.capabilities.completionProvider = { triggerCharacters: ['@'] };
  server.connection.onCompletion(
    aboutDocument(server, (document, { position }) => {
      const { suggestions, word } = suggestionsAt(document.parsed, document.offsetAt(position));
      const range = document.rangeOf(word);
      return suggestions.map(({ meaning, snippet, ...item }, index): CompletionItem => ({
        ...item,
        sortText: `${index}`.padStart(5, '0'),
        documentation: meaning && { kind: MarkupKind.Markdown, value: meaning },
        insertTextFormat: snippet && takesSnippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
        textEdit: {
          range,
          newText: snippet ? (takesSnippets ? snippet : withoutPlaceholders(snippet)) : item.label,
        },
      }));
    }),
  );
}

function withoutPlaceholders(snippet: string): string {
  const unwrap = (text: string): string =>
    text.replace(/\$\{\d:([^{}]*)\}|\$\{\d\|(\w+)[^}]*\}|\$\d/g, '$1$2');
  return unwrap(unwrap(snippet));
}

function suggestionsAt(document: ParsedDocument, offset: number): { suggestions: Suggestion[]; word: Span } {
  const { text, statements, comments } = document;
  const line = text.slice(Math.max(lineStart(text, offset), offset - LONGEST_CONTEXT), offset);
  const latest = statements.findLast(({ start }) => start < offset);
  const automaton = latest?.automaton;
  const isInAutomaton =
    automaton &&
    automaton.start < offset &&
    (offset < automaton.end || !text.endsWith('--END--', automaton.end));
  const isHoa = isInAutomaton || document.language === 'hoa';
  const typed = (isHoa ? /[@\w-]*$/ : /[\p{L}\p{N}_.]*$/u).exec(line.slice(-100))![0];
  const word = { start: offset - typed.length, end: offset };
  const before = line.slice(0, line.length - typed.length);

  const isInComment = comments.some(
    ({ start, end }) => start < offset && (offset < end || (offset === end && !text.startsWith('/*', start))),
  );
  const isInString = before.replace(/\\./g, '').split('"').length % 2 === 0;
  if (isInComment || isInString) return { suggestions: [], word };
  if (isInAutomaton) return { suggestions: hoaSuggestions(automaton, offset, before), word };
  if (isHoa) return { suggestions: [AUTOMATON_SNIPPET], word };

  // In `GFre`, what is being typed is `re`.
  const operators = document.context.names.some((name) => name.startsWith(typed))
    ? ''
    : (/^[FGX]+(?=[a-z_])/.exec(typed)?.[0] ?? '');
  const name = { start: word.start + operators.length, end: offset };
  return { suggestions: ltlSuggestions(document, name, before + operators, latest), word: name };
}

function ltlSuggestions(
  document: ParsedDocument,
  word: Span,
  before: string,
  latest: Statement | undefined,
): Suggestion[] {
  const inStatement = before.slice(before.lastIndexOf(';') + 1).trim();
  if (/^semantics:?$/.test(inStatement))
    return ['mealy', 'moore'].map((label) => ({ label, kind: Kind.EnumMember }));
  if (/^(inputs|outputs|semantics)\b/.test(inStatement)) {
    return document.undeclared.map((name) => ({
      label: printDeclaredName(name),
      kind: Kind.Variable,
      detail: 'not yet declared',
    }));
  }
  const operators = (...labels: (keyof typeof OPERATOR_MEANINGS)[]): Suggestion[] =>
    labels.map((label) => ({
      label,
      kind: Kind.Operator,
      detail: OPERATOR_MEANINGS[label].split('**')[1],
      meaning: OPERATOR_MEANINGS[label],
    }));
  const isAtBody = /^(assume|guarantee|)$/.test(inStatement);
  const isAfterOperand =
    /[\p{L}\p{N}_."”)]$/u.test(inStatement) &&
    !/(^|[^\w.])([FGX]+|[UWMRV]|xor|always|eventually|next|\w*until|release|implies|equivalent)$|\(\)$/.test(
      inStatement,
    );
  if (isAfterOperand && !isAtBody) return operators('U', 'W', 'R', 'M', 'xor');

  const isAtStart = inStatement === '' && !(latest && latest.start < word.start && word.start < latest.end);
  const patterns = document.context.dialect === 'spin' ? [] : PATTERNS;
  return [
    ...(isAtStart ? KEYWORDS.map((label) => ({ label, kind: Kind.Keyword })) : []),
    ...names(document, word),
    ...operators('G', 'F', 'X'),
    ...['true', 'false'].map((label) => ({ label, kind: Kind.Constant })),
    ...patterns.map(([label, meaning, snippet]) => ({
      label,
      kind: Kind.Snippet,
      detail: withoutPlaceholders(snippet),
      meaning,
      snippet,
    })),
    ...(isAtBody ? [AUTOMATON_SNIPPET] : []),
    ...(isAtStart
      ? [
          {
            label: 'specification',
            kind: Kind.Snippet,
            meaning: 'A specification to start from.',
            snippet: SPECIFICATION,
          },
        ]
      : []),
  ];
}

/** The declared names if there are any, and else those used elsewhere in the file. */
function names(document: ParsedDocument, word: Span): Suggestion[] {
  const roleOf = roleFinder(document);
  const known = new Set([...document.inputs, ...document.outputs]);
  const print = known.size > 0 || document.context.dialect === 'spin' ? printDeclaredName : printName;
  if (known.size === 0) {
    for (const { kind, name, start, end } of occurrencesIn(document)) {
      if (kind === 'proposition' && (end < word.end || start > word.end)) known.add(name);
    }
  }
  return [...known].map((name) => ({
    label: print(name),
    filterText: name,
    kind: Kind.Variable,
    detail: roleOf({ name }),
  }));
}
