import { asExistential, type Automaton } from '../../automata/automaton';
import { type Budget, BudgetExceeded } from '../../base/budget';
import { gateCount } from '../../boolean/aig/aig';
import { Alphabet } from '../../boolean/alphabet';
import type { CircuitFormat } from '../../languages/circuit-formats';
import { languageNamed } from '../../languages/list';
import { bodyOf } from '../../languages/models';
import { printAiger, printHoa, printVerilog, readAiger, readVerilog } from '../../languages/notation';
import { type Body, type Model, variablesIn } from '../../model/model';
import { unpackAutomaton } from '../../model/packed-automaton';
import { specificationOf } from '../../model/specification';
import { faultOf, isMachine, type Player } from '../../synthesis/check/winner';
import { controllerOf, machineOfCircuit } from '../../synthesis/controller';
import type { Context } from '../question';
import { withSolved, withWinner } from './solved';

/** Beyond these, an explicit machine is of no use to anyone. */
const LARGEST_MACHINE = { states: 100_000, steps: 30_000_000 };

function ofUsefulSize(budget: Budget, print: () => string): string {
  const text = budget.attempt(LARGEST_MACHINE, print);
  if (text === undefined)
    throw new BudgetExceeded('size', 'the limit on the size of an explicit machine was reached');
  return text;
}

/** A Mealy machine in HOA, unless the specification is unrealizable. */
export function controller(game: Model, { budget }: Context): string | undefined {
  return withSolved(game, budget, ({ routes, decision }) => {
    if (!decision.isRealizable) return undefined;
    const print = (): string =>
      printHoa(controllerOf(routes, decision), { name: 'controller', controllable: game.outputs });
    return ofUsefulSize(routes.translations.budget, print);
  });
}

/** The environment's machine in HOA, unless the specification is realizable. */
export function counterStrategy(game: Model, { budget }: Context): string | undefined {
  return withWinner(game, budget, ({ circuit }, { decision }) => {
    if (decision.isRealizable) return undefined;
    const alphabet = new Alphabet(budget, [...game.inputs, ...game.outputs]);
    return ofUsefulSize(budget, () =>
      printHoa(machineOfCircuit(circuit, alphabet), { name: 'counter-strategy', controllable: game.inputs }),
    );
  });
}

export interface PrintedCircuit {
  /** Whose strategy it is. */
  readonly player: Player;
  readonly text: string;
  readonly gates: number;
  readonly latches: number;
  readonly maySabotage: boolean;
}

/** The circuit of whoever wins. */
export function circuit(
  { game, format }: { readonly game: Model; readonly format: CircuitFormat },
  { budget }: Context,
): PrintedCircuit {
  return withWinner(game, budget, ({ circuit: aig, strategy }, { decision: { isRealizable } }) => ({
    player: isRealizable ? 'system' : 'environment',
    text: (format === 'aiger' ? printAiger : printVerilog)(aig, variablesIn(game)),
    gates: gateCount(aig),
    latches: aig.latches.length,
    maySabotage: isRealizable && strategy?.maySabotage === true,
  }));
}

export interface PrintedMachine {
  readonly player: Player;
  readonly format: CircuitFormat | 'hoa';
  readonly text: string;
}

/** Reads the text back and model-checks it. The answer is why it does not win, or null. */
export function machineFault(
  { game, player, format, text }: PrintedMachine & { readonly game: Model },
  { budget }: Context,
): string | null {
  const variables = variablesIn(game);
  const readHoa = (): Automaton => {
    const document = languageNamed('hoa')!.read(text, {});
    return automatonIn(bodyOf(document, document.statements[0]), budget)!;
  };
  const readers = {
    hoa: readHoa,
    aiger: () => readAiger(text, variables),
    verilog: () => readVerilog(text, variables, player === 'system' ? game.inputs : game.outputs),
  };
  return faultOf(readers[format](), player, specificationOf(game, budget), budget) ?? null;
}

/** Whether the one automaton of a game is a controller already, with nothing left to decide. */
export function isController(game: Model, { budget }: Context): boolean {
  const automaton = automatonIn(game.statements[0].body, budget);
  return automaton !== undefined && isMachine(automaton, game);
}

function automatonIn(body: Body, budget: Budget): Automaton | undefined {
  return body.kind === 'automaton' ? asExistential(unpackAutomaton(body, new Alphabet(budget))) : undefined;
}
