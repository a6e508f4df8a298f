/** The files of samples/, in the order in which to try them. In a browser, an extension's folders cannot be listed. */
export const SAMPLES: Readonly<Record<string, string>> = {
  'start-here.ltl': 'Single formulas: a warning, its fix, and what that gives up',
  'arbiter.ltl': 'A whole specification, from the warning to a controller',
  'fair-arbiter.tlsf': 'TLSF: the same for any number of clients',
  'pump.tlsf': 'TLSF: an environment that may take its time',
  'kiosk.spectra': 'Spectra: fairness that the language cannot say',
  'crossing.structuredslugs': 'Structured slugs: likewise',
  'automata.hoa': 'HOA: automata as input',
  'paper.ltl': "The paper's examples",
  'lower-bounds.ltl': 'Formulas whose approximations must be large',
};
