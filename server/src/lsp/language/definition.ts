import { type Occurrence, occurrencesOf } from '../../syntax/occurrences';
import type { Server } from '../server';
import { aboutOccurrence } from './requests';

/** A number in a label leads to its name after `AP:`, and a name to `inputs` or `outputs`, or else to its first use. */
export function definition(server: Server): void {
  server.capabilities.definitionProvider = true;
  server.connection.onDefinition(
    aboutOccurrence(server, (document, target) => {
      const all = occurrencesOf(document.parsed, target);
      const declaredIn = (automaton: Occurrence['automaton']): Occurrence | undefined =>
        all.find((found) => found.isDeclaration && found.automaton === automaton);
      const own = declaredIn(target.automaton);
      const isName = target.kind === 'proposition' && target.form !== 'number';
      const found = isName ? (declaredIn(undefined) ?? own ?? all[0]) : own;
      return found && document.locationOf(found);
    }),
  );
}
