import { isStop, type Problem } from '../../src-shared/problem.ts';
import type { Acceptances, RunStop } from '../../src-shared/runs/stops.ts';
import { Attempt } from './attempt.svelte.ts';

/** A reprint or a resume. Its stops are known only once it is refused, and are then answered for the next try. */
export class AttemptWithStops extends Attempt {
  stops = $state.raw<RunStop[]>([]);
  reasons = $state.raw<Record<string, string>>({});

  readonly isAnswered = $derived(this.stops.every(({ code }) => this.reasons[code]?.trim()));

  async runAccepting(work: (accept: Acceptances) => Promise<unknown>): Promise<void> {
    await this.run(() => work(this.reasons).then(() => this.forgetStops()));
    const problems: readonly Problem[] = this.failure?.problems ?? [];
    if (problems.length === 0 || !problems.every(isStop)) return;
    const stops = [...this.stops, ...problems.map(({ code, message }) => ({ code, message, rows: 0 }))];
    this.stops = stops.filter(({ code }, index) => stops.findIndex((stop) => stop.code === code) === index);
    this.failure = undefined;
  }

  /** An answer holds for the printer and the labels that it was given for. */
  forgetStops(): void {
    [this.stops, this.reasons] = [[], {}];
  }
}
