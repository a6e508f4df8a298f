import { gateCount } from '../../../../server/src/boolean/aig/aig';
import {
  bitsOf,
  codesOf,
  isSingle,
  numberOf,
  valueText,
  type Variable,
} from '../../../../server/src/model/variables';
import { button, html } from '../dom';
import type { Move, Play } from './play';

/** A wider integer gets a field in place of a list. */
const MOST_OPTIONS = 64;
/** Each alternative takes a simulation to judge, so in a larger circuit only the chosen move is. */
const MOST_GATES_TO_TRY = 3_000_000;

/** The user's next move, with a control for each variable. They are made once, so that the focus stays. */
export class Controls {
  readonly element: HTMLElement;
  /** Those that the keys 1 to 9 flip. */
  readonly toggles: HTMLButtonElement[] = [];
  private readonly values = new Map<string, boolean>();
  private readonly updates: ((faultOf: (variable: Variable, bits: readonly boolean[]) => string) => void)[] =
    [];

  constructor(
    private readonly play: Play,
    private readonly onChange: () => void,
  ) {
    const label = play.simulation.user === 'environment' ? 'Inputs' : 'Outputs';
    const controls = play.chosen
      .filter(({ bits, origin }) => bits.length > 0 && !origin)
      .map((variable) => this.controlFor(variable));
    this.element = html('div', { class: 'controls', role: 'group', 'aria-label': label }, controls);
  }

  get move(): Move {
    return this.moveWith(this.values);
  }

  set move(move: Move) {
    this.play.simulation.circuit.inputs.forEach((name, at) => this.values.set(name, move[at]!));
  }

  /** `describe` says what a move would break, or nothing. */
  update(describe: (move: Move) => string): void {
    const { circuit } = this.play.simulation;
    const isCheap =
      gateCount(circuit) *
        circuit.inputs.length *
        (1 + this.play.chosen.filter(({ origin }) => origin).length) <
      MOST_GATES_TO_TRY;
    const faultOf = (variable: Variable, bits: readonly boolean[]): string =>
      isCheap
        ? describe(
            this.moveWith(
              new Map([...this.values, ...variable.bits.map((bit, at) => [bit, bits[at]!] as const)]),
            ),
          )
        : '';
    for (const update of this.updates) update(faultOf);
  }

  private moveWith(values: ReadonlyMap<string, boolean>): Move {
    return this.play.completed(this.play.simulation.circuit.inputs.map((name) => values.get(name) ?? false));
  }

  private bitsOf({ bits }: Variable): boolean[] {
    return bits.map((bit) => this.values.get(bit) ?? false);
  }

  private choose({ bits }: Variable, values: readonly boolean[]): void {
    bits.forEach((bit, at) => this.values.set(bit, values[at]!));
    this.onChange();
  }

  private controlFor(variable: Variable): HTMLElement {
    const { name, bits, domain } = variable;
    if (isSingle(variable)) return this.toggle(variable, name);
    const caption = html('span', { class: 'name' }, [name]);
    if (!domain) {
      const toggles = bits.map((bit, at) => this.toggle({ name: `${name}[${at}]`, bits: [bit] }, String(at)));
      return html('span', { class: 'bus', role: 'group', 'aria-label': name }, [caption, ...toggles]);
    }
    const isWide = domain.kind === 'integer' && domain.most - domain.least >= MOST_OPTIONS;
    return html('label', { class: 'bus' }, [
      caption,
      isWide ? this.field(variable, domain) : this.list(variable),
    ]);
  }

  private toggle(variable: Variable, caption: string): HTMLElement {
    const flipped = (): boolean[] => [!this.bitsOf(variable)[0]];
    const toggle = button({ class: 'chip', 'aria-label': variable.name }, [caption], () =>
      this.choose(variable, flipped()),
    );
    const key = this.toggles.push(toggle);
    this.updates.push((faultOf) => {
      const [isOn] = this.bitsOf(variable);
      const fault = faultOf(variable, flipped());
      toggle.setAttribute('aria-pressed', String(isOn));
      toggle.classList.toggle('risky', fault !== '');
      toggle.title = `Turn ${variable.name} ${isOn ? 'off' : 'on'}${key < 10 ? ` (${key})` : ''}${fault && `. That ${fault}.`}`;
    });
    return toggle;
  }

  private list(variable: Variable): HTMLElement {
    const codes = codesOf(variable, Infinity);
    const options = codes.map(() => html('option'));
    const select = html('select', {}, options);
    select.addEventListener('change', () => this.choose(variable, codes[select.selectedIndex]!));
    variable.bits.forEach((bit, at) => this.values.set(bit, codes[0]?.[at] ?? false));
    this.updates.push((faultOf) => {
      const texts = codes.map((code) => valueText(variable, code));
      select.selectedIndex = texts.indexOf(valueText(variable, this.bitsOf(variable)));
      options.forEach((option, at) => {
        const fault =
          at === select.selectedIndex || codes.length > MOST_OPTIONS ? '' : faultOf(variable, codes[at]!);
        option.textContent = texts[at] + (fault && ` (${fault})`);
      });
    });
    return select;
  }

  private field(variable: Variable, { least, most }: { least: number; most: number }): HTMLElement {
    const field = html('input', { type: 'number', min: least, max: most, required: true });
    field.addEventListener('input', () => {
      if (field.checkValidity())
        this.choose(variable, bitsOf(BigInt(field.valueAsNumber - least), variable.bits.length));
    });
    this.updates.push(() => (field.valueAsNumber = least + Number(numberOf(this.bitsOf(variable)))));
    return field;
  }
}
