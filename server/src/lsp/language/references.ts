import { occurrencesOf } from '../../syntax/occurrences';
import type { Server } from '../server';
import { aboutOccurrence } from './requests';

export function references(server: Server): void {
  server.capabilities.referencesProvider = true;
  server.connection.onReferences(
    aboutOccurrence(server, (document, target, { context }) =>
      occurrencesOf(document.parsed, target)
        .filter(({ kind, form }) => kind !== 'state' || form === 'number')
        .filter(({ isDeclaration }) => context.includeDeclaration || !isDeclaration)
        .map((found) => document.locationOf(found)),
    ),
  );
}
