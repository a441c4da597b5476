// The main-process side of one window. It keeps what the window may not hold (paths, pictures, the open data), shows
// the dialogs, and turns each call into operations.
import type { Handlers } from '../../src-shared/api/call.ts';
import { CALLS, type CallName, type Calls, type Reply } from '../../src-shared/api/contract.ts';
import type { taskCalls } from '../../src-shared/api/tasks.ts';
import type { windowCalls } from '../../src-shared/api/window.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { explainFailure } from '../operations/host.ts';
import { ANYONE, type Caller, checkedInput, performerFor, preload } from '../operations/index.ts';
import { type AppContext, createContext, saveAs, today } from './context.ts';
import { dataHandlers } from './data.ts';
import { fileHandlers } from './files.ts';
import { historyHandlers, keepDailyBackups } from './history.ts';
import { labelHandlers } from './label.ts';
import { runHandlers } from './runs.ts';
import { scannerHandlers } from './scanner.ts';
import type { Shell } from './shell.ts';

export interface App {
  /** Takes whatever arrived from the window, trusting none of it. Never rejects. */
  answer(name: unknown, input: unknown): Promise<Reply>;
  /** Asks the window to open a label, as the system does when a `.qzl` is double-clicked. */
  handOver(label: string): void;
  close(): Promise<void>;
}

const isCallName = (name: unknown): name is CallName =>
  typeof name === 'string' && Object.hasOwn(CALLS, name);

const windowHandlers = ({
  shell,
  tasks,
  perform,
}: AppContext): Handlers<typeof windowCalls & typeof taskCalls> => ({
  'window.preferences': () => perform('station.preferences', null),
  'window.setPreferences': (chosen) => perform('station.setPreferences', chosen),
  'window.setMenus': (menus) => shell.frame?.setMenus(menus),
  'window.setUnsaved': (unsaved) => shell.frame?.setUnsaved(unsaved),
  'window.close': () => shell.frame?.close(),
  'window.logFault': async (stack) => void (await explainFailure(stack, 'The window')),
  'window.saveSupportFile': () =>
    saveAs(shell, { title: 'Text', extensions: ['txt'] }, `quietzone-support-${today()}.txt`, (path) =>
      perform('station.saveSupportFile', path),
    ),
  'task.cancel': (id) => tasks.cancel(id),
});

export function createApp(shell: Shell, firstLabel?: string, user: Pick<Caller, 'may'> = ANYONE): App {
  // What the first picture needs loads while the page does.
  preload('station', 'label', 'gs1');
  const context = createContext(shell, performerFor({ ...user, usesWorkers: true }), firstLabel);
  keepDailyBackups();
  const handlers: Handlers<Calls> = {
    ...windowHandlers(context),
    ...fileHandlers(context),
    ...labelHandlers(context),
    ...dataHandlers(context),
    ...runHandlers(context),
    ...scannerHandlers(context),
    ...historyHandlers(context),
  };
  return {
    async answer(name, input) {
      try {
        if (!isCallName(name)) throw new Refusal('usage', 'There is no such call.');
        // The input has passed this very call's schema, which the checker cannot tie to the name.
        const checked = checkedInput(CALLS[name].input, input, name) as never;
        return { ok: true, result: await handlers[name](checked) };
      } catch (error) {
        return { ok: false, refusal: await explainFailure(error, String(name)) };
      }
    },
    handOver(label) {
      context.handedOver = label;
      shell.emit('file.handedOver', null);
    },
    async close() {
      await Promise.allSettled(context.cleanUps.splice(0).map(async (cleanUp) => cleanUp()));
    },
  };
}
