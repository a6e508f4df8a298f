import { type Command, Option } from 'commander';
import type { Ask } from '../../analysis/executor';
import { valueOf } from '../../analysis/question';
import type { Realizability } from '../../analysis/specification/realizability';
import { describeMethod, describeRoute, VACUITY_MESSAGES } from '../../analysis/specification/wording';
import type { LocatedModel } from '../../languages/models';
import { type Evidence, evidenceAgainst, evidenceFor, type EvidenceOptions } from '../evidence';
import { EXIT } from '../exit';
import { gameOfItem, guessesOf, type Item } from '../items';
import { inputCommand, type InputOptions } from '../options';
import { printable } from '../inputs';
import { type Executors, forEachItem, NO_SPECIFICATION, print, type Report } from '../run';
import { otherReading, describeOtherVerdict, describeGuesses } from '../../analysis/guesses';

interface Options extends InputOptions, EvidenceOptions {
  readonly json?: boolean;
}

/** For each remark on a verdict that is known already. */
const REMARK_MILLISECONDS = 3000;

/** Every realizable specification with assumptions may wait for this check, so it gets less. */
const VACUITY_MILLISECONDS = 1000;

const UNKNOWN_VACUITY = 'it is unknown whether the system wins only by making the assumptions fail';

export function realize(program: Command, executors: Executors): void {
  const command = inputCommand(program, 'realize')
    .description('decide whether a specification has a controller')
    .option('--json', 'a JSON object on each line')
    .option('--conflict', 'if it is unrealizable, name a minimal set of guarantees that conflict')
    .option('--controller', 'if it is realizable, print a Mealy machine in HOA')
    .addOption(new Option('--aiger', 'or print it as an ASCII AIGER circuit').conflicts('controller'))
    .addOption(new Option('--verilog', 'or as a Verilog module').conflicts(['controller', 'aiger']))
    .option('--counter-strategy', "if it is unrealizable, print the environment's winning machine in HOA")
    .addOption(
      new Option('--counter-circuit', 'or as a circuit: AIGER, or with --verilog a module').conflicts(
        'counterStrategy',
      ),
    )
    .option('--repair', 'if it is unrealizable, look for one more assumption that makes it realizable')
    .option('--verify', 'model-check the machine against the specification as it is written');
  command.action((_: string[], options: Options) =>
    forEachItem(command, executors.withoutWorker('realize'), async (item, ask) => {
      const game = gameOfItem(item);
      return game
        ? report(item, game, await investigate(item, game, ask, options), options)
        : NO_SPECIFICATION;
    }),
  );
}

interface Result {
  readonly verdict?: Realizability;
  readonly approximated?: Realizability['approximated'];
  readonly warning?: string;
  /** What the other semantics gives, where this one was guessed. */
  readonly otherwise?: string;
  readonly evidence?: Evidence;
  /** Why the verdict is missing. */
  readonly stopped?: string;
}

async function investigate(item: Item, located: LocatedModel, ask: Ask, options: Options): Promise<Result> {
  const { model: game } = located;
  const deadline = performance.now() + 1000 * options.timeout;
  const briefly = (most = REMARK_MILLISECONDS): { milliseconds: number } => ({
    milliseconds: Math.max(1, Math.min(most, (deadline - performance.now()) / 2)),
  });
  const outcome = await ask('realizability', game);
  if (outcome.kind === 'stopped') return { stopped: outcome.reason };
  const verdict = outcome.value;
  // What follows can take seconds more, and whoever stops the command meanwhile should have the verdict.
  if (!options.json) await print(item, { output: wordFor(verdict) });
  // The machine comes first, while the worker still has the game as the verdict left it.
  const evidence = verdict.isRealizable
    ? await evidenceFor(game, ask, options)
    : await evidenceAgainst(item.input.document, located, ask, options, briefly);
  const other = otherReading(item.input.document, game, verdict.isRealizable);
  const otherwise = other && describeOtherVerdict(other, await ask('realizability', other, briefly()));
  if (!verdict.isRealizable) return { verdict, otherwise, approximated: verdict.approximated, evidence };
  const least = verdict.isGr1 === false ? valueOf(await ask('leastPrecisions', game, briefly())) : undefined;
  const vacuous = verdict.mayBeVacuous
    ? await ask('vacuousWin', game, briefly(VACUITY_MILLISECONDS))
    : undefined;
  const vacuity = valueOf(vacuous);
  return {
    verdict,
    approximated: verdict.approximated ?? least?.[0],
    otherwise,
    warning: vacuous?.kind === 'stopped' ? UNKNOWN_VACUITY : vacuity && VACUITY_MESSAGES[vacuity],
    evidence,
  };
}

function wordFor(verdict: Realizability | undefined): string {
  return verdict ? (verdict.isRealizable ? 'REALIZABLE' : 'UNREALIZABLE') : 'UNKNOWN';
}

/** Without `--json`, the line with a known verdict has been printed already. */
function report(item: Item, { statements }: LocatedModel, result: Result, options: Options): Report {
  const { input, offset } = item;
  const guesses = guessesOf(item);
  const { verdict, approximated, otherwise, warning, evidence, stopped } = result;
  const { machine, story, repair, verified, failure } = evidence ?? {};
  const conflict = evidence?.conflict && {
    lines: evidence.conflict.indices
      .filter((index) => !statements[index].isJoined)
      .map((index) => input.locate(statements[index].start).line),
    isMinimal: evidence.conflict.isMinimal,
  };
  const exit = stopped || failure ? EXIT.budget : verdict?.isRealizable ? EXIT.done : EXIT.no;
  const how = verdict ? describeMethod(verdict) : `stopped: ${stopped}`;
  const notes = failure ? [failure] : [];
  if (options.json) {
    const output = JSON.stringify({
      file: input.name,
      line: input.locate(offset).line,
      verdict: wordFor(verdict),
      realizable: verdict?.isRealizable ?? null,
      method: verdict?.method ?? null,
      how,
      gr1: verdict?.isGr1 ?? null,
      n: approximated?.n ?? null,
      route: approximated?.route ?? null,
      warning: warning ?? null,
      ...(guesses.length > 0 && { guesses }),
      otherwise,
      conflict,
      story,
      repair,
      verified,
      ...(machine && { [machine.key]: machine.text }),
    });
    return { output, notes, exit };
  }
  const details = [
    how,
    ...describeGuesses(guesses),
    otherwise,
    approximated &&
      !verdict?.approximated &&
      `the underapproximation is realizable for ${describeRoute(approximated)}`,
    warning && `warning: ${warning}`,
    conflict &&
      `conflicting guarantees${conflict.isMinimal ? '' : ' (perhaps not minimal)'}: line ${conflict.lines.join(', line ')}`,
    story,
    repair !== undefined &&
      (repair
        ? `it is realizable under the further assumption ${repair}`
        : 'no further assumption was found that makes it realizable'),
    ...(evidence?.remarks ?? []),
  ].flatMap((line) => line || []);
  // Tools read a machine after a verdict line, but not after prose.
  if (machine) return { output: machine.text, notes: [...details, ...notes], exit };
  return {
    output: [...(verdict ? [] : [wordFor(verdict)]), ...details.map(printable)].join('\n'),
    notes,
    exit,
  };
}
