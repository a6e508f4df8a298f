/**
 * Keeps one part of the page up to date. Work is done once for what it shows, and newer work
 * cancels older, so a late answer never replaces a newer one.
 */
export class Latest {
  private shown: string | undefined;
  private running: { readonly key: string; readonly control: AbortController } | undefined;

  constructor(
    private readonly part: HTMLElement,
    private readonly onFailure: (message: string) => void,
  ) {}

  /**
   * `content` names what is to be shown. Work on an older `version` of the document starts again,
   * since the server drops it. `work` gives false if it was overtaken.
   */
  update(content: unknown, version: number, work: (signal: AbortSignal) => Promise<boolean>): void {
    const wanted = JSON.stringify(content);
    const key = `${version} ${wanted}`;
    if (wanted === this.shown || key === this.running?.key) return;
    this.stop();
    const control = new AbortController();
    this.running = { key, control };
    this.part.ariaBusy = 'true';
    const finish = (isShown: boolean, failure?: string): void => {
      if (control.signal.aborted) return;
      this.stop();
      if (isShown) this.shown = wanted;
      if (failure !== undefined) this.onFailure(failure);
    };
    work(control.signal).then(finish, (error: Error) => finish(false, error.message));
  }

  /** Cancels what is under way, and forgets what is shown. */
  stop(): void {
    this.running?.control.abort();
    this.running = this.shown = undefined;
    this.part.ariaBusy = 'false';
  }
}
