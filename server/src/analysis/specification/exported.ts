import type { ExportFormat } from '../../languages/export-formats';
import { type Exported, WRITERS } from '../../languages/writers';
import type { Model } from '../../model/model';
import { strictGameAsWritten } from '../../synthesis/export/as-written';
import { exactExport, exportAt } from '../../synthesis/export/for-export';
import { plainFormulas } from '../../synthesis/export/plain-formulas';
import { strictGameOf } from '../../synthesis/export/strict-game';
import { routesOf } from '../../synthesis/routes';
import type { Context } from '../question';
import { describeRoute } from './wording';

export interface ExportRequest {
  readonly game: Model;
  readonly format: ExportFormat;
  /** With it, what is not GR(1) is approximated from below. */
  readonly n?: number;
  readonly title: string;
}

/** It is `undefined` if a format for GR(1) is to get what is not GR(1), and there is no `n`. */
export async function exported(
  { game, format, n, title }: ExportRequest,
  { budget }: Context,
): Promise<Exported | undefined> {
  const routes = routesOf(game, budget);
  const writer = WRITERS[format];
  const written = strictGameAsWritten(routes.specification);
  if (written && writer.takes === 'gr1') return writer.write(written, [], title);
  const chosen = n === undefined || written ? undefined : await exportAt(routes, n);
  const approximated = chosen?.approximated;
  const notes = approximated
    ? [
        `This is an underapproximation for ${describeRoute(approximated)}.`,
        approximated.isRealizable ? 'It is realizable.' : 'It is unrealizable; the specification may not be.',
      ]
    : [];

  if (writer.takes === 'formulas')
    return writer.write(plainFormulas(chosen?.specification ?? routes.specification, budget), notes, title);
  const form = (chosen ?? exactExport(routes))?.form;
  return form && writer.write(strictGameOf(form), notes, title);
}
