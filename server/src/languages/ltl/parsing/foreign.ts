import { type Problem, problem, type Span } from '../../problem';
import { notText } from '../../reading';
import { findAtStart } from './dialect';

const LTLF = 'LTLf, the logic of finite traces, is not supported: words are infinite here';

/** Formats that end up in .ltl files, by a pattern that begins a line and that no formula matches. */
const FORMATS: readonly (readonly [pattern: string, message: string])[] = [
  [
    'LTLSPEC(?=\\s*[\\w(!\\[<])',
    'LTLSPEC files, of LTLMoP or NuSMV, are not supported; write assume and guarantee statements',
  ],
  ['MODULE\\s+\\w+', 'NuSMV models are not supported; only their LTL formulas are'],
  [
    'never(?=\\s*\\{|\\s+\\w+\\s*\\{)',
    "Spin's never claims are not supported; use the formula, or convert the claim to HOA",
  ],
  [
    'RULE(?=\\s*=\\s*[^\\s=>01])',
    "the Linux kernel's rule files (RULE = …) are not supported; write the rule as one formula",
  ],
  ['(?:INFO|MAIN|GLOBAL)(?=\\s*\\{)', 'this is TLSF: name the file .tlsf, or choose that language for it'],
  [
    'P(?:min|max)?[^\\S\\r\\n]*(?:[<>]=?[^\\S\\r\\n]*[\\d.]+|=\\?)(?=\\s*\\[)',
    "PRISM's probabilistic properties are not supported; only the LTL formula inside the brackets is",
  ],
  [
    '\\[(?:INPUT|OUTPUT|(?:ENV|SYS)_(?:INIT|TRANS|LIVENESS))\\]',
    'this is a file of slugs: name it .structuredslugs or .slugsin, or choose that language for it',
  ],
];
const EXPLICIT_FORMAT = /^\s*(D[RS]A v2 explicit)/d;
const MACRO =
  /^[^\S\r\n]*(#(?:define[^\S\r\n]+\w+[^\S\r\n]+(?:[(\d"]|\w+[^\S\r\n]*(?:$|[^\w\s,]))|property[^\S\r\n]+[FGX!([<]|include[^\S\r\n]*["<]))/dm;

const INCLUDE = /^[^\S\r\n]*(#include[^\S\r\n]*["<])/dm;

function refusal(at: Span, message: string): Problem {
  return problem('unsupported', at, message);
}

/** The one problem of a file that we must not read, even if it happens to parse. */
export function foreignBySignature(text: string, fileName = ''): Problem | undefined {
  if (/\.ltlf$/i.test(fileName)) return refusal({ start: 0, end: Math.min(1, text.length) }, LTLF);
  const binary = notText(text);
  if (binary) return binary;
  const explicit = EXPLICIT_FORMAT.exec(text)?.indices![1];
  return (
    explicit &&
    refusal(
      { start: explicit[0], end: explicit[1] },
      "ltl2dstar's own format is not supported; run it with --output-format=hoa",
    )
  );
}

/** To us these lines would be comments, and the names that they define mere propositions. */
export function macroProblem(text: string, isSpin: boolean): Problem | undefined {
  const start = (isSpin ? INCLUDE : MACRO).exec(text)?.indices![1][0];
  if (start === undefined) return undefined;
  const end = start + /#\w+/.exec(text.slice(start, start + 10))![0].length;
  return refusal(
    { start, end },
    isSpin
      ? '#include is not supported; copy the definitions into this file'
      : "#define is read only above Spin's ltl blocks, and #include and #property are not supported; write the definitions out",
  );
}

/** The one problem of a file that has errors because it is in another format. */
export function foreignByShape(masked: string): Problem | undefined {
  for (const [pattern, message] of FORMATS) {
    const at = findAtStart(masked, pattern);
    if (at) return refusal(at, message);
  }
  const lines = /\S[^\r\n]*/g;
  let first: Span | undefined;
  for (let line = lines.exec(masked); line; line = lines.exec(masked)) {
    if (!isPrefixNotation(line[0])) return undefined;
    if (!first && /(^|\s)[&|^ieUVRWM]\s/.test(line[0])) first = { start: line.index, end: lines.lastIndex };
  }
  return (
    first && refusal(first, "LBT's prefix notation is not supported; convert it with ltlfilt --lbt-input")
  );
}

function isPrefixNotation(line: string): boolean {
  let missing = 1;
  for (const [token] of line.matchAll(/"[^"]*"|[!&|^]|[^\s!&|^]+/g)) {
    if (missing === 0) return false;
    if (/^[&|^ieUVRWM]$/.test(token)) missing++;
    else if (/^("|(p\d+|[tf]|[a-z]\w*)$)/.test(token)) missing--;
    else if (!/^[!XFG]$/.test(token)) return false;
  }
  return missing === 0;
}
