import type { Run, Step } from '../../../../server/src/analysis/preview/run';
import type { Lasso } from '../../../../server/src/ltl/lasso';
import { valueText, variablesOfWord } from '../../../../server/src/model/variables';
import { type Child, html, icon, markBadge } from '../dom';
import { stepAt, type Timeline, unrolled } from './timeline';

const MOST_SIGNALS = 40;
const MOST_IN_CELL = 3;

export interface NamedRun {
  readonly name: string;
  readonly run: Run;
}

function stepCell(step: Step | undefined): Child[] {
  if (!step) return [];
  const { states, edges, marks } = step;
  const shown = states.length > MOST_IN_CELL ? `${states.length} states` : states.join(',');
  const ending =
    edges.length === 0 && html('span', { class: 'stuck', title: 'No edge reads this letter' }, [icon('no')]);
  return [
    html('span', { class: 'at' }, [shown]),
    ...marks.slice(0, MOST_IN_CELL).map(markBadge),
    marks.length > MOST_IN_CELL && '…',
    ending,
  ];
}

/** A waveform for each proposition, and under them the state of each automaton and the marks that it meets. */
export function timingDiagram(
  lasso: Lasso,
  runs: readonly NamedRun[],
  { length }: Timeline,
): HTMLTableElement {
  const { prefix, cycle, propositions } = lasso;
  const letters = [...prefix, ...cycle];
  const times = Array.from({ length }, (_, time) => time);
  const row = (kind: string, name: string, cells: readonly Child[]): HTMLElement =>
    html('tr', { class: kind }, [html('th', { scope: 'row', title: name }, [name]), ...cells]);
  const startsLoop = (time: number): boolean =>
    time >= prefix.length && (time - prefix.length) % cycle.length === 0;
  const cell = (
    time: number,
    classes: readonly (string | false)[],
    children: readonly Child[],
    label?: string,
  ): HTMLElement => {
    const all = [...classes, time >= prefix.length && 'in-loop', startsLoop(time) && 'loop-start'];
    return html(
      'td',
      { class: all.filter(Boolean).join(' '), 'data-time': time, 'aria-label': label },
      children,
    );
  };

  const spans = times.flatMap((time) => {
    if (time === 0 && prefix.length > 0)
      return [html('td', { colspan: Math.min(length, prefix.length) }, ['prefix'])];
    if (!startsLoop(time)) return [];
    const attributes = {
      class: time === prefix.length ? 'loop' : 'loop again',
      colspan: Math.min(cycle.length, length - time),
    };
    return [html('td', attributes, [html('span', {}, [time === prefix.length ? 'loop' : 'again'])])];
  });
  const variables = variablesOfWord(propositions);
  const signals = variables.slice(0, MOST_SIGNALS).map(({ variable, bitsIn }) => {
    const { name, domain } = variable;
    const bits = (time: number): boolean[] => bitsIn(unrolled(letters, prefix.length, time) ?? []);
    if (domain)
      return row(
        'signal',
        name,
        times.map((time) => cell(time, [], [valueText(variable, bits(time))])),
      );
    const value = (time: number): boolean => bits(time)[0]!;
    const wave = (time: number): HTMLElement =>
      cell(
        time,
        [value(time) ? 'high' : 'low', time > 0 && value(time) !== value(time - 1) && 'flips'],
        [html('i')],
        String(value(time)),
      );
    return row('signal', name, times.map(wave));
  });
  const more = variables.length - signals.length;
  return html('table', { class: 'timing', 'aria-label': 'Timing diagram' }, [
    row('spans', '', spans),
    ...signals,
    more > 0 && row('signal', `${more} more`, []),
    ...runs.map(({ name, run }) =>
      row(
        'run',
        name,
        times.map((time) => cell(time, [], stepCell(stepAt(run, time)))),
      ),
    ),
  ]);
}
