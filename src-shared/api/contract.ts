import type { z } from 'zod';
import type { RefusalData } from '../refusal.ts';
import type { ResultOf } from './call.ts';
import { dataCalls } from './data.ts';
import { exportCalls } from './export.ts';
import { fileCalls, type FileEvents } from './files.ts';
import { gs1Calls } from './gs1.ts';
import { historyCalls, type HistoryEvents } from './history.ts';
import { inspectorCalls } from './inspector.ts';
import { labelCalls } from './label.ts';
import { printingCalls, type PrintingEvents } from './printing.ts';
import { scannerCalls, type ScannerEvents } from './scanner.ts';
import { taskCalls, type TaskEvents } from './tasks.ts';
import { windowCalls, type WindowEvents } from './window.ts';

/** Everything that the window may ask of the main process. */
export const CALLS = {
  ...windowCalls,
  ...taskCalls,
  ...fileCalls,
  ...labelCalls,
  ...exportCalls,
  ...gs1Calls,
  ...inspectorCalls,
  ...dataCalls,
  ...scannerCalls,
  ...printingCalls,
  ...historyCalls,
};

/** Everything that the main process may tell the window unasked. */
export type Events = WindowEvents & TaskEvents & FileEvents & ScannerEvents & PrintingEvents & HistoryEvents;

export type Calls = typeof CALLS;
export type CallName = keyof Calls;
export type Input<Name extends CallName> = z.input<Calls[Name]['input']>;
export type Result<Name extends CallName> = ResultOf<Calls[Name]>;

/** The one call that may hold the window: it takes a few milliseconds, changes nothing and needs no dialog. */
export const SAME_FRAME_CALL = 'label.preview' satisfies CallName;

export interface CallOptions {
  /**
   * Holds the window until the answer is there, where the host can, so that the answer shows in the same frame as its
   * cause. The host refuses it for any call but `SAME_FRAME_CALL`.
   */
  sameFrame?: boolean;
}

/** The one interface between the window and the main process, the same in every host. */
export interface Api {
  /** Rejects with a Refusal. */
  call<Name extends CallName>(name: Name, input: Input<Name>, options?: CallOptions): Promise<Result<Name>>;
  /** Returns the way to stop listening. */
  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): () => void;
}

export type Emit = <Name extends keyof Events>(name: Name, event: Events[Name]) => void;

export type Reply = { ok: true; result: unknown } | { ok: false; refusal: RefusalData };

/** What a host carries the Api over. */
export interface Transport {
  send(name: string, input: unknown, options?: CallOptions): Promise<Reply>;
  listen(listener: (name: string, event: unknown) => void): void;
}
