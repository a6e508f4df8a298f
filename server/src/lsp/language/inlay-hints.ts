import { type InlayHint, InlayHintKind } from 'vscode-languageserver';
import type { AutomatonNode } from '../../syntax/hoa/tree';
import { occurrencesIn, touches } from '../../syntax/occurrences';
import type { Span } from '../../syntax/problem';
import { oneLine } from '../../syntax/text';
import type { Server } from '../server';
import { aboutDocument } from './requests';

const LONGEST_HINT = 30;
/** A whole automaton may be on one line. */
const MOST_CHARACTERS = 100_000;

/** The name behind each proposition's number, and the letter before each edge with an implicit label. */
export function inlayHints(server: Server): void {
  server.capabilities.inlayHintProvider = true;
  server.connection.languages.inlayHint.on(
    aboutDocument(server, (document, { range }): InlayHint[] => {
      const { start, end } = document.spanOf(range);
      const within = { start, end: Math.min(end, start + MOST_CHARACTERS) };
      const names = [...occurrencesIn(document.parsed, within)]
        .filter(({ kind, form, depth }) => kind === 'proposition' && form === 'number' && depth === 0)
        .map((found) => ({
          offset: found.end,
          label: `:${oneLine(found.name, LONGEST_HINT)}`,
          paddingRight: false,
        }));
      const letters = document.parsed.statements.flatMap(({ automaton, isValid }) =>
        automaton && isValid ? implicitLabels(automaton, within) : [],
      );
      return [...names, ...letters]
        .sort((a, b) => a.offset - b.offset)
        .map(({ offset, ...hint }) => ({
          position: document.positionAt(offset),
          kind: InlayHintKind.Type,
          ...hint,
        }));
    }),
  );
}

function implicitLabels(
  { states, propositions }: AutomatonNode,
  within: Span,
): { offset: number; label: string; paddingRight: boolean }[] {
  const letter = (bits: number): string =>
    propositions
      .map(({ value }, bit) => ((bits >> bit) & 1 ? '' : '!') + oneLine(value, LONGEST_HINT))
      .join(' & ') || 't';
  return states
    .filter((state) => !state.label && touches(state, within))
    .flatMap(({ edges }) =>
      edges.flatMap((edge, index) =>
        !edge.label && touches(edge, within)
          ? [{ offset: edge.start, label: `[${letter(index)}]`, paddingRight: true }]
          : [],
      ),
    );
}
