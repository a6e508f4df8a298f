import { primitives } from '#primitives';
import { LRUCache } from 'lru-cache';
import { keyOf, withAllowance } from './keys';
import { type Allowance, CANCELLED, type Outcome, outOfTime } from './question';
import type { InputOf, OutputOf, ProgressOf, QuestionName } from './questions';
import type { Priority, Runner, Ticket } from './workers/pool';

export interface AskOptions<Progress = unknown> extends Allowance {
  /** `interactive` unless given. */
  readonly priority?: Priority;
  /** Says that the answer is no longer wanted. */
  readonly signal?: AbortSignal;
  /** With this, the work is not shared, and after `signal` it may still answer with the best that it has. */
  readonly onProgress?: (progress: Progress) => void;
}

export type Ask = <Name extends QuestionName>(
  name: Name,
  input: InputOf<Name>,
  options?: AskOptions<ProgressOf<Name>>,
) => Promise<Outcome<OutputOf<Name>>>;

/** An `ask` whose questions share one span of time, which starts with the first. */
export function withinSeconds(ask: Ask, seconds: number): Ask {
  let deadline: number | undefined;
  return async (name, input, options) => {
    const left = deadline === undefined ? 1000 * seconds : Math.max(1, deadline - performance.now());
    deadline ??= performance.now() + left;
    const outcome = await ask(name, input, {
      ...options,
      milliseconds: Math.min(left, options?.milliseconds ?? left),
    });
    return outcome.kind === 'stopped' && outcome.resource === 'time' ? outOfTime(1000 * seconds) : outcome;
  };
}

interface Flight {
  readonly ticket: Ticket;
  askers: number;
}

const MOST_CACHED_ANSWERS = 4000;
const MOST_CACHED_CHARACTERS = 16 << 20;
/** Long work that nobody wants goes on for this long, in case an undo or the next keystroke asks again. */
const LINGER_MILLISECONDS = 250;

/** What the front ends ask. It works on each question once, and remembers the latest answers. */
export class Executor {
  private readonly flights = new Map<string, Flight>();
  private readonly cache = new LRUCache<string, Outcome<unknown>>({
    max: MOST_CACHED_ANSWERS,
    maxSize: MOST_CACHED_CHARACTERS,
    sizeCalculation: (outcome, key) => key.length + JSON.stringify(outcome).length,
  });

  constructor(private readonly runner: Runner) {}

  /** The outcome, if it is known without work. */
  recall<Name extends QuestionName>(
    name: Name,
    input: InputOf<Name>,
    allowance: Allowance,
  ): Outcome<OutputOf<Name>> | undefined {
    const key = keyOf(name, input);
    const outcome = this.cache.get(key) ?? this.cache.get(withAllowance(key, allowance));
    return outcome as Outcome<OutputOf<Name>> | undefined;
  }

  readonly ask: Ask = async <Name extends QuestionName>(
    name: Name,
    input: InputOf<Name>,
    options: AskOptions<ProgressOf<Name>> = {},
  ) => {
    if (options.signal?.aborted) return CANCELLED;
    const outcome =
      this.recall(name, input, options) ?? (await this.work(name, input, options as AskOptions));
    return outcome as Outcome<OutputOf<Name>>;
  };

  private work(name: QuestionName, input: unknown, options: AskOptions): Promise<Outcome<unknown>> {
    const { milliseconds, states, megabytes, priority = 'interactive', signal, onProgress } = options;
    const key = keyOf(name, input);
    const flightKey = withAllowance(key, options);
    const submit = (): Ticket => {
      const task = { name, input, allowance: { milliseconds, states, megabytes } };
      const ticket = this.runner.submit(task, priority, onProgress ?? (() => {}));
      let isCancelled = false;
      void ticket.outcome.then((outcome) => {
        if (this.flights.get(flightKey)?.ticket.outcome === ticket.outcome) this.flights.delete(flightKey);
        if (outcome.kind === 'answer' && !outcome.isCutShort) this.cache.set(key, outcome);
        else if (!isCancelled && !onProgress) this.cache.set(flightKey, outcome);
      });
      const cancel = (): void => {
        isCancelled = true;
        ticket.cancel();
      };
      return { ...ticket, cancel };
    };

    if (onProgress) {
      const { outcome, cancel } = submit();
      signal?.addEventListener('abort', cancel);
      return outcome.finally(() => signal?.removeEventListener('abort', cancel));
    }
    const flight = this.flights.get(flightKey) ?? { ticket: submit(), askers: 0 };
    this.flights.set(flightKey, flight);
    flight.ticket.raise(priority);
    return this.join(flightKey, flight, signal);
  }

  private join(key: string, flight: Flight, signal?: AbortSignal): Promise<Outcome<unknown>> {
    const abandon = (): void => {
      if (flight.askers > 0 || this.flights.get(key) !== flight) return;
      this.flights.delete(key);
      flight.ticket.cancel();
    };
    flight.askers++;
    return new Promise((resolve) => {
      const leave = (): void => {
        flight.askers--;
        if (flight.ticket.hasRunLong()) primitives.inBackground(setTimeout(abandon, LINGER_MILLISECONDS));
        else abandon();
        resolve(CANCELLED);
      };
      signal?.addEventListener('abort', leave);
      void flight.ticket.outcome.then((outcome) => {
        signal?.removeEventListener('abort', leave);
        resolve(outcome);
      });
    });
  }
}
