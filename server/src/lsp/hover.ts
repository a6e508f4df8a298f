import { MarkupKind } from 'vscode-languageserver';
import type { Server } from './server';

/** One hover of all the providers' sections, on the smallest of their spans. */
export function hover(server: Server): void {
  server.capabilities.hoverProvider = true;
  server.connection.onHover(({ textDocument, position }, token) => {
    const document = server.documents.get(textDocument.uri);
    if (!document) return null;
    return server.during(document, token, async (signal) => {
      const ask = server.asker({ signal });
      const offset = document.offsetAt(position);
      const sections = (
        await Promise.all(server.hovers.map((provide) => provide(document, offset, ask)))
      ).flat();
      if (signal.aborted || sections.length === 0) return null;
      const [smallest] = sections.map(({ span }) => span).sort((a, b) => a.end - a.start - (b.end - b.start));
      const value = sections.map(({ markdown }) => markdown).join('\n\n---\n\n');
      return { range: document.rangeOf(smallest), contents: { kind: MarkupKind.Markdown, value } };
    });
  });
}
