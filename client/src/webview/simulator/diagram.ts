import { isSingle, valueText, type Variable } from '../../../../server/src/model/variables';
import { type Child, html } from '../dom';
import { bitsIn, type Play, type Step } from './play';

/** Of a longer play, only the end is drawn. */
const MOST_CELLS = 12_000;
/** A bus this narrow gets a wave for each signal under its value. */
const WIDEST_UNFOLDED_BUS = 8;

/** A wave for each signal and a value for each other variable. The step to come, if there is one, is the last column. */
export function playDiagram(
  play: Play,
  pending: Step | undefined,
  lineOf: (statement: number) => number,
): HTMLElement {
  const { loopStart = Infinity, simulation } = play;
  const steps = pending ? [...play.steps, pending] : play.steps;
  const variables = [...simulation.inputs, ...simulation.outputs];
  const first = Math.max(0, steps.length - Math.ceil(MOST_CELLS / (variables.length + 1)));
  const row = (
    kind: string,
    name: string,
    cellOf: (step: Step, time: number) => [classes: string, label: string, Child?],
  ): HTMLElement =>
    html('tr', { class: kind }, [
      html('th', { scope: 'row', title: name }, [name]),
      ...steps.slice(first).map((step, at) => {
        const time = first + at;
        const [own, label, content = label] = cellOf(step, time);
        const classes = [
          own,
          step === pending && 'pending',
          time >= loopStart && 'in-loop',
          time === loopStart && 'loop-start',
        ];
        return html('td', { class: classes.filter(Boolean).join(' '), 'aria-label': label }, [content]);
      }),
    ]);
  const textRow = (kind: string, name: string, textOf: (step: Step) => string): HTMLElement =>
    row(kind, name, (step, time) => {
      const text = textOf(step);
      const isNew = time === first || text !== textOf(steps[time - 1]!);
      return [
        `value${isNew ? ' flips' : ''}`,
        text,
        html('span', {}, [isNew || step === pending || time % 8 === 0 ? text : '']),
      ];
    });
  const wave = (kind: string, name: string, bit: string): HTMLElement =>
    row(kind, name, ({ signals }, time) => {
      const flips = time > 0 && steps[time - 1]!.signals.get(bit) !== signals.get(bit);
      return [
        `${signals.get(bit) ? 'high' : 'low'}${flips ? ' flips' : ''}`,
        signals.get(bit) ? 'on' : 'off',
        html('i'),
      ];
    });
  const rowsOf = (variable: Variable): HTMLElement[] => {
    const { name, bits, domain } = variable;
    const kind = `signal ${play.chosen.includes(variable) ? 'chosen' : 'answered'}`;
    if (isSingle(variable)) return [wave(kind, name, name)];
    const parts =
      domain || bits.length > WIDEST_UNFOLDED_BUS
        ? []
        : bits.map((bit, at) => wave(`${kind} part`, `${name}[${at}]`, bit));
    return [textRow(kind, name, (step) => valueText(variable, bitsIn(step, variable))), ...parts];
  };
  const lines = (statements: readonly number[]): string => [...new Set(statements.map(lineOf))].join(', ');
  const goalsText = (goals: readonly number[]): string =>
    [
      ...new Set(
        goals
          .map((goal) => simulation.goals[goal]!)
          .map(({ text, statement }) => text ?? `line ${lineOf(statement)}`),
      ),
    ].join(', ') || '–';
  const fresh = ({ broken }: Step, time: number): number[] =>
    broken.filter((each) => !steps[time - 1]?.broken.includes(each));
  return html('table', { class: 'timing', 'aria-label': 'Timing diagram' }, [
    html('tbody', {}, [
      row('spans', 'step', (_, time) => ['', `${time === loopStart ? '↻ ' : ''}${time + 1}`]),
    ]),
    ...[simulation.inputs, simulation.outputs].map((side) =>
      html('tbody', {}, side.filter(({ origin }) => origin !== 'generated').flatMap(rowsOf)),
    ),
    html('tbody', {}, [
      steps.some(({ goals }) => goals.length > 0) && textRow('goal', 'goal', ({ goals }) => goalsText(goals)),
      steps.some(({ broken }) => broken.length > 0) &&
        row('broken', 'breaks line', (step, time) => ['', lines(fresh(step, time))]),
    ]),
  ]);
}
