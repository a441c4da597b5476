// The entry of a run's worker. It has neither the data nor the ledger: only the label, and batches of values.
import { parentPort } from 'node:worker_threads';
import { Refusal } from '../../src-shared/refusal.ts';
import { oneAtATime } from '../system/locks.ts';
import { logError } from '../system/log.ts';
import type { FromWorker, Stage, ToWorker } from './pool.ts';
import { INSPECT, PAINT } from './stages.ts';

// The pool has already matched each set-up and batch to its stage's types.
const STAGES: Stage<unknown, never, unknown>[] = [INSPECT, PAINT];

const post = (message: FromWorker): void => parentPort?.postMessage(message);

const closing = new AbortController();
const inTurn = oneAtATime();
let prepare: () => ReturnType<(typeof STAGES)[number]['prepare']> | undefined;
let work: ((batch: never) => Promise<unknown>) | undefined;

async function answer(message: ToWorker): Promise<void> {
  if (message === 'close') return parentPort?.close();
  if ('stage' in message) {
    prepare = () => STAGES.find(({ name }) => name === message.stage)?.prepare(message.setUp, closing.signal);
    work = undefined;
    return;
  }
  try {
    closing.signal.throwIfAborted();
    work ??= await prepare();
    if (!work) throw new Error('The worker does not know this stage.');
    post({ result: await work(message.batch as never) });
  } catch (error) {
    if (!(error instanceof Refusal || closing.signal.aborted))
      await logError(error, 'A worker of a run failed');
    post(null);
  }
}

parentPort?.on('message', (message: ToWorker) => {
  if (message === 'close') closing.abort();
  void inTurn(() => answer(message));
});
post('ready');
