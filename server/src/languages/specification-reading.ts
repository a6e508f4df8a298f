import { UNOWNED } from '../model/model';
import type { Language, ReadOptions, SourceDocument } from './language';
import { Refusal } from './reading';

/** What the readers of specifications start from. */
export function emptySpecification(
  language: Language,
  text: string,
  options: ReadOptions,
): SourceDocument & { readonly statements: [] } {
  return {
    ...UNOWNED,
    text,
    language,
    options,
    kind: 'specification',
    statements: [],
    comments: [],
    records: [],
    problems: [],
  };
}

/** What `read` gives or, if that refuses the file, `empty` with the one problem. */
export function unlessRefused<Document extends SourceDocument>(
  empty: Document,
  read: () => Document,
): Document {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) return { ...empty, problems: [error.problem] };
    throw error;
  }
}
