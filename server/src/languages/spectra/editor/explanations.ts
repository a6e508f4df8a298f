import { constantOf } from '../../../model/arithmetic';
import { code, plain } from '../../markdown';
import { type Span, touches } from '../../problem';
import type { Hint, HoverSection } from '../../syntax-features';
import { oneLine, textOf } from '../../text';
import type { SpectraDocument } from '../document';
import type { Binding } from '../meaning/names';
import { Fault } from '../meaning/operations';
import type { Content, Domain } from '../meaning/values';
import { meaningOf } from '../syntax/lexer';
import { expressionsOf, partsOf } from '../syntax/tree';
import { useAt } from './navigation';
import { MEANINGS } from './vocabulary';

const LONGEST_TEXT = 300;
const OWNERS = {
  env: 'Input',
  sys: 'Output',
  aux: 'Auxiliary variable, set by the system',
  var: 'Variable of a pattern',
};
const LTL_MEANINGS: Readonly<Record<string, string>> = {
  X: 'in the next state',
  F: 'at some time',
  G: 'at all times',
  U: 'until',
  W: 'weak until',
  R: 'releases',
};

export function explain(document: SpectraDocument, offset: number): HoverSection[] {
  const [name, binding] = useAt(document, offset) ?? [];
  if (name && binding && offset < name.end)
    return [{ span: name, markdown: [describe(document, binding), ...documentation(binding)].join('\n\n') }];
  const token = document.tokens.find(({ start, end }) => start <= offset && offset < end);
  const around = document.file?.declarations.find(({ start, end }) => start <= offset && offset < end);
  const ltl =
    around &&
    expressionsOf(around)
      .flatMap(partsOf)
      .find((part) => part.kind === 'ltl' && part.sign.start === token?.start);
  if (token && ltl?.kind === 'ltl') {
    const meaning = [...ltl.op].map((op) => `**${op}** ${LTL_MEANINGS[op]}`).join(', ');
    return [
      {
        span: token,
        markdown: `${meaning}. This is LTL, which Spectra's own tools do not read. A quick fix writes it as a monitor.`,
      },
    ];
  }
  // Inside an expression, `in` declares nothing.
  const word = token && (token.text !== 'in' || token.start === around?.start) ? meaningOf(token) : undefined;
  return word && Object.hasOwn(MEANINGS, word)
    ? [{ span: token!, markdown: `${code(token!.text)}: ${MEANINGS[word]}` }]
    : [];
}

/** One line of Markdown. */
export function describe(document: SpectraDocument, binding: Binding): string {
  const { name, file, declaration } = binding;
  const quoted = (span: Span): string => code(oneLine(textOf(file.reading.text, span), LONGEST_TEXT));
  const origin = file.path === undefined ? '' : `, from ${code(file.path)}`;
  const title = (kind: string, rest = ''): string => `**${kind}** ${code(name.text)}${rest}${origin}`;
  const domain = domainOf(document, binding);
  const type = domain ? `: ${code(domainText(domain))}` : '';
  switch (declaration.kind) {
    case 'value':
      return title('Value', ` of ${quoted(declaration.type)}`);
    case 'variable':
      return title(OWNERS[declaration.owner], type);
    case 'define': {
      const value = attempt(() => document.evaluator!.value({ kind: 'name', ...name, name, args: [] }));
      const number =
        value?.kind === 'integer' && declaration.body.kind !== 'number'
          ? constantOf(value.integer)
          : undefined;
      return title(
        'Define',
        ` := ${quoted(declaration.body)}${number === undefined ? '' : `, which is ${number}`}`,
      );
    }
    case 'predicate':
    case 'pattern': {
      const parameters = declaration.parameters.map((each) => textOf(file.reading.text, each)).join(', ');
      const body = declaration.kind === 'predicate' ? `: ${quoted(declaration.body)}` : '';
      return `**${declaration.kind === 'pattern' ? 'Pattern' : 'Predicate'}** ${code(`${name.text}(${parameters})`)}${body}${origin}`;
    }
    case 'constraint':
      return title(`Label of ${declaration.role === 'assume' ? 'an assumption' : 'a guarantee'}`);
    default:
      return title(declaration.kind[0].toUpperCase() + declaration.kind.slice(1), type);
  }
}

/** The comment of the form that begins with two stars, just before a declaration. Libraries of patterns have these. */
function documentation({ declaration, file: { reading } }: Binding): string[] {
  const { text, comments } = reading;
  const comment =
    'start' in declaration ? comments.findLast(({ end }) => end <= declaration.start) : undefined;
  if (
    !comment ||
    !('start' in declaration) ||
    !text.startsWith('/**', comment.start) ||
    text.slice(comment.end, declaration.start).trim() !== ''
  )
    return [];
  const lines = text
    .slice(comment.start + 3, comment.end - 2)
    .replace(/^\s*\*/gm, '')
    .split(/<br>|<\/?p>/);
  return lines.map((line) => plain(line.replace(/<\/?[bi]>/g, '').trim())).filter(Boolean);
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

export function domainOf({ evaluator }: SpectraDocument, { declaration }: Binding): Domain | undefined {
  const type = 'type' in declaration ? declaration.type : undefined;
  return type && attempt(() => evaluator!.domainOf(type));
}

/** The enumeration that a name's value is from, if it has one. */
export function valuesOf(document: SpectraDocument, binding: Binding): readonly string[] | undefined {
  const { name, declaration } = binding;
  const scalar = domainOf(document, binding)?.scalar;
  if (declaration.kind !== 'define') return Array.isArray(scalar) ? scalar : undefined;
  const value: Content | undefined = attempt(() =>
    document.evaluator!.value({ kind: 'name', ...name, name, args: [] }),
  );
  return value?.kind === 'enumeration' ? value.list : undefined;
}

export function domainText({ scalar, sizes }: Domain): string {
  const text =
    scalar === 'boolean'
      ? scalar
      : 'least' in scalar
        ? `Int(${scalar.least}..${scalar.most})`
        : `{${scalar.join(', ')}}`;
  return text + sizes.map((size) => `[${size}]`).join('');
}

/** `ini` before a constraint that has no keyword. */
export function hints({ statements }: SpectraDocument, within: Span): Hint[] {
  return statements.flatMap(({ constraint, scope, isJoined, body }) =>
    constraint?.line && !constraint.line.form && scope === 'initial' && !isJoined && touches(body, within)
      ? { offset: body.start, label: 'ini', paddingRight: true }
      : [],
  );
}
