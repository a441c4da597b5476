import { EventEmitter } from 'node:events';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';

let started;
let runOnWorker;

/** Holds its operation until the test ends it. */
class HeldWorker extends EventEmitter {
  isAlive = true;
  constructor() {
    super();
    started.push(this);
  }
  postMessage(message) {
    if (message.type === 'run') this.running = message.name;
    else this.end({ type: 'failed', refusal: { kind: 'failed', message: 'Cancelled.', problems: [] } });
  }
  end(outcome = { type: 'done', result: this.running }) {
    this.running = undefined;
    this.emit('message', outcome);
  }
  terminate() {
    this.isAlive = false;
    this.emit('exit');
  }
  ref() {}
  unref() {}
}

vi.mock('node:worker_threads', () => ({ Worker: HeldWorker }));

beforeEach(async () => {
  started = [];
  vi.resetModules();
  ({ runOnWorker } = await import('../../src-main/operations/workers.ts'));
  vi.useFakeTimers();
});
afterEach(() => vi.useRealTimers());

const settle = () => vi.advanceTimersByTimeAsync(0);
const running = () => started.flatMap((worker) => worker.running ?? []).sort();
const ask = (lane, name, control = {}) => runOnWorker(lane, name, null, control);

it('answers eight queries with two workers, and retires them', async () => {
  const names = [...'abcdefgh'];
  const answers = Promise.all(names.map((name) => ask('query', name)));
  for (const pair of ['ab', 'cd', 'ef', 'gh']) {
    await settle();
    expect(running()).toEqual([...pair]);
    for (const worker of started) worker.end();
  }
  expect(await answers).toEqual(names);
  expect(started.map(({ isAlive }) => isAlive)).toEqual([true, true]);
  await vi.runAllTimersAsync();
  expect(started.map(({ isAlive }) => isAlive)).toEqual([false, false]);
});

it('keeps a query, a scan and a job from waiting behind long work', async () => {
  for (const name of 'abcde') void ask('long', name);
  for (const lane of ['query', 'scan', 'job']) void ask(lane, lane);
  await settle();
  expect(running()).toEqual(['a', 'b', 'c', 'job', 'query', 'scan']);
});

it('needs no worker for Pause, Cancel or a printer’s status', async () => {
  vi.useRealTimers();
  const { findOperation } = await import('../../src-main/operations/table.ts');
  for (const name of ['jobs.stop', 'printers.status'])
    expect((await findOperation(name)).lane).toBeUndefined();
});

it('never starts what was cancelled while it waited, and gives its turn to the next', async () => {
  const controller = new AbortController();
  void ask('scan', 'first');
  const cancelled = ask('scan', 'second', { signal: controller.signal });
  void ask('scan', 'third');
  controller.abort();
  await expect(cancelled).rejects.toThrow('Cancelled.');
  await settle();
  started[0].end();
  await settle();
  expect(running()).toEqual(['third']);
});

it('gives a job the worker that checked it, and does not retire that in the middle', async () => {
  void ask('long', 'preview');
  void ask('long', 'check');
  await settle();
  for (const worker of started) worker.end();
  await settle();
  void ask('job', 'print');
  await vi.runAllTimersAsync();
  expect(started).toMatchObject([{ isAlive: false }, { isAlive: true, running: 'print' }]);
});

it('tells of a worker that dies, and goes on with a new one', async () => {
  const [lost, next] = [ask('scan', 'first'), ask('scan', 'second')];
  await settle();
  started[0].terminate();
  await expect(lost).rejects.toThrow('The work stopped short');
  await settle();
  started[1].end();
  expect(await next).toBe('second');
});
