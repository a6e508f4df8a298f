import type { Command } from 'commander';
import type { Ask } from '../../analysis/executor';
import { askGr1Verdict, type Gr1Verdict, verdictName } from '../../analysis/gr1-verdict';
import type { Facts } from '../../analysis/properties/facts';
import type { Shape } from '../../analysis/properties/shape';
import {
  className,
  describeAutomaton,
  describeProof,
  describeSize,
  NOT_GR1_REASON,
} from '../../analysis/properties/wording';
import { type Outcome, valueOf } from '../../analysis/question';
import { wholeOriginal } from '../../languages/models';
import { printLasso } from '../../languages/notation';
import { placeOf, printable } from '../inputs';
import { guessesOf, type Item } from '../items';
import { inputCommand, type InputOptions } from '../options';
import { type Executors, forEachItem, reportOn } from '../run';
import { describeGuesses } from '../../analysis/guesses';

interface Knowledge {
  readonly shape: Shape | undefined;
  readonly outcome: Outcome<Facts>;
  readonly isEmpty: boolean | undefined;
  readonly verdict: Gr1Verdict;
}

/** The automaton of a specification whose verdict is known is worth this much waiting. */
const PRODUCT_SECONDS = 3;
/** Less than for other commands: what is not known in time is null, and the rest is still of use. */
const USUAL_SECONDS = 10;

export function info(program: Command, executors: Executors): void {
  const command = inputCommand(program, 'info', USUAL_SECONDS)
    .description('print the states, colors and classes')
    .option('--json', 'a JSON object on each line');
  command.action((_: string[], { json, timeout }: InputOptions & { json?: boolean }) =>
    forEachItem(command, executors.withWorkers(), async (item, ask) => {
      const knowledge = await learn(ask, item, timeout);
      return {
        ...(item.kind === 'specification' && knowledge.verdict.isGr1 !== undefined
          ? {}
          : reportOn(knowledge.outcome, () => ({}))),
        output: (json ? asJson : asText)(item, knowledge),
      };
    }),
  );
}

async function learn(ask: Ask, item: Item, seconds: number): Promise<Knowledge> {
  const { model, kind } = item;
  const shape = valueOf(await ask('shape', model));
  // An automaton's emptiness takes no determinization, so it is asked while there is time.
  const emptiness =
    kind === 'automaton' ? await ask('isEmpty', model, { milliseconds: 500 * seconds }) : undefined;
  const verdict = await askGr1Verdict(ask, model);
  const patience =
    kind === 'specification' || shape?.isWide
      ? { milliseconds: 1000 * Math.min(PRODUCT_SECONDS, seconds / 2) }
      : undefined;
  const outcome =
    verdict.isGr1 === undefined
      ? verdict.stopped
      : await ask(
          'facts',
          kind === 'specification' ? wholeOriginal(item.input.document).model : model,
          patience,
        );
  return {
    shape,
    outcome,
    verdict,
    isEmpty: valueOf(outcome)?.empty ?? valueOf(emptiness),
  };
}

function asJson(item: Item, { shape, outcome, isEmpty, verdict }: Knowledge): string {
  const { input, offset, kind } = item;
  const facts = valueOf(outcome);
  // An automaton is described as written; all else by our deterministic automaton for it.
  const written = kind === 'automaton' ? shape?.automaton : undefined;
  const size = kind === 'automaton' ? written : facts;
  // What is not GR(1) is in none of the narrower classes.
  const narrower = verdict.proof ? false : null;
  const unknownClasses = { safety: narrower, 'co-safety': narrower, buchi: narrower, 'co-buchi': narrower };
  return JSON.stringify({
    file: input.name,
    line: input.locate(offset).line,
    kind,
    states: size?.states ?? null,
    edges: size?.edges ?? null,
    colors: facts?.colors ?? null,
    deterministic: size ? (written?.branching ?? 'deterministic') === 'deterministic' : null,
    empty: isEmpty ?? narrower,
    universal: facts?.universal ?? narrower,
    gr1AsWritten: shape?.gr1AsWritten ?? null,
    classes: facts?.classes ?? { ...unknownClasses, gr1: verdict.isGr1 ?? null },
    proof: verdict.proof?.map(printLasso) ?? null,
    ...(guessesOf(item).length > 0 && { guesses: guessesOf(item) }),
  });
}

function asText(item: Item, { shape, outcome, isEmpty, verdict }: Knowledge): string {
  const { input, offset, kind } = item;
  const facts = valueOf(outcome);
  const { proof } = verdict;
  const lines = [
    `${placeOf(input, offset)}: ${kind}: ${verdictName(verdict)}`,
    shape?.automaton && `  as written: ${describeAutomaton(shape.automaton)}`,
    facts && `  deterministic parity automaton: ${describeSize(facts)}`,
    facts ? `  class: ${className(facts)}` : isEmpty !== undefined && `  ${isEmpty ? 'empty' : 'not empty'}`,
    ...(proof ? [`  ${NOT_GR1_REASON}. It`, ...describeProof(proof).map((line) => `    ${line}`)] : []),
    ...describeGuesses(guessesOf(item)).map((line) => `  ${line}`),
  ];
  return lines.flatMap((line) => (line ? [printable(line)] : [])).join('\n');
}
