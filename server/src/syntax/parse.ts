import { LIMITS } from '../base/limits';
import { DEFAULT_CONTEXT, type Language, type ParsedDocument } from './document';
import { Scanner } from './hoa/scanner';
import { isVerdict, readStream } from './hoa/stream';
import { foreignByShape, foreignBySignature } from './ltl/foreign';
import { readLtl } from './ltl/parse';
import { type Problem, problem } from './problem';
import { limitMessage, Reading, Refusal } from './reading';

export interface ParseOptions {
  readonly language: Language;
  /** The text of the .part file beside a .ltl file, if there is one. */
  readonly part?: string;
  /** Only its extension matters. */
  readonly fileName?: string;
}

/** By the file's extension; if that does not tell, by whether the text begins as an automaton does. */
export function languageOf(text: string, fileName = ''): Language {
  if (/\.e?hoa$/i.test(fileName)) return 'hoa';
  if (/\.ltl$/i.test(fileName)) return 'ltl';
  const scanner = new Scanner(text);
  if (isVerdict(scanner)) scanner.advance();
  return scanner.isHeader('HOA:') ? 'hoa' : 'ltl';
}

function tooLong(): Problem {
  return problem(
    'limit',
    { start: 0, end: 1 },
    `the file is too large: ${limitMessage(LIMITS.characters, 'characters')}`,
  );
}

function readHoa(reading: Reading): Pick<ParsedDocument, 'statements'> {
  const statements = readStream(reading);
  const foreign = statements.length === 0 && reading.errorCount > 0 && foreignByShape(reading.text);
  if (foreign) throw new Refusal(foreign);
  return { statements };
}

/** Never throws. A file that is too large, or in a format that we do not read, has one problem and no statement. */
export function parseDocument(text: string, { language, part, fileName }: ParseOptions): ParsedDocument {
  const empty: ParsedDocument = {
    text,
    language,
    kind: 'list',
    context: DEFAULT_CONTEXT,
    statements: [],
    directives: [],
    declarations: [],
    inputs: [],
    outputs: [],
    undeclared: [],
    semantics: 'mealy',
    comments: [],
    problems: [],
  };
  const refusal = text.length > LIMITS.characters ? tooLong() : foreignBySignature(text, fileName);
  if (refusal) return { ...empty, problems: [refusal] };
  const reading = new Reading(text);
  try {
    const content = language === 'hoa' ? readHoa(reading) : readLtl(reading, part);
    return { ...empty, ...content, comments: reading.comments, problems: reading.problems() };
  } catch (error) {
    if (error instanceof Refusal) return { ...empty, problems: [error.problem] };
    throw error;
  }
}
