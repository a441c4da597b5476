// A worker thread's entry. It runs what `perform` has let through.
import { parentPort } from 'node:worker_threads';
import type { Progress } from '../../src-shared/api/tasks.ts';
import { CANCELLED, Refusal } from '../../src-shared/refusal.ts';
import { explainFailure } from './host.ts';
import { findOperation } from './table.ts';
import type { FromWorker, ToWorker } from './workers.ts';

const REPORT_EVERY_MS = 100;

const post = (message: FromWorker): void => parentPort?.postMessage(message);

function throttledReport(): (progress: Progress) => void {
  let last = { stage: '', at: 0 };
  return (progress) => {
    const at = Date.now();
    if (progress.stage === last.stage && at - last.at < REPORT_EVERY_MS) return;
    last = { stage: progress.stage, at };
    post({ type: 'progress', progress });
  };
}

async function run(name: string, input: unknown, signal: AbortSignal): Promise<void> {
  try {
    const operation = await findOperation(name);
    const result = await operation.run(input, {
      signal,
      report: throttledReport(),
      onChecked: (report) => post({ type: 'checked', report }),
      onNews: (news) => post({ type: 'news', news }),
    });
    post({ type: 'done', result });
  } catch (error) {
    const cause = signal.aborted && !(error instanceof Refusal) ? new Refusal('failed', CANCELLED) : error;
    post({ type: 'failed', refusal: await explainFailure(cause, name) });
  }
}

let controller = new AbortController();

parentPort?.on('message', (message: ToWorker) => {
  if (message.type === 'cancel') return controller.abort();
  controller = new AbortController();
  void run(message.name, message.input, controller.signal);
});
