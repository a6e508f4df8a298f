import { type DocumentSymbol, type SymbolInformation, SymbolKind } from 'vscode-languageserver';
import type { Statement } from '../../syntax/document';
import type { AutomatonNode } from '../../syntax/hoa/tree';
import type { Span } from '../../syntax/problem';
import { counted, oneLine, textOf } from '../../syntax/text';
import type { Document } from '../document';
import type { Server } from '../server';
import { aboutDocument } from './requests';

/** On one level. Nobody scrolls through more, and the outline is asked for after every edit. */
const MOST_SYMBOLS = 2000;
const LONGEST_NAME = 80;

export function outline(server: Server): void {
  const isHierarchical = server.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  server.capabilities.documentSymbolProvider = true;
  server.connection.onDocumentSymbol(
    aboutDocument(server, (document) => {
      const symbols = symbolsOf(document);
      return isHierarchical ? symbols : flattened(symbols, document.uri);
    }),
  );
}

function symbolsOf(document: Document): DocumentSymbol[] {
  const { text, directives, statements, kind } = document.parsed;
  const symbol = (
    name: string,
    kind: SymbolKind,
    span: Span,
    selection: Span,
    more: Partial<DocumentSymbol> = {},
  ): DocumentSymbol => ({
    name: oneLine(name, LONGEST_NAME).trim() || '""',
    kind,
    range: document.rangeOf(span),
    selectionRange: document.rangeOf(selection),
    ...more,
  });
  const partsOf = ({ propositions, aliases, states }: AutomatonNode): DocumentSymbol[] => [
    ...propositions.map((name, index) =>
      symbol(name.value, SymbolKind.Variable, name, name, { detail: `proposition ${index}` }),
    ),
    ...aliases
      .slice(0, MOST_SYMBOLS)
      .map((alias) => symbol(alias.name.value, SymbolKind.Constant, alias, alias.name)),
    ...states.slice(0, MOST_SYMBOLS).map((state) =>
      symbol(`State ${state.id.value}`, SymbolKind.Enum, state, state.id, {
        detail: state.name && oneLine(state.name.value, LONGEST_NAME),
      }),
    ),
  ];
  const ofStatement = (statement: Statement): DocumentSymbol => {
    const { automaton, body, name } = statement;
    const role = kind === 'specification' ? statement.role : undefined;
    if (!automaton) {
      const written = text.slice(body.start, Math.min(body.end, body.start + 10 * LONGEST_NAME));
      return symbol(name || written || statement.role, SymbolKind.Function, statement, body, {
        detail: role,
      });
    }
    const origin = automaton.approximates && `automaton for ${automaton.approximates.value}`;
    const detail = [role, counted(automaton.states.length, 'state')].filter(Boolean).join(', ');
    const title = name || automaton.name?.value || origin || 'automaton';
    return symbol(title, SymbolKind.Class, statement, automaton.headers[0], {
      detail,
      children: partsOf(automaton),
    });
  };
  const declared = directives.map((directive) =>
    directive.kind === 'semantics'
      ? symbol(textOf(text, directive), SymbolKind.Property, directive, directive.keyword)
      : symbol(directive.kind, SymbolKind.Namespace, directive, directive.keyword, {
          children: directive.values
            .slice(0, MOST_SYMBOLS)
            .map((value) => symbol(value.name, SymbolKind.Variable, value, value)),
        }),
  );
  return declared
    .concat(statements.slice(0, MOST_SYMBOLS).map(ofStatement))
    .sort((a, b) => a.range.start.line - b.range.start.line);
}

function flattened(
  symbols: readonly DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}
