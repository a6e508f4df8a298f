import { valueOf } from '../../analysis/question';
import { gameAt, type Game } from '../../analysis/specification/game';
import { subjectOfText } from '../../analysis/subject';
import type { Server } from '../server';

/** Says whether a specification is still realizable with the automaton that an edit would put in. */
export function realizabilityRemark(server: Server): void {
  server.remarks.push(async (document, edit, ask) => {
    const site = gameAt(document.parsed, edit.start);
    const index =
      site?.statements.findIndex(({ start, end }) => start <= edit.start && edit.start <= end) ?? -1;
    if (!site || index < 0) return undefined;
    const isRealizable = async (game: Game): Promise<boolean | undefined> =>
      valueOf(await ask('realizability', game))?.isRealizable;

    const { game } = site;
    const subject = subjectOfText(edit.text.trim(), document.parsed.context);
    const after = await isRealizable({
      ...game,
      statements: game.statements.with(index, { ...game.statements[index], subject }),
    });
    if (after === undefined) return 'Whether the specification is realizable with it is unknown.';
    if (after) return 'The specification is realizable with it.';
    const before = await isRealizable(game);
    if (before) return 'It makes the specification unrealizable.';
    return `The specification is unrealizable with it${before === false ? ', and without it' : ''}.`;
  });
}
