import type { CodeLens } from 'vscode-languageserver';
import type { Scene } from '../../analysis/diagnostics/finding';
import { valueOf } from '../../analysis/question';
import { type GameSite, gamesOf } from '../../analysis/specification/game';
import { lookUpGame, realizableFixes, standingOf } from '../../analysis/specification/standing';
import type { Server } from '../server';
import { EXPORT, SHOW_CONTROLLER } from './commands';

const CLASS_NAMES = {
  pending: 'analysing…',
  written: 'GR(1)',
  rewrite: 'GR(1) after a rewrite',
  unknown: 'GR(1) unknown',
  'not-gr1': 'not GR(1)',
};

/** "realizable · GR(1)", "Show controller" and "Export…", above each specification. */
export function specificationLenses(server: Server): void {
  server.lenses.push((document, scene) =>
    gamesOf(document.parsed).flatMap((site): CodeLens[] => {
      const { kind, directives } = document.parsed;
      const offset = Math.min(site.statements[0]?.start ?? Infinity, directives[0]?.start ?? Infinity);
      if (offset === Infinity) return [];
      const start = document.positionAt(offset);
      const lens = (title: string, command = ''): CodeLens => ({
        range: { start, end: start },
        command: { title, command, arguments: command ? [document.uri, offset] : undefined },
      });
      const outcome = lookUpGame(scene, 'realizability', site.game);
      const isRealizable = valueOf(outcome)?.isRealizable;
      const unsolved = outcome ? 'realizability unknown' : 'solving…';
      const verdict = isRealizable === undefined ? unsolved : isRealizable ? 'realizable' : 'unrealizable';
      return [
        // An automaton's class has a lens of its own.
        lens(kind === 'list' ? verdict : `${verdict} · ${describeClass(scene, site)}`),
        ...(isRealizable ? [lens('Show controller', SHOW_CONTROLLER)] : []),
        lens('Export…', EXPORT),
      ];
    }),
  );
}

function describeClass(scene: Scene, site: GameSite): string {
  const { kind } = standingOf(scene, site);
  const [found] = kind === 'not-gr1' ? realizableFixes(scene, site.game) : [];
  return CLASS_NAMES[kind] + (found ? ` · n=${found.n} is enough` : '');
}
