import { type SemanticTokens, SemanticTokensBuilder } from 'vscode-languageserver';
import { EVERYWHERE, occurrencesIn } from '../../syntax/occurrences';
import type { Span } from '../../syntax/problem';
import type { Document } from '../document';
import type { Server } from '../server';
import { aboutDocument } from './requests';
import { roleFinder } from './roles';

// Standard types, which the themes of every editor color differently. The modifiers say what they mean.
const TYPES = { input: 'parameter', output: 'function', other: 'variable' };
const LEGEND = { tokenTypes: Object.values(TYPES), tokenModifiers: ['declaration', 'input', 'output'] };
const MODIFIER_BITS = { declaration: 1, input: 2, output: 4, other: 0 };
/** A longer document gets tokens for what is on the screen. */
const LONGEST_WHOLE = 500_000;

export function semanticTokens(server: Server): void {
  const { semanticTokens: requests } = server.connection.languages;
  server.capabilities.semanticTokensProvider = { legend: LEGEND, full: true, range: true };
  const whole = aboutDocument(server, (document) =>
    document.text.length > LONGEST_WHOLE ? null : tokensOf(document, EVERYWHERE),
  );
  if (server.client.workspace?.semanticTokens?.refreshSupport) {
    // A .part file changes the roles without an edit, and so without the editor asking again.
    const versions = new Map<string, number>();
    server.documents.onClose((uri) => versions.delete(uri));
    server.documents.onChange(({ uri, version }) => {
      if (versions.get(uri) === version) void requests.refresh();
      versions.set(uri, version);
    });
  }
  // The protocol allows `null`, though the library's types do not.
  requests.on((params) => whole(params)!);
  requests.onRange((params) =>
    aboutDocument(server, (document) => tokensOf(document, document.spanOf(params.range)))(params)!,
  );
}

function tokensOf(document: Document, within: Span): SemanticTokens {
  const roleOf = roleFinder(document.parsed);
  const names = [...occurrencesIn(document.parsed, within)].filter(
    ({ kind, inPart, depth }) => kind === 'proposition' && !inPart && depth === 0,
  );
  const builder = new SemanticTokensBuilder();
  for (const name of names.sort((a, b) => a.start - b.start)) {
    const role = roleOf(name) ?? 'other';
    const { start, end } = document.rangeOf(name);
    if (start.line !== end.line) continue;
    const modifiers = MODIFIER_BITS[role] | (name.isDeclaration ? MODIFIER_BITS.declaration : 0);
    builder.push(
      start.line,
      start.character,
      name.end - name.start,
      LEGEND.tokenTypes.indexOf(TYPES[role]),
      modifiers,
    );
  }
  return { data: builder.build().data };
}
