import { ANYONE, type CallControl, performerFor } from '../../operations/index.ts';
import { interruptSignal, progressLine } from './terminal.ts';

/** A command has its thread to itself, so it needs no worker. */
export const perform = performerFor({ ...ANYONE, usesWorkers: false });

/** Runs `work` with a line of progress and Ctrl+C. */
export function withProgress<Result>(
  work: (control: CallControl, clearProgress: () => void) => Promise<Result>,
): Promise<Result> {
  const { report, clear } = progressLine();
  return work({ signal: interruptSignal(), report }, clear).finally(clear);
}
