import type { Language } from './language';
import { HOA, LTL } from './ltl/language';
import { SLUGSIN, STRUCTURED_SLUGS } from './slugs/language';
import { SPECTRA } from './spectra/language';
import { TLSF } from './tlsf/language';

/** A text is in the first that recognizes it. */
export const LANGUAGES: readonly Language[] = [HOA, TLSF, SPECTRA, STRUCTURED_SLUGS, SLUGSIN, LTL];

export function languageNamed(id: string | undefined): Language | undefined {
  return LANGUAGES.find((language) => language.id === id);
}

/** By the file's extension; if that does not tell, by how the text begins. */
export function languageOf(text: string, fileName = ''): Language {
  const extension = /\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? '';
  return (
    LANGUAGES.find(({ extensions }) => extensions.includes(extension)) ??
    LANGUAGES.find((language) => language.recognizes(text))!
  );
}
