// The threads that keep a window's own free: each has one operation at a time, and there are only so many.
import { Worker } from 'node:worker_threads';
import type { Progress } from '../../src-shared/api/tasks.ts';
import type { JobNews } from '../../src-shared/printing/job.ts';
import { CANCELLED, fromRefusalData, Refusal, type RefusalData } from '../../src-shared/refusal.ts';
import type { RunReport } from '../../src-shared/runs/report.ts';
import { builtPath, explainFailure } from './host.ts';
import type { CallControl, Lane } from './operation.ts';

export type ToWorker = { type: 'run'; name: string; input: unknown } | { type: 'cancel' };

type Outcome = { type: 'done'; result: unknown } | { type: 'failed'; refusal: RefusalData };

export type FromWorker =
  | { type: 'progress'; progress: Progress }
  | { type: 'checked'; report: RunReport }
  | { type: 'news'; news: JobNews }
  | Outcome;

/** Workers that wait with their code and fonts loaded. The one that worked last, and has the label at hand, is last. */
interface Pool {
  idle: Map<Worker, NodeJS.Timeout>;
  /** How long one waits before it is retired. */
  idleMs: number;
}

const poolOf = (idleMs: number): Pool => ({ idle: new Map(), idleMs });

/** Checks and jobs share their workers, so that a job finds the fonts and the decoder as its check left them. */
const forRuns = poolOf(60_000);

/** `width` operations run at once, and the others wait in the order in which they came. */
const laneOf = (width: number, pool: Pool) => ({ free: width, waiting: new Set<() => void>(), pool });

const LANES: Record<Lane, ReturnType<typeof laneOf>> = {
  query: laneOf(2, poolOf(20_000)),
  // A line scans a sample every few minutes, and a verdict should not wait for a worker to start.
  scan: laneOf(1, poolOf(15 * 60_000)),
  long: laneOf(3, forRuns),
  // A job may last for hours, mostly waiting for its printer.
  job: laneOf(16, forRuns),
};

/** Gives the way to leave the lane again. What is cancelled while it waits never starts. */
async function enter(lane: (typeof LANES)[Lane], signal?: AbortSignal): Promise<() => void> {
  if (lane.free > 0) lane.free--;
  else
    await new Promise<void>((resolve, reject) => {
      function giveUp(): void {
        lane.waiting.delete(admit);
        reject(new Refusal('failed', CANCELLED));
      }
      function admit(): void {
        signal?.removeEventListener('abort', giveUp);
        lane.waiting.delete(admit);
        resolve();
      }
      if (signal?.aborted) return giveUp();
      signal?.addEventListener('abort', giveUp);
      lane.waiting.add(admit);
    });
  return () => {
    const [next] = lane.waiting;
    if (next) next();
    else lane.free++;
  };
}

function forget({ idle }: Pool, worker: Worker): void {
  clearTimeout(idle.get(worker));
  idle.delete(worker);
}

function take(pool: Pool): Worker {
  const waiting = [...pool.idle.keys()].at(-1);
  if (waiting) {
    forget(pool, waiting);
    return waiting;
  }
  // A table's scratch file must outlive the worker that filled it.
  const worker = new Worker(builtPath('main', 'worker.cjs'), { trackUnmanagedFds: false });
  return worker
    .on('error', (error) => void explainFailure(error, 'A worker'))
    .on('exit', () => forget(pool, worker));
}

/** Only its end gives back a worker's memory, and the files that SQLite keeps open until they are collected. */
function rest(pool: Pool, worker: Worker): void {
  function retire(): void {
    forget(pool, worker);
    void worker.terminate();
  }
  worker.unref();
  pool.idle.set(worker, setTimeout(retire, pool.idleMs).unref());
}

/** Gives nothing where the worker has died. */
function runOn(worker: Worker, name: string, input: unknown, control: CallControl) {
  const { signal, report, onChecked, onNews } = control;
  const post = (message: ToWorker) => worker.postMessage(message);
  const cancel = () => post({ type: 'cancel' });
  post({ type: 'run', name, input });
  return new Promise<Outcome | undefined>((resolve) => {
    function end(outcome?: Outcome): void {
      worker.off('message', onMessage).off('exit', onExit);
      signal?.removeEventListener('abort', cancel);
      resolve(outcome);
    }
    function onMessage(message: FromWorker): void {
      if (message.type === 'progress') report?.(message.progress);
      else if (message.type === 'checked') onChecked?.(message.report);
      else if (message.type === 'news') onNews?.(message.news);
      else end(message);
    }
    const onExit = () => end();
    worker.on('message', onMessage).on('exit', onExit).ref();
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
  });
}

const DIED =
  'The work stopped short, by a fault of Quietzone’s own or for lack of memory. Help > Save a support file has the details.';

/** For `perform` alone, which has checked the permission and the input. */
export async function runOnWorker(lane: Lane, name: string, input: unknown, control: CallControl) {
  const { pool } = LANES[lane];
  const leave = await enter(LANES[lane], control.signal);
  let worker: Worker | undefined;
  try {
    worker = take(pool);
    const outcome = await runOn(worker, name, input, control);
    if (outcome?.type === 'done') return outcome.result;
    if (outcome) throw fromRefusalData(outcome.refusal);
    worker = undefined;
    throw new Refusal('failed', DIED);
  } finally {
    if (worker) rest(pool, worker);
    leave();
  }
}
