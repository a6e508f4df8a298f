import { withoutMarkup } from '../../markdown';
import type { Span } from '../../problem';
import type { Suggestion } from '../../syntax-features';
import type { Token } from '../../tokens';
import type { SpectraDocument } from '../document';
import type { Binding } from '../meaning/names';
import { isName, meaningOf } from '../syntax/lexer';
import { describe, valuesOf } from './explanations';
import { ICONS } from './navigation';
import { DECLARATIONS, FORMS, OPERANDS, TYPES } from './vocabulary';

const OPERAND_KINDS = ['variable', 'monitor', 'counter', 'define', 'predicate', 'value'];

/** It goes by the tokens before the cursor, since the declaration that is being typed has no tree yet. */
export function complete(
  document: SpectraDocument,
  offset: number,
): { suggestions: Suggestion[]; word: Span } {
  const { tokens, comments, evaluator, file } = document;
  const typed = tokens.find(({ kind, start, end }) => kind === 'word' && start <= offset && offset <= end);
  const word = typed ?? { start: offset, end: offset };
  const isInText = [...comments, ...tokens.filter(({ kind }) => kind === 'string')].some(
    ({ start, end }) =>
      start < offset &&
      offset <= end &&
      (offset < end || /^(\/\/|--)/.test(document.text.slice(start, start + 2))),
  );
  if (!file || isInText) return { suggestions: [], word };
  const before = tokens.filter(({ kind, end }) => kind !== 'end' && end <= word.start);
  const globals = [...evaluator!.names.globals.get(file)!.values()];
  const having = (...kinds: string[]): Suggestion[] =>
    globals
      .filter(({ declaration }) => kinds.includes(declaration.kind))
      .map((binding) => suggestionOf(document, binding));

  const around = file.declarations.findLast(({ start }) => start < offset);
  const own = before.filter(({ start }) => around && start >= around.start);
  const last = before.at(-1);
  const [first, previous] = [own[0], last].map((token) => token && meaningOf(token));
  const isInBlock =
    ['pattern', 'monitor', 'counter'].includes(first ?? '') &&
    own.filter(({ text }) => text === '{').length > own.filter(({ text }) => text === '}').length;
  const isEnded =
    !isInBlock &&
    (own.length === 0 ||
      previous === ';' ||
      (previous === '}' && ['pattern', 'monitor', 'counter', 'predicate'].includes(first!)));
  if (isEnded) return { suggestions: [...DECLARATIONS], word };
  const isTypeNext =
    (own.length === 1 && ['env', 'sys', 'aux', 'monitor'].includes(first!)) ||
    previous === 'var' ||
    last!.text === 'in' ||
    (first === 'type' && previous === '=');
  if (isTypeNext) return { suggestions: [...TYPES, ...having('type')], word };
  if (['env', 'sys', 'aux', 'type'].includes(first!)) return { suggestions: having('define'), word };

  const values = comparedWith(before, globals, document)?.map((label): Suggestion => ({
    label,
    kind: 'EnumMember',
  }));
  const beginsConstraint = (first === 'asm' || first === 'gar') && (own.length === 1 || previous === ':');
  const beginsLine = beginsConstraint || (isInBlock && (previous === ';' || previous === '{'));
  const locals = [
    ...new Set(
      own
        .filter(
          (token, at) =>
            isName(token) &&
            !globals.some(({ name }) => name.text === token.text) &&
            own[at + 1]?.text !== ':' &&
            own[at + 1]?.text !== '{',
        )
        .map(({ text }) => text),
    ),
  ];
  const suggestions = [
    ...(values ?? []),
    ...(beginsLine ? FORMS : []),
    ...locals.map((label): Suggestion => ({ label, kind: 'Variable' })),
    ...having(...OPERAND_KINDS.filter((kind) => !values || kind !== 'value')),
    ...(beginsConstraint ? having('pattern') : []),
    ...OPERANDS,
  ];
  return { suggestions, word };
}

function suggestionOf(document: SpectraDocument, binding: Binding): Suggestion {
  const { name, declaration } = binding;
  const parameters =
    declaration.kind === 'pattern' || declaration.kind === 'predicate' ? declaration.parameters : undefined;
  return {
    label: name.text,
    kind: ICONS[declaration.kind],
    detail: withoutMarkup(describe(document, binding)),
    snippet:
      parameters &&
      `${name.text}(${parameters.map((each, at) => `\${${at + 1}:${each.name.text}}`).join(', ')})`,
  };
}

/** The values of the enumeration on the left of `=` or `!=`. */
function comparedWith(
  before: readonly Token[],
  globals: readonly Binding[],
  document: SpectraDocument,
): readonly string[] | undefined {
  if (!['=', '!='].includes(before.at(-1)!.text)) return undefined;
  let at = before.length - 2;
  for (let depth = 0; at > 0 && (depth > 0 || !isName(before[at])); at--)
    depth += Number(before[at].text === ']') - Number(before[at].text === '[');
  const binding = globals.find(({ name }) => name.text === before[at]?.text);
  return binding && valuesOf(document, binding);
}
