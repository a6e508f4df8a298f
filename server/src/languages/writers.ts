import { asFormula } from '../model/property';
import { wholeProperty } from '../model/specification';
import type { PlainFormulas } from '../synthesis/export/plain-formulas';
import type { StrictGame } from '../synthesis/export/strict-game';
import type { ExportFormat } from './export-formats';
import { printName } from './ltl/lexing/names';
import { printFormula } from './ltl/print';
import { printSlugs, type SlugsFormat } from './slugs/print';
import { printSpectra } from './spectra/print';
import { printTlsf } from './tlsf/print';

export interface Exported {
  readonly text: string;
  /** What the user must know beside the text. */
  readonly notes: readonly string[];
}

/** How a whole model is printed: from its strict game, or from formulas, which any specification has. */
export type Writer =
  | { readonly takes: 'gr1'; write(game: StrictGame, notes: readonly string[], title: string): Exported }
  | {
      readonly takes: 'formulas';
      readonly needsOwners: boolean;
      write(formulas: PlainFormulas, notes: readonly string[], title: string): Exported;
    };

const slugsWriter = (format: SlugsFormat): Writer => ({
  takes: 'gr1',
  write: (game, notes) => ({ text: printSlugs(game, format, [...notes, ...(game.remarks ?? [])]), notes }),
});

function oneFormula(formulas: PlainFormulas, notes: readonly string[]): Exported {
  const { monitors, semantics } = formulas;
  const more = [
    monitors.length > 0
      ? `Automata became monitors on further outputs: ${monitors.map(printName).join(', ')}.`
      : [],
    semantics === 'moore' ? 'The formula is meant under Moore semantics.' : [],
  ];
  return { text: `${printFormula(asFormula(wholeProperty(formulas)))}\n`, notes: [...notes, ...more.flat()] };
}

export const WRITERS: Record<ExportFormat, Writer> = {
  slugsin: slugsWriter('slugsin'),
  structuredslugs: slugsWriter('structuredslugs'),
  spectra: {
    takes: 'gr1',
    write: (game, notes, title) => ({
      text: printSpectra(game, title, [...notes, ...(game.remarks ?? [])]),
      notes,
    }),
  },
  tlsf: {
    takes: 'formulas',
    needsOwners: true,
    write: (formulas, notes, title) => ({ text: printTlsf(formulas, title, notes), notes }),
  },
  ltl: { takes: 'formulas', needsOwners: false, write: oneFormula },
};
