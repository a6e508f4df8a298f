import type { CodeLens } from 'vscode-languageserver';
import type { Analysis } from '../../analysis/diagnostics/finding';
import { gr1Verdict, verdictName } from '../../analysis/gr1-verdict';
import { extensionsOf, realizableMonitors } from '../../analysis/monitors/fixes';
import { SIMULATE } from '../../analysis/offer';
import { valueOf } from '../../analysis/question';
import {
  isControllerAlready,
  lookUpGame,
  otherVerdict,
  realizableFixes,
  realizableFormulas,
} from '../../analysis/specification/look-ups';
import { gamesOf, type LocatedModel } from '../../languages/models';
import { counted } from '../../languages/text';
import type { Model } from '../../model/model';
import type { Server } from '../server';
import { EXPORT, SHOW_CONTROLLER, SHOW_COUNTER_STRATEGY } from './commands';
import { describeGuesses, guessesIn } from '../../analysis/guesses';

/** The verdict, and what can be done with it, above each specification or controller. */
export function specificationLenses(server: Server): void {
  server.lenses.push((document, analysis) =>
    gamesOf(document.parsed).flatMap((game): CodeLens[] => {
      const { model, statements } = game;
      const { kind } = document.parsed;
      const offset = kind === 'list' ? statements[0].start : document.parsed.start;
      if (offset === undefined) return [];
      const start = document.positionAt(offset);
      const lens = (title: string, command = ''): CodeLens => ({
        range: { start, end: start },
        command: { title, command, arguments: command ? [document.uri, offset] : undefined },
      });
      const simulator = server.hasOwnClient ? [lens('Simulate', SIMULATE)] : [];
      const isController = isControllerAlready(analysis, game);
      if (isController === undefined) return [];
      if (isController) return [lens(describeMachine(game)), ...simulator, lens('Export…', EXPORT)];
      const outcome = lookUpGame(analysis, 'realizability', model);
      const isRealizable = valueOf(outcome)?.isRealizable;
      const unsolved = outcome ? 'realizability unknown' : 'solving…';
      const verdict = isRealizable === undefined ? unsolved : isRealizable ? 'realizable' : 'unrealizable';
      return [
        // An automaton's class has a lens of its own.
        lens(
          kind === 'list'
            ? verdict
            : [
                verdict,
                describeClass(analysis, model),
                ...describeGuesses(guessesIn(document.parsed)),
                otherVerdict(analysis, model) ?? [],
              ]
                .flat()
                .join(' · '),
        ),
        ...(isRealizable ? [...simulator, lens('Show controller', SHOW_CONTROLLER)] : []),
        ...(isRealizable === false
          ? [...simulator, lens('Show counter-strategy', SHOW_COUNTER_STRATEGY)]
          : []),
        lens('Export…', EXPORT),
      ];
    }),
  );
}

function describeMachine({ model: { inputs, outputs }, statements: [{ automaton }] }: LocatedModel): string {
  const kind = automaton?.name?.value === 'counter-strategy' ? 'counter-strategy' : 'controller';
  return `${kind} · reads ${counted(inputs.length, 'signal')}, sets ${outputs.length}`;
}

function describeClass(analysis: Analysis, model: Model): string {
  const verdict = gr1Verdict(analysis.lookUp, model);
  const { document } = analysis;
  const least = (): number | null | undefined =>
    document.language.monitors
      ? realizableMonitors(analysis)
      : (realizableFixes(analysis, model)[0] ?? realizableFormulas(analysis, model))?.n;
  const n = verdict?.proof && least();
  const needsRewrite = verdict?.isGr1 && extensionsOf(document).length > 0;
  return (
    verdictName(needsRewrite ? { ...verdict, isAsWritten: false } : verdict) +
    (n ? ` · n=${n} is enough` : '')
  );
}
