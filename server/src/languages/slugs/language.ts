import { foldFormula, type Formula } from '../../ltl/formula';
import type { Language } from '../language';
import { insertion } from '../problem';
import { printWithValues } from '../values';
import type { SlugsDocument } from './document';
import { SLUGS_FEATURES } from './features';
import { prefix } from './print';
import { readSlugs } from './read';
import { SLUGS_MONITORS } from './records';

function slugsLanguage(id: string, isStructured: boolean): Language<SlugsDocument> {
  const print = (condition: Formula, prime: string): string =>
    isStructured
      ? `${prime && 'X ('}${printWithValues(condition)}${prime && ')'}`
      : foldFormula<string>(condition, (part, operands) => prefix(part, operands, (name) => name + prime));
  const language: Language<SlugsDocument> = {
    id,
    extensions: [id],
    // Structured slugs reads prefix notation too, so it serves for both where no extension tells.
    recognizes: (text) =>
      isStructured &&
      /^\ufeff?(?:\s|#[^\r\n]*[\r\n])*\[(?:INPUT|OUTPUT|(?:ENV|SYS)_[A-Z]+)\]/.test(text.slice(0, 20_000)),
    read: (text, options) => readSlugs(language, text, options, isStructured),
    formulaOf: (_, { formula }) => formula!,
    subformulaAt: () => undefined,
    assuming({ text }, formula) {
      const [body] = formula.args;
      const lines =
        body!.op === 'F'
          ? ['[ENV_LIVENESS]', print(body!.args[0]!, '')]
          : ['[ENV_INIT]', print(body!, ''), '[ENV_TRANS]', print(body!, "'")];
      return {
        text: `${lines[1]} ${body!.op === 'F' ? 'again and again' : 'always'}`,
        edit: insertion(text.length, `${/[\r\n]$/.test(text) ? '' : '\n'}\n${lines.join('\n')}\n`),
      };
    },
    monitors: SLUGS_MONITORS,
    editor: SLUGS_FEATURES,
  };
  return language;
}

export const STRUCTURED_SLUGS = slugsLanguage('structuredslugs', true);
export const SLUGSIN = slugsLanguage('slugsin', false);
