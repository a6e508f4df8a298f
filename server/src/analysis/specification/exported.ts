import { printFormula, printName } from '../../syntax/ltl/print';
import { exactExport, exportAt } from '../../synthesis/export/for-export';
import { asOneFormula, plainFormulas } from '../../synthesis/export/plain-formulas';
import { printSlugs } from '../../synthesis/export/slugs';
import { printTlsf } from '../../synthesis/export/tlsf';
import type { Context } from '../question';
import type { Game } from './game';
import { routesOf } from './read-game';
import { describeRoute, type ExportFormat } from './wording';

export interface ExportRequest {
  readonly game: Game;
  readonly format: ExportFormat;
  /** With it, what is not GR(1) is approximated from below. */
  readonly n?: number;
  readonly title: string;
}

export interface Exported {
  readonly text: string;
  /** What the user must know beside the text. */
  readonly notes: readonly string[];
}

/** It is `undefined` if slugs is to get what is not GR(1), and there is no `n`. */
export async function exported(
  { game, format, n, title }: ExportRequest,
  { budget }: Context,
): Promise<Exported | undefined> {
  const routes = routesOf(game, budget);
  const chosen = n === undefined ? undefined : await exportAt(routes, n);
  const approximated = chosen?.approximated;
  const notes = approximated
    ? [
        `This is an underapproximation for ${describeRoute(approximated)}.`,
        approximated.isRealizable ? 'It is realizable.' : 'It is unrealizable; the specification may not be.',
      ]
    : [];

  if (format === 'slugsin' || format === 'structuredslugs') {
    const form = (chosen ?? exactExport(routes))?.form;
    return form && { text: printSlugs(form, format, notes), notes };
  }
  const formulas = plainFormulas(chosen?.specification ?? routes.specification, budget);
  if (format === 'tlsf') return { text: printTlsf(formulas, title, notes), notes };
  if (formulas.monitors.length > 0) {
    notes.push(
      `Automata became monitors on further outputs: ${formulas.monitors.map(printName).join(', ')}.`,
    );
  }
  if (game.semantics === 'moore') notes.push('The formula is meant under Moore semantics.');
  return { text: `${printFormula(asOneFormula(formulas))}\n`, notes };
}
