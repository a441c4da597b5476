import { setTimeout as delay } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { fromRefusalData, messageOf, Refusal } from '../../../src-shared/refusal.ts';
import { builtPath } from '../../system/resources.ts';
import type { Tasks } from './registry.ts';
import type { FromWorker, TaskControl, ToWorker } from './task.ts';

/** Workers keep their loaded code and fonts, so the next task starts at once. */
const idle = new Set<Worker>();

/** These share one worker, so that a job finds the fonts, the decoder and the ledger as its check left them. */
const TOWARDS_A_JOB: readonly (keyof Tasks)[] = ['previewPrint', 'checkPrint', 'print'];

/** About what a new worker takes to get as far on a slow computer. A check that is stuck holds nothing up for longer. */
const WORTH_WAITING_MS = 2000;

let printWorker: Worker | undefined;
/** The preview or check that it is busy with. */
let preparation: Promise<unknown> | undefined;

function takeWorker(isForJob: boolean): Worker {
  // The one that worked last has the label's layout at hand.
  const latestFirst = [...idle].reverse();
  const waiting = latestFirst.find((worker) => (worker === printWorker) === isForJob) ?? latestFirst[0];
  if (waiting) {
    idle.delete(waiting);
    return waiting;
  }
  const worker = new Worker(builtPath('main', 'worker.cjs'));
  // An error is followed by `exit`; while a task runs, it has a listener of its own for both.
  return worker.on('error', () => undefined).on('exit', () => idle.delete(worker));
}

async function runOn(
  worker: Worker,
  name: keyof Tasks,
  input: unknown,
  { signal, report, onNews }: Partial<TaskControl>,
): Promise<unknown> {
  const post = (message: ToWorker) => worker.postMessage(message);
  const cancel = () => post({ type: 'cancel' });
  const outcome = await new Promise<Exclude<FromWorker, { type: 'progress' | 'news' }>>((resolve, reject) => {
    const onStop = (cause: unknown) =>
      reject(new Refusal('failed', `The work stopped short: ${messageOf(cause)}`));
    const onMessage = (message: FromWorker) => {
      if (message.type === 'progress') return report?.(message.progress);
      if (message.type === 'news') return onNews?.(message.news);
      worker.off('message', onMessage).off('error', onStop).off('exit', onStop).unref();
      idle.add(worker);
      resolve(message);
    };
    worker.on('message', onMessage).on('error', onStop).on('exit', onStop).ref();
    post({ type: 'run', name, input });
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
  }).finally(() => signal?.removeEventListener('abort', cancel));
  if (outcome.type === 'failed') throw fromRefusalData(outcome.refusal);
  return outcome.result;
}

async function runTowardsJob(
  name: keyof Tasks,
  input: unknown,
  control: Partial<TaskControl>,
): Promise<unknown> {
  const deadline = Date.now() + WORTH_WAITING_MS;
  while (preparation && Date.now() < deadline)
    await Promise.race([preparation, delay(deadline - Date.now(), undefined, { ref: false })]);
  printWorker = takeWorker(true);
  const result = runOn(printWorker, name, input, control);
  const ended: Promise<void> = result
    .catch(() => undefined)
    .then(() => {
      if (preparation === ended) preparation = undefined;
    });
  // A job may last for hours, so nothing waits for one.
  preparation = name === 'print' ? undefined : ended;
  return result;
}

/** Runs a task on a worker thread of its own, so that typing and scanning never wait for it. */
export async function runTask<Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
  control: Partial<TaskControl> = {},
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  const result = TOWARDS_A_JOB.includes(name)
    ? await runTowardsJob(name, input, control)
    : await runOn(takeWorker(false), name, input, control);
  return result as Awaited<ReturnType<Tasks[Name]>>;
}
