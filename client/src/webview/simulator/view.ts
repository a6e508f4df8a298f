import type { PreparedSimulation } from '../../../../server/src/lsp/protocol';
import type { FromSimulator } from '../../simulator/messages';
import { button, type Child, fill, html, icon, iconButton } from '../dom';
import { Controls } from './controls';
import { playDiagram } from './diagram';
import { LONGEST_PLAY, Play, type Step } from './play';
import { Status } from './status';
import { printVcd } from './vcd';

const RANDOM_STEPS = 10;
const MOST_STATEMENTS = 300;

/** The page of one game. */
export class SimulatorView {
  readonly element: HTMLElement;
  private readonly play: Play;
  private readonly status: Status;
  private readonly controls: Controls;
  private readonly stepButton = button({ class: 'primary', title: 'Take this step (Enter)' }, [], () =>
    this.step(),
  );
  private readonly loopField = html('input', {
    type: 'number',
    min: 1,
    'aria-label': 'First step of the loop',
    placeholder: '1',
  });
  private readonly warning = html('p', { class: 'warning', role: 'status' });
  private readonly summary = html('p', { class: 'summary', role: 'status' });
  private readonly scroller = html('div', {
    class: 'scroller',
    tabindex: 0,
    role: 'region',
    'aria-label': 'The play',
  });
  private readonly list = html('ul', { class: 'statements', 'aria-label': 'Statements' });
  private readonly keys: Record<string, HTMLButtonElement> = {
    Home: iconButton('first', 'Start again (Home)', () => this.rewind(0)),
    Backspace: iconButton(
      'back',
      'Step back (Backspace)',
      () => this.rewind(this.play.steps.length - 1),
      'Back',
    ),
    r: iconButton('random', 'Random run (R)', () => this.randomRun(), 'Random run'),
    l: iconButton('loop', 'Close the loop (L)', () => this.close(), 'Loop from'),
    s: iconButton(
      'export',
      'Save as VCD (S)',
      () => this.post({ kind: 'save', vcd: printVcd(this.play) }),
      'VCD',
    ),
  };

  constructor(
    private readonly prepared: PreparedSimulation,
    fileName: string,
    private readonly post: (message: FromSimulator) => void,
  ) {
    const { simulation, statements, guesses } = prepared;
    const play = (this.play = new Play(simulation));
    this.status = new Status(play, (statement) => statements[statement]!.range.start.line + 1);
    this.controls = new Controls(play, () => this.render());
    const { Home, Backspace, r, l, s } = this.keys;
    this.element = html('main', { class: 'simulator' }, [
      html('header', { class: 'top' }, [
        html('div', { class: 'names' }, [
          html('h1', {}, [fileName]),
          html('p', { class: 'where' }, [`You play the ${simulation.user}`]),
        ]),
      ]),
      html(
        'div',
        { class: 'notes' },
        [this.introduction, ...guesses.map((guess) => `This rests on a guess: ${guess}.`)].map((note) =>
          html('p', {}, withCode(note)),
        ),
      ),
      html('section', { class: 'move' }, [this.controls.element, this.warning]),
      html('div', { class: 'tools', role: 'toolbar', 'aria-label': 'Play' }, [
        this.stepButton,
        Backspace,
        Home,
        r,
        html('span', { class: 'loop' }, [l, this.loopField]),
        s,
      ]),
      this.scroller,
      this.summary,
      this.list,
    ]);
    this.render();
  }

  focus(): void {
    this.stepButton.focus();
  }

  onKey(event: KeyboardEvent): void {
    const target = event.target as HTMLElement;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const pressed = (): HTMLElement | undefined => {
      if (event.key === 'Enter') {
        if (target === this.loopField) return this.keys.l;
        return target.closest('button:not(.chip)') ? undefined : this.stepButton;
      }
      if (target.matches('input, select')) return undefined;
      return /^[1-9]$/.test(event.key)
        ? this.controls.toggles[Number(event.key) - 1]
        : this.keys[event.key.length > 1 ? event.key : event.key.toLowerCase()];
    };
    const control = pressed();
    if (!control) return;
    event.preventDefault();
    control.click();
  }

