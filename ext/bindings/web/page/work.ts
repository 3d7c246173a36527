// One view's work in progress, with its progress bar and its Stop button.
import { stopAll } from '../engine/client.ts';
import { make } from './dom.ts';

export class Work {
  private readonly clock = make('span');
  private readonly stop = make('button', { type: 'button' }, 'Stop');
  private latest = Promise.resolve();

  constructor(
    private readonly bar: HTMLElement,
    /** Dimmed while the work lasts. */
    private readonly output: HTMLElement,
    /** Takes the keyboard's focus when Stop goes. */
    private readonly starter: HTMLElement,
  ) {
    bar.append(this.stop, make('progress', { 'aria-label': 'Working' }), this.clock);
    bar.hidden = true;
    this.stop.onclick = stopAll;
  }

  get isBusy(): boolean {
    return !this.bar.hidden;
  }

  /** Stops the job before, and runs this one unless a later one has come. */
  start(job: () => Promise<void>, fail: (error: Error) => void): void {
    if (this.isBusy) stopAll();
    this.setBusy(true);
    const current = this.latest.then(async () => {
      if (this.latest !== current) return;
      const started = Date.now();
      const timer = setInterval(() => {
        this.clock.textContent = `${((Date.now() - started) / 1000).toFixed(1)} s`;
      }, 100);
      try {
        await job();
      } catch (error) {
        if (this.latest === current) fail(error as Error);
      }
      clearInterval(timer);
      if (this.latest === current) this.setBusy(false);
    });
    this.latest = current;
  }

  private setBusy(isBusy: boolean): void {
    if (!isBusy && document.activeElement === this.stop) this.starter.focus();
    this.clock.textContent = '';
    this.bar.hidden = !isBusy;
    this.output.ariaBusy = String(isBusy);
  }
}

export function wasStopped(error: Error): boolean {
  return error.message === 'interrupted';
}
