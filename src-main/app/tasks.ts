// Long work as the window sees it: with its progress, and a way to cancel it.
import type { Emit } from '../../src-shared/api/contract.ts';
import type { JobNews } from '../../src-shared/printing/job.ts';
import { explainFailure } from '../operations/host.ts';
import type { CallControl } from '../operations/index.ts';

type TaskControl = Required<Pick<CallControl, 'signal' | 'report'>>;

export interface VisibleTasks {
  /** Shows `work` in the window, with its progress and a way to cancel it. */
  run<Result>(stage: string, work: (control: TaskControl) => Promise<Result>): Promise<Result>;
  cancel(id: number): void;
  /** Resolves once every task has stopped and tidied up. */
  cancelAll: () => Promise<void>;
}

export function visibleTasks(emit: Emit): VisibleTasks {
  const running = new Map<number, { controller: AbortController; result: Promise<unknown> }>();
  let lastId = 0;
  return {
    async run(stage, work) {
      const id = ++lastId;
      const controller = new AbortController();
      emit('task.progress', { id, stage, done: 0 });
      const result = work({
        signal: controller.signal,
        report: (progress) => emit('task.progress', { id, ...progress }),
      });
      running.set(id, { controller, result });
      try {
        return await result;
      } finally {
        running.delete(id);
        emit('task.ended', id);
      }
    },
    cancel: (id) => running.get(id)?.controller.abort(),
    async cancelAll() {
      const tasks = [...running.values()];
      for (const { controller } of tasks) controller.abort();
      await Promise.allSettled(tasks.map(({ result }) => result));
    },
  };
}

interface Window {
  shell: { emit: Emit };
  tasks: VisibleTasks;
  cleanUps: (() => unknown)[];
}

/** A check of fewer labels is over before its progress could be read. */
const LABELS_WORTH_SHOWING = 2000;

interface LatestCheck {
  /** Stops the check before it. Gives null where it is itself stopped or cancelled. */
  run<Result>(labels: number, work: (control: CallControl) => Promise<Result>): Promise<Result | null>;
  stop: () => void;
}

/** For checks that follow the user's edits, of which only the latest is of any use. */
export function latestCheck({ tasks, cleanUps }: Window): LatestCheck {
  let current: AbortController | undefined;
  const stop = () => current?.abort();
  cleanUps.push(stop);
  return {
    stop,
    async run(labels, work) {
      stop();
      const controller = (current = new AbortController());
      const { signal } = controller;
      const visibly = ({ signal: cancel, report }: TaskControl) => {
        cancel.addEventListener('abort', () => controller.abort());
        return work({ signal, report });
      };
      const isLong = labels > LABELS_WORTH_SHOWING;
      try {
        const result = await (isLong ? tasks.run('Checking rows', visibly) : work({ signal }));
        return signal.aborted ? null : result;
      } catch (error) {
        if (signal.aborted) return null;
        throw error;
      }
    },
  };
}

interface RunningJobs {
  /** Shows `work` as a task until it has a job in the ledger, and then gives that job's id while it goes on. */
  start(stage: string, work: (control: CallControl) => Promise<unknown>): Promise<number>;
}

/** The jobs that one window sends. They pause when it goes, so that each can be resumed. */
export function runningJobs({ shell, tasks, cleanUps }: Window): RunningJobs {
  const running = new Map<AbortController, Promise<unknown>>();
  cleanUps.push(async () => {
    for (const controller of running.keys()) controller.abort();
    await Promise.all(running.values());
  });

  return {
    start: (stage, work) =>
      tasks.run(
        stage,
        ({ signal, report }) =>
          new Promise<number>((resolve, reject) => {
            const controller = new AbortController();
            signal.addEventListener('abort', () => controller.abort());
            let latest: JobNews | undefined;
            function onNews(news: JobNews): void {
              shell.emit('job.news', (latest = news));
              resolve(news.id);
            }
            // Only a ledger or a worker that fails gets here once the job has begun.
            async function onFailure(error: unknown): Promise<void> {
              if (!latest) return reject(error);
              onNews({
                ...latest,
                state: 'interrupted',
                message: (await explainFailure(error, stage)).message,
              });
            }
            const ended = work({ signal: controller.signal, report, onNews }).catch(onFailure);
            running.set(
              controller,
              ended.finally(() => running.delete(controller)),
            );
          }),
      ),
  };
}
