import { verdictName } from '../../analysis/properties/wording';
import type { Scene } from '../../analysis/diagnostics/finding';
import { valueOf } from '../../analysis/question';
import { subjectAt } from '../../analysis/subject';
import type { Statement } from '../../syntax/document';
import { counted } from '../../syntax/text';
import type { Server } from '../server';
import { SHOW_PREVIEW } from './picture';

/** "2 states · 5 colors · not GR(1) · Preview", above each formula and automaton of a list. */
export function factLenses(server: Server): void {
  server.lenses.push((document, scene) => {
    if (document.parsed.kind !== 'list') return [];
    return document.parsed.statements
      .filter(({ isValid }) => isValid)
      .map((statement) => {
        const start = document.positionAt(statement.start);
        const title = [...summary(scene, statement), 'Preview'].join(' · ');
        const command = {
          title,
          command: SHOW_PREVIEW,
          arguments: [document.uri, document.positionAt(statement.body.start)],
        };
        return { range: { start, end: start }, command };
      });
  });
}

function summary({ document, lookUp }: Scene, { body, automaton }: Statement): string[] {
  const subject = subjectAt(document, body);
  const outcome = lookUp('facts', subject);
  const facts = valueOf(outcome);
  const shape = valueOf(lookUp('shape', subject));
  const needsParts = outcome?.kind === 'stopped' && shape?.canJudgeByParts;
  const isGr1 = needsParts ? valueOf(lookUp('verdictByParts', subject))?.isGr1 : facts?.classes.gr1;
  const states = automaton?.stateCount ?? facts?.states;
  return [
    ...(states === undefined ? [] : [counted(states, 'state')]),
    ...(facts ? [counted(facts.colors, 'color')] : []),
    outcome ? verdictName(isGr1, shape?.gr1AsWritten) : 'analysing…',
  ];
}
