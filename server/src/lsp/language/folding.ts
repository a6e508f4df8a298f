import { type FoldingRange, FoldingRangeKind } from 'vscode-languageserver';
import type { ParsedDocument } from '../../syntax/document';
import type { Span } from '../../syntax/problem';
import { indentationAt } from '../../syntax/text';
import type { Server } from '../server';
import { aboutDocument } from './requests';

const USUAL_RANGE_LIMIT = 5000;

export function folding(server: Server): void {
  const limit = server.client.textDocument?.foldingRange?.rangeLimit ?? USUAL_RANGE_LIMIT;
  server.capabilities.foldingRangeProvider = true;
  server.connection.onFoldingRanges(
    aboutDocument(server, (document) => {
      const { statements, directives } = document.parsed;
      const ranges: FoldingRange[] = [];
      const add = (spans: readonly Span[], kind?: FoldingRangeKind): void => {
        for (const span of spans) {
          if (ranges.length >= limit) return;
          const { start, end } = document.rangeOf(span);
          if (end.line > start.line) ranges.push({ startLine: start.line, endLine: end.line, kind });
        }
      };
      // The outermost come first, so that the limit drops the innermost.
      add(statements);
      add(directives);
      add(commentBlocks(document.parsed), FoldingRangeKind.Comment);
      for (const { automaton } of statements) add(automaton?.states ?? []);
      return ranges.sort((a, b) => a.startLine - b.startLine);
    }),
  );
}

/** Comments that begin their lines, those on consecutive lines joined. */
function commentBlocks({ comments, text }: ParsedDocument): Span[] {
  const blocks: Span[] = [];
  for (const comment of comments.filter(({ start }) => indentationAt(text, start) >= 0)) {
    const last = blocks.at(-1);
    if (last && /^[ \t]*(\r\n?|\n)[ \t]*$/.test(text.slice(last.end, comment.start))) {
      blocks[blocks.length - 1] = { start: last.start, end: comment.end };
    } else blocks.push(comment);
  }
  return blocks;
}
