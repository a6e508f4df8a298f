import type { ParsedDocument } from '../../syntax/document';
import type { Severity } from '../../syntax/problem';
import type { LookUp } from '../inquiry';
import { analysisAllowance, type Settings } from '../settings';
import { DIAGNOSTIC_CODES, type Finding, type Scene } from './finding';
import { SOURCES } from './sources';

export interface RatedFinding extends Finding {
  readonly severity: Severity;
}

export function sceneOf(document: ParsedDocument, settings: Settings, lookUp: LookUp): Scene {
  const usual = { ...analysisAllowance(settings), priority: 'diagnostic' } as const;
  return {
    document,
    settings,
    lookUp: (name, input, options) => lookUp(name, input, options ? { ...usual, ...options } : usual),
  };
}

/** The findings of all sources so far, in the order of the text, with the severities that the user chose. */
export function diagnose(scene: Scene): RatedFinding[] {
  return SOURCES.flatMap((source) => source(scene))
    .flatMap((finding) => {
      const { start, end, code, message, related, offers } = finding;
      const severity = scene.settings.severity[code] ?? finding.severity ?? DIAGNOSTIC_CODES[code];
      return severity === 'off' ? [] : [{ start, end, code, severity, message, related, offers }];
    })
    .sort((a, b) => a.start - b.start);
}
