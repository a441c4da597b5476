import { execFile } from 'node:child_process';
import { Refusal } from '../../../src-shared/refusal.ts';
import { errorCode } from '../../system/files.ts';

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