  private get introduction(): string {
    const { simulation, story } = this.prepared;
    if (simulation.opening?.goesOn)
      return 'This system ignores its guarantees, and only makes the assumptions fail. Step back and try to keep them.';
    if (simulation.opening)
      return 'This is how a controller of the original specification plays. The approximation forbids it.';
    if (simulation.user === 'environment')
      return `Set the inputs and take a step. The controller ${simulation.answersFirst ? 'sets its outputs before it sees them' : 'answers in the same step'}.`;
    return `No controller exists. Set the outputs and see for yourself${story ? `: ${story}` : ''}.`;
  }

  private step(): void {
    if (this.play.steps.length >= LONGEST_PLAY)
      return this.render(`A play has at most ${LONGEST_PLAY} steps.`);
    this.play.step(this.controls.move);
    this.render();
  }

  private rewind(length: number): void {
    const undone = this.play.steps[length];
    if (!undone) return;
    this.controls.move = undone.move;
    this.play.rewind(length);
    this.render();
  }

  private randomRun(): void {
    const { play } = this;
    for (let count = 0; count < RANDOM_STEPS && play.steps.length < LONGEST_PLAY; count++) {
      const move = play.randomMove(Math.random);
      if (!move) return this.render(`No move was found that keeps the ${this.status.duties}.`);
      play.step((this.controls.move = move));
    }
    this.render();
  }

  private close(): void {
    const { play, loopField } = this;
    const start = Number(loopField.value || loopField.placeholder) - 1;
    if (!play.steps[start])
      return this.render(
        play.steps.length > 0
          ? `The loop begins at a step from 1 to ${play.steps.length}.`
          : 'Take a step first.',
      );
    loopField.value = '';
    this.render(play.close(start) ? '' : `The play does not repeat within ${LONGEST_PLAY} steps.`);
  }

  private render(notice = ''): void {
    const { play, status, controls, scroller } = this;
    const pending = play.preview(controls.move);
    const fault = status.faultOf(controls.move);
    // Where the move is wrong already, to mark each variable that does not mend it would say nothing.
    controls.update((move) => (fault ? '' : status.faultOf(move)));
    fill(this.stepButton, [`Step ${play.steps.length + 1}`]);
    fill(this.warning, [notice || (fault && play.loopStart === undefined && `This step ${fault}.`)]);
    const { text, isBad } = status.summary;
    fill(this.summary, text ? [icon(isBad ? 'no' : 'yes'), text] : []);
    this.summary.classList.toggle('bad', isBad);
    this.loopField.placeholder = String((play.loopStart ?? play.repetition ?? 0) + 1);
    fill(scroller, [playDiagram(play, play.loopStart === undefined ? pending : undefined, status.lineOf)]);
    scroller.scrollLeft = scroller.scrollWidth;
    const { failing } = status;
    this.renderStatements(failing, pending);
    this.post({ kind: 'highlight', statements: failing });
  }

  private renderStatements(failing: readonly number[], pending: Step): void {
    const { play, prepared, status } = this;
    const isClosed = play.loopStart !== undefined;
    const items = prepared.statements.flatMap(({ text, isInConflict, isImplicit, range }, statement) => {
      // One constraint may have given several statements.
      const isSame = (other: number): boolean =>
        JSON.stringify(prepared.statements[other]?.range) === JSON.stringify(range);
      const isFailing = failing.some(isSame);
      const isGoal =
        !isClosed && pending.goals.some((goal) => isSame(play.simulation.goals[goal]!.statement));
      if (isSame(statement - 1) || (isImplicit && !failing.includes(statement))) return [];

      if (statement >= MOST_STATEMENTS && !isFailing && !isGoal && !isInConflict) return [];
      const state = isFailing
        ? 'fails'
        : isClosed
          ? 'holds'
          : isGoal
            ? 'working on it'
            : isInConflict
              ? 'in the conflict'
              : '';
      return html('li', { class: isFailing ? 'bad' : isGoal ? 'goal' : isClosed ? 'good' : '' }, [
        button({ class: 'link', title: 'Show in the editor' }, [String(status.lineOf(statement))], () =>
          this.post({ kind: 'reveal', statement }),
        ),
        html('span', { class: 'role' }, [play.simulation.roles[statement]]),
        html('code', { title: text }, [text]),
        html('span', { class: 'state' }, [state]),
      ]);
    });
    fill(this.list, items);
  }
}

/** What stands between backticks is set as code. It stays text. */
function withCode(text: string): Child[] {
  return text.split('`').map((part, at) => (at % 2 === 1 ? html('code', {}, [part]) : part));
}
