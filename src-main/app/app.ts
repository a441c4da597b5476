import { z } from 'zod';
import type { Handlers } from '../../src-shared/api/call.ts';
import { CALLS, type CallName, type Calls, type Reply } from '../../src-shared/api/contract.ts';
import { Refusal, toRefusalData } from '../../src-shared/refusal.ts';
import { createContext } from './context.ts';
import { dataHandlers } from './data.ts';
import { exportHandlers } from './export.ts';
import { fileHandlers } from './files.ts';
import { gs1Handlers } from './gs1.ts';
import { historyHandlers, keepDailyBackups } from './history.ts';
import { inspectorHandlers } from './inspector.ts';
import { labelHandlers } from './label.ts';
import { printingHandlers } from './printing.ts';
import { scannerHandlers } from './scanner.ts';
import type { Shell } from './shell.ts';
import { windowHandlers } from './window.ts';

/** The main-process side of one window. */
export interface App {
  /** Takes whatever arrived from the window, trusting none of it. Never rejects. */
  answer(name: unknown, input: unknown): Promise<Reply>;
  /** Asks the window to open a label, as the system does when a `.qzl` is double-clicked. */
  handOver(label: string): void;
  close(): Promise<void>;
}

const isCallName = (name: unknown): name is CallName =>
  typeof name === 'string' && Object.hasOwn(CALLS, name);

function checkedInput(name: CallName, input: unknown): unknown {
  const parsed = CALLS[name].input.safeParse(input);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw new Refusal(
    'usage',
    `${z.core.toDotPath(issue?.path ?? []) || name} is not valid: ${issue?.message}.`,
  );
}

export function createApp(shell: Shell, firstLabel?: string): App {
  const context = createContext(shell, firstLabel);
  keepDailyBackups();
  const handlers: Handlers<Calls> = {
    ...windowHandlers(context),
    ...fileHandlers(context),
    ...labelHandlers(context),
    ...exportHandlers(context),
    ...gs1Handlers(context),
    ...inspectorHandlers,
    ...dataHandlers(context),
    ...scannerHandlers(context),
    ...printingHandlers(context),
    ...historyHandlers(context),
  };
  return {
    async answer(name, input) {
      try {
        if (!isCallName(name)) throw new Refusal('usage', 'There is no such call.');
        // The input has passed this very call's schema, which the checker cannot tie to the name.
        return { ok: true, result: await handlers[name](checkedInput(name, input) as never) };
      } catch (error) {
        return { ok: false, refusal: toRefusalData(error) };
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
