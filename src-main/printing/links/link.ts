import type { Drawing } from '../../../src-shared/drawing/drawing.ts';
import type { LabelDocument } from '../../../src-shared/label/label.ts';
import type { PrinterProfile } from '../../../src-shared/printing/profile.ts';
import type { PrinterStatus } from '../../../src-shared/printing/status.ts';

export interface StatusPoll {
  status: PrinterStatus;
  /** How many of the labels last handed over are not yet known to have arrived. */
  unconfirmed: number;
  hasRoom: boolean;
  /** False where no later poll will confirm more, and only `finish` can. */
  shouldPoll: boolean;
  /** Whether the printer has got on since the poll before. */
  hasProgressed: boolean;
}

/** Labels that leave together. */
interface Batch {
  labels: number;
  send(): Promise<void>;
}

/** One unbroken stretch of work with a printer. Whatever fails does so with a Refusal. */
export interface Link {
  /** How many labels to prepare next. */
  labelsToPrepare(): number;
  /** Nothing leaves yet. The batches must be sent in order. Any that are left are dropped by the next call. */
  prepare(drawings: readonly Drawing[]): Promise<Batch[]>;
  poll(): Promise<StatusPoll>;
  /** Resolves once everything that was sent has arrived. */
  finish(): Promise<void>;
  close(): Promise<void>;
}

export interface LinkOptions {
  printer: PrinterProfile;
  document: LabelDocument;
  /** For a queue's list and a file's name, such as `quietzone-job-7`. */
  title: string;
  copies: number;
  /** The first place to fill on a sheet, from 1. */
  startAt: number;
  /** Whether more than one label is to come. */
  isRun: boolean;
  /** How long to wait for a printer's first answer, which many never give. A later one still counts. */
  firstAnswerMs: number;
  /** True where an earlier link may have broken off in the middle of a label. */
  followsBreak: boolean;
  /** Breaks the link off, and fails whatever waits on it. */
  signal: AbortSignal;
}

/** A byte stream to a printer. */
export interface Channel {
  /** The most bytes that may still be on their way once `write` has resolved. */
  inTransit: number;
  write(bytes: Uint8Array): Promise<void>;
  /** What the printer has said, waiting up to that long where it has said nothing yet. */
  read(waitMs: number): Promise<string>;
  /** What the connection itself tells of the printer. */
  portStatus?(): Promise<PrinterStatus>;
  /** Resolves once the other end has taken everything. */
  finish(): Promise<void>;
  close(): Promise<void>;
}
