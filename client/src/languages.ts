import type { TextDocument } from 'vscode';

export const LANGUAGES = ['ltl', 'hoa', 'tlsf', 'spectra', 'structuredslugs', 'slugsin'] as const;

export function isOurs(document: TextDocument): boolean {
  return LANGUAGES.some((language) => language === document.languageId);
}
