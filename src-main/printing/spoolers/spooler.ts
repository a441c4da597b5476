// What a system's spooler must do for us, and the way to run its programs.
import { execFile } from 'node:child_process';
import type { Drawing } from '../../../src-shared/drawing/drawing.ts';
import type { Assets, Sheet } from '../../../src-shared/label/label.ts';
import type { PrinterStatus } from '../../../src-shared/printing/status.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { errorCode } from '../../system/files.ts';

export interface PageJob {
  queue: string;
  title: string;
  /** All of one size, in whole dots. On a sheet, each is a label. */
  pages: readonly Drawing[];
  assets: Assets;
  dpi: number;
  sheet?: Sheet;
  startAt: number;
}

/** The system's own way to its printers. */
export interface Spooler {
  queues(): Promise<string[]>;
  /** The density that a queue's driver prints at, where it says. */
  densityOf(queue: string): Promise<number | undefined>;
  /** A spooler's "idle" says nothing of the printer, so the status is never `ready`. */
  poll(queue: string, signal: AbortSignal): Promise<{ status: PrinterStatus; queued: number }>;
  printRaw(queue: string, title: string, bytes: Uint8Array, signal: AbortSignal): Promise<void>;
  /** Gives the function that prints them, at 100 % on paper of their own size. */
  preparePages(job: PageJob, signal: AbortSignal): Promise<() => Promise<void>>;
}

const LONGEST_MS = 5 * 60_000;
const MOST_OUTPUT = 16 * 2 ** 20;

export interface ProgramOptions {
  /** How a failure's message begins, such as `Cannot print to Zebra`. */
  failure: string;
  input?: Uint8Array;
  env?: Record<string, string>;
  signal?: AbortSignal;
}

/** Runs a program without a shell, and gives what it prints. */
export function runProgram(
  program: string,
  args: readonly string[],
  { failure, input, env, signal }: ProgramOptions,
): Promise<string> {
  const options = {
    env: { ...process.env, ...env },
    signal,
    timeout: LONGEST_MS,
    maxBuffer: MOST_OUTPUT,
    windowsHide: true,
  };
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const [said] = stderr.trim().split(/\r?\n/);
      const cause =
        errorCode(error) === 'ENOENT' ? `${program} is not installed` : said || `${program} failed`;
      reject(new Refusal('failed', `${failure}: ${cause.replace(/\.$/, '')}.`));
    });
    // A program that stops reading says why in its own words.
    child.stdin?.on('error', () => undefined).end(input);
  });
}
