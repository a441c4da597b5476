// The threads of one run: its own, and for a long run a few workers. Each batch goes to whichever has room for it.
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { logError } from '../system/log.ts';
import { builtPath } from '../system/resources.ts';

/** With more, the run's own thread, which records and writes, cannot keep up. */
const MOST_WORKERS = 3;

/**
 * A worker must start, and have its code optimised anew. V8 does that on a core of its own for a run's first seconds,
 * so where there are only two, it takes a longer run to repay a worker.
 */
const BATCHES_FOR_A_WORKER = availableParallelism() > 2 ? 20 : 60;

/** Enough that a worker has work while the run's own thread is busy with a batch. */
const BATCHES_AT_A_WORKER = 3;

/** No more are read before the oldest is handed on, which keeps memory flat. */
const BATCHES_UNDER_WAY = 16;

/** Work that gives the same result on any thread. `runs/worker.ts` must list it. */
export interface Stage<SetUp, Batch, Result> {
  name: string;
  prepare(setUp: SetUp, signal?: AbortSignal): Promise<(batch: Batch) => Promise<Result>>;
}

export type ToWorker = { stage: string; setUp: unknown } | { batch: unknown } | 'close';

/** Batches are answered in turn. */
export type FromWorker = 'ready' | Outcome;

/** Null where the batch or its worker failed. */
type Outcome = { result: unknown } | null;

interface PoolWorker {
  hasRoom(): boolean;
  run(stage: { stage: string; setUp: unknown }, batch: unknown): Promise<Outcome>;
  close(): Promise<void>;
}

function startWorker(): PoolWorker {
  const worker = new Worker(builtPath('main', 'run-worker.cjs'), { execArgv: [] });
  const post = (message: ToWorker) => worker.postMessage(message);
  const waiting: ((outcome: Outcome) => void)[] = [];
  let isReady = false;
  let prepared: unknown;
  worker.on('message', (message: FromWorker) => {
    if (message === 'ready') isReady = true;
    else waiting.shift()?.(message);
  });
  worker.on('messageerror', () => waiting.shift()?.(null));
  worker.on('error', (error) => void logError(error, 'A worker of a run stopped'));
  const ended = new Promise((resolve) => worker.once('exit', resolve)).then(() => {
    isReady = false;
    for (const answer of waiting.splice(0)) answer(null);
  });

  return {
    hasRoom: () => isReady && waiting.length < BATCHES_AT_A_WORKER,
    run(stage, batch) {
      if (prepared !== stage) post((prepared = stage));
      post({ batch });
      return new Promise((resolve) => waiting.push(resolve));
    },
    close() {
      // It ends itself: terminating a thread that is inside zlib can abort the whole process.
      post('close');
      return ended;
    },
  };
}

export interface Pool {
  /** Starts as many workers as a stage of that many batches is worth. Nothing ever waits for one to start. */
  growFor(batches: number): void;
  /** Gives each item with the stage's result for its `batch`, in the items' order. A failure is thrown in its turn. */
  inOrder<SetUp, Batch, Result, Item extends { batch: Batch }>(
    stage: Stage<SetUp, Batch, Result>,
    setUp: SetUp,
    items: Iterable<Item> | AsyncIterable<Item>,
    options?: { isSequential?: boolean },
  ): AsyncGenerator<[Item, Result]>;
  close(): Promise<void>;
}

/** Where there is no core to spare, or the run is short, all the work is done on this thread. */
export function openPool(
  signal?: AbortSignal,
  mostWorkers = Math.min(MOST_WORKERS, availableParallelism() - 1),
): Pool {
  const workers: PoolWorker[] = [];

  return {
    growFor(batches) {
      const wanted = Math.min(mostWorkers, Math.floor(batches / BATCHES_FOR_A_WORKER));
      while (workers.length < wanted) workers.push(startWorker());
    },

    async *inOrder<SetUp, Batch, Result, Item extends { batch: Batch }>(
      stage: Stage<SetUp, Batch, Result>,
      setUp: SetUp,
      items: Iterable<Item> | AsyncIterable<Item>,
      { isSequential = false } = {},
    ) {
      const runHere = await stage.prepare(setUp, signal);
      const toPrepare = { stage: stage.name, setUp };
      const underWay: { item: Item; outcome: Promise<Outcome>; isDone: boolean }[] = [];

      async function start(item: Item): Promise<void> {
        const worker = isSequential ? undefined : workers.find((worker) => worker.hasRoom());
        const outcome =
          worker?.run(toPrepare, item.batch) ??
          runHere(item.batch).then(
            (result) => ({ result }),
            () => null,
          );
        const started = { item, outcome, isDone: false };
        underWay.push(started);
        const done = outcome.then(() => void (started.isDone = true));
        if (!worker) await done;
        // Only between turns of the event loop are the workers' answers and a cancel heard.
        await setImmediate();
        signal?.throwIfAborted();
      }

      /** A batch that failed is done again here, in its turn. That throws its own error, or makes up for a lost worker. */
      async function* finish(mostLeft: number): AsyncGenerator<[Item, Result]> {
        for (
          let [oldest] = underWay;
          oldest && (oldest.isDone || underWay.length > mostLeft);
          [oldest] = underWay
        ) {
          underWay.shift();
          const outcome = await oldest.outcome;
          signal?.throwIfAborted();
          yield [oldest.item, outcome ? (outcome.result as Result) : await runHere(oldest.item.batch)];
        }
      }

      for await (const item of items) {
        await start(item);
        yield* finish(BATCHES_UNDER_WAY - 1);
      }
      yield* finish(0);
    },

    close: async () => void (await Promise.all(workers.splice(0).map((worker) => worker.close()))),
  };
}
