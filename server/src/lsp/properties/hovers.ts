import type { Ask } from '../../analysis/analyst';
import { className, describeSize } from '../../analysis/properties/wording';
import { valueOf } from '../../analysis/question';
import { subjectAt } from '../../analysis/subject';
import type { ParsedDocument } from '../../syntax/document';
import type { AutomatonNode } from '../../syntax/hoa/tree';
import { type FormulaNode, nodeAt } from '../../syntax/ltl/tree';
import type { Span } from '../../syntax/problem';
import { counted, textOf } from '../../syntax/text';
import { code } from '../markdown';
import type { HoverSection, Server } from '../server';
import { describeStatement, describeStop } from './statement-hover';

const LONGEST_SUBFORMULA = 80;
const MOST_LISTED = 12;

/** The facts on the subformula or state under the cursor, and then on its whole statement. */
export function factHovers(server: Server): void {
  server.hovers.push(async ({ parsed: document }, offset, ask) => {
    const isHere = ({ start, end }: Span): boolean => start <= offset && offset < end;
    const statement = document.statements.find(isHere);
    if (!statement?.isValid) return [];
    const { formula, automaton } = statement;
    const site = { document, statement, settings: server.settings };
    const whole = async (span: Span): Promise<HoverSection[]> => [
      { span, markdown: (await describeStatement(ask, site)).join('\n\n') },
    ];
    const state = automaton && stateAt(automaton, isHere);
    if (state)
      return [{ span: state.span, markdown: await describeState(ask, document, automaton, state.id) }];
    const [part, all] = await Promise.all([
      formula ? describeSubformula(ask, document, formula, offset) : [],
      whole(isHere(statement.body) ? statement.body : statement),
    ]);
    return [...part, ...all];
  });
}

function withoutParentheses(node: FormulaNode): FormulaNode {
  while (node.op === 'group') [node] = node.args;
  return node;
}

async function describeSubformula(
  ask: Ask,
  document: ParsedDocument,
  root: FormulaNode,
  offset: number,
): Promise<HoverSection[]> {
  const span = nodeAt(root, offset);
  const node = span && withoutParentheses(span);
  if (!span || !node || node.args.length === 0 || node === withoutParentheses(root)) return [];
  const text = textOf(document.text, node);
  const name = text.length <= LONGEST_SUBFORMULA ? ` ${code(text)}` : '';
  const outcome = await ask('facts', subjectAt(document, node));
  const facts =
    outcome.kind === 'stopped'
      ? describeStop(outcome)
      : `${describeSize(outcome.value)}; ${className(outcome.value)}`;
  return [{ span, markdown: `**Subformula**${name}: ${facts}` }];
}

/** The state whose number or `State:` line is here. */
function stateAt(
  automaton: AutomatonNode,
  isHere: (span: Span) => boolean,
): { id: number; span: Span } | undefined {
  const around = automaton.states.find(isHere);
  const mentions = around ? around.edges.flatMap(({ targets }) => targets) : automaton.starts.flat();
  const mention = mentions.find(isHere);
  if (mention) return { id: mention.value, span: mention };
  if (!around) return undefined;
  const head = { start: around.start, end: (around.name ?? around.id).end };
  return isHere(head) ? { id: around.id.value, span: head } : undefined;
}

function listed(numbers: readonly { value: number }[]): string {
  const distinct = [...new Set(numbers.map(({ value }) => value))].sort((a, b) => a - b);
  return distinct.slice(0, MOST_LISTED).join(', ') + (distinct.length > MOST_LISTED ? ', …' : '');
}

async function describeState(
  ask: Ask,
  document: ParsedDocument,
  automaton: AutomatonNode,
  id: number,
): Promise<string> {
  const { name, edges = [], marks = [] } = automaton.states.find((state) => state.id.value === id) ?? {};
  const outcome = await ask('stateFacts', { text: textOf(document.text, automaton), state: id });
  const isInitial = automaton.starts.flat().some(({ value }) => value === id);
  const remark = isInitial ? ' (initial)' : valueOf(outcome)?.isReachable === false ? ' (unreachable)' : '';
  const sets = listed([...marks, ...edges.flatMap((edge) => edge.marks)]);
  const language =
    outcome.kind === 'stopped'
      ? describeStop(outcome)
      : `${className(outcome.value.language)}; ${counted(outcome.value.language.colors, 'color')}`;
  return [
    `**State ${id}**${name ? ` ${code(name.value)}` : ''}${remark}, of ${counted(automaton.stateCount, 'state')}\n`,
    `- ${counted(edges.length, 'edge')}${edges.length > 0 ? `, to ${listed(edges.flatMap(({ targets }) => targets))}` : ''}`,
    `- Acceptance sets (colors): ${sets || 'none'}`,
    `- Class of the words accepted from here: ${language}`,
  ].join('\n');
}
