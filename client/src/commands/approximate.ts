import { type CancellationToken, commands, type ExtensionContext, type TextEditor, window } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { type Choice, METHODS } from '../../../server/src/approximation/choice';
import type { Search } from '../../../server/src/analysis/approximations/smallest';
import { LIMITS } from '../../../server/src/base/limits';
import {
  ApproximateRequest,
  type DialogSetup,
  DialogSetupRequest,
  MinimizeRequest,
  SizeRequest,
  type StatementPlace,
} from '../../../server/src/lsp/protocol';
import { isOurs } from '../languages';
import { askPrecision, chooseGoal, type DialogState, type OptionLine } from './goal-dialog';
import { askNumber, showMenu } from './menu';

type Run = (client: BaseLanguageClient, place: StatementPlace, setup: DialogSetup) => Promise<void>;

const LISTED_PRECISIONS = 8;

/** The commands work on the statement at the cursor, or at the URI and offset that a code action gives. */
export function registerApproximating(context: ExtensionContext, client: BaseLanguageClient): void {
  const register = (command: string, run: Run): void => {
    const start = async (uri?: unknown, offset?: number): Promise<void> => {
      const place = placeOf(client, uri, offset);
      const setup = place && (await client.sendRequest(DialogSetupRequest, place));
      if (place && setup) await run(client, place, setup);
      else
        void window.showInformationMessage('Put the cursor on a formula or an automaton that has no errors.');
    };
    context.subscriptions.push(commands.registerCommand(command, start));
  };
  register('omegaLasso.approximate', approximate);
  register('omegaLasso.choosePrecision', choosePrecision);
  register('omegaLasso.smallestApproximation', findSmallest);
}

export function placeOf(
  client: BaseLanguageClient,
  uri: unknown,
  offset: number | undefined,
): StatementPlace | undefined {
  const uriOf = ({ document }: TextEditor): string => client.code2ProtocolConverter.asUri(document.uri);
  const named = window.visibleTextEditors.find((editor) => uriOf(editor) === uri);
  const editor = typeof uri === 'string' ? named : window.activeTextEditor;
  if (!editor || !isOurs(editor.document)) return undefined;
  const { document, selection } = editor;
  return {
    uri: uriOf(editor),
    version: document.version,
    offset: (named && offset) ?? document.offsetAt(selection.active),
  };
}

function choiceOf({ target, direction, n, method, shrink }: Choice): Choice {
  return { target, direction, n, method, shrink };
}

function sizer(
  client: BaseLanguageClient,
  place: StatementPlace,
): (choice: Choice, token: CancellationToken) => Promise<string> {
  return (choice, token) => client.sendRequest(SizeRequest, { ...place, choice: choiceOf(choice) }, token);
}

async function approximate(
  client: BaseLanguageClient,
  place: StatementPlace,
  setup: DialogSetup,
): Promise<void> {
  const title = `Approximate ${setup.title}`;
  const describe = sizer(client, place);
  const options = (state: Choice & DialogState): OptionLine<Choice & DialogState>[] => [
    {
      label: `Method: ${state.method}`,
      description: METHODS[state.method],
      change: async () => {
        const items = (Object.keys(METHODS) as Choice['method'][]).map((method) => ({
          label: method,
          description: METHODS[method],
          value: method,
          isCurrent: method === state.method,
        }));
        return { method: (await showMenu(title, 'Choose the method', items)) ?? state.method };
      },
    },
    {
      label: `Shrink: ${state.shrink ? 'on' : 'off'}`,
      description: 'merges states and drops edges; the result may keep fewer of the long lassos',
      change: () => ({ shrink: !state.shrink }),
    },
  ];
  const chosen = await chooseGoal({ title, options, describe }, { ...setup.choice, destination: 'here' });
  if (!chosen) return;
  await client.sendRequest(ApproximateRequest, {
    ...place,
    choice: choiceOf(chosen),
    destination: chosen.destination,
  });
}

async function choosePrecision(
  client: BaseLanguageClient,
  place: StatementPlace,
  setup: DialogSetup,
): Promise<void> {
  const title = `Approximate ${setup.title}`;
  const { choice } = setup;
  const describe = sizer(client, place);
  const first = Math.max(
    1,
    Math.min(choice.n - LISTED_PRECISIONS / 2, LIMITS.precision + 1 - LISTED_PRECISIONS),
  );
  const listed = Array.from({ length: LISTED_PRECISIONS }, (_, index) => first + index).map((n) => ({
    label: `n=${n}`,
    value: n,
    isCurrent: n === choice.n,
    describe: (token: CancellationToken) => describe({ ...choice, n }, token),
  }));
  const other = { label: 'Another n…', value: 0, alwaysShow: true };
  const picked = await showMenu(title, 'Agree with the original on all lassos of up to n letters', [
    ...listed,
    other,
  ]);
  const n = picked === other.value ? await askPrecision(title, choice.n) : picked;
  if (n)
    await client.sendRequest(ApproximateRequest, { ...place, choice: { ...choice, n }, destination: 'here' });
}

async function findSmallest(
  client: BaseLanguageClient,
  place: StatementPlace,
  setup: DialogSetup,
): Promise<void> {
  const title = `Smallest approximation of ${setup.title}`;
  const options = ({
    stateBased,
    nondeterministic,
    mostStates,
  }: Search): OptionLine<Search & DialogState>[] => [
    { label: `Colors: on ${stateBased ? 'states' : 'edges'}`, change: () => ({ stateBased: !stateBased }) },
    {
      label: `Branching: ${nondeterministic ? 'nondeterministic' : 'deterministic'}`,
      change: () => ({ nondeterministic: !nondeterministic }),
    },
    {
      label: `States: ${mostStates === undefined ? 'the fewest' : `at most ${mostStates}`}`,
      description: mostStates === undefined ? 'or stop within a budget of states' : 'or look for the fewest',
      change: async () => ({
        mostStates:
          mostStates === undefined
            ? await askNumber(title, 'The budget of states.', 4, LIMITS.states)
            : undefined,
      }),
    },
  ];
  const { target, direction, n } = setup.choice;
  const start = {
    target,
    direction,
    n,
    stateBased: false,
    nondeterministic: false,
    destination: 'here',
  } as const;
  const chosen = await chooseGoal<Search & DialogState>({ title, options }, start);
  if (!chosen) return;
  const { destination, ...search } = chosen;
  await client.sendRequest(MinimizeRequest, { ...place, search, destination });
}
