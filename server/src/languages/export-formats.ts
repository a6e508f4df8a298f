// The client imports this file too, so it imports nothing.

export const EXPORT_FORMATS = {
  slugsin: "slugs's own prefix notation",
  structuredslugs: "slugs's infix notation",
  spectra: 'Spectra',
  tlsf: 'basic TLSF, for the SYNTCOMP tools',
  ltl: 'one formula, for Spot and Strix',
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;
