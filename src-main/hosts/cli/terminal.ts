// What the commands share of the terminal: results on stdout, messages and progress on stderr, and Ctrl+C.
import type { Progress } from '../../../src-shared/api/tasks.ts';
import { type Problem, withoutRepeats } from '../../../src-shared/problem.ts';
import { progressText } from '../../../src-shared/progress-text.ts';
import { explainFailure } from '../../operations/host.ts';

export const EXIT = { refused: 1, usage: 2, failed: 3 } as const;

/** Users' data must not drive the terminal: each control character but the line feed shows as its picture. */
export const printable = (text: string): string =>
  text.replace(/[\0-\t\v-\x1f\x7f-\x9f]/g, (control) =>
    control < ' ' ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : '\ufffd',
  );

/** A database's URL may be typed where a label or a file is due, and a message would quote it. Our own example stays. */
export const withoutPasswords = (text: string): string =>
  text.replace(/(postgres(?:ql)?:\/+)(?!\/|USER:PASSWORD@)(?:.*@)?([^\s?]*)(?:\?\S*)?/gi, '$1$2');

/** A message or progress, which goes to stderr. */
export const tell = (message: string): void => console.error(printable(withoutPasswords(message)));

export const problemLine = ({ severity, message, accepted }: Problem): string =>
  accepted ? `accepted: ${message} Reason: ${accepted.reason}` : `${severity}: ${message}`;

export const printJson = (result: unknown): void => console.log(JSON.stringify(result));

/** Columns that line up. Each cell takes one line. */
export function printTable(rows: readonly string[][]): void {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach(({ length }, column) => (widths[column] = Math.max(widths[column] ?? 0, length)));
  for (const row of rows) {
    const cells = row.map((cell, column) => cell.replaceAll('\n', ' ').padEnd(widths[column] ?? 0));
    console.log(printable(cells.join('  ')).trimEnd());
  }
}

/** Says what went wrong, and gives the exit status for it. */
export async function reportFailure(error: unknown): Promise<number> {
  const { kind, message, problems } = await explainFailure(error, 'The command line');
  for (const problem of withoutRepeats(problems)) if (problem.message !== message) tell(problemLine(problem));
  tell(message);
  return EXIT[kind];
}

/** Aborts on Ctrl+C or a request to end, so that the work can tidy up. A second Ctrl+C ends it at once. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => controller.abort());
  return controller.signal;
}

const EVERY_MS = 200;
/** A log file gets whole lines, and far fewer. */
const LOG_EVERY_MS = 10_000;

/** Progress on stderr: one line that rewrites itself on a terminal. A quick run shows none. */
export function progressLine(): { report: (progress: Progress) => void; clear: () => void } {
  const { stderr } = process;
  let stage = { name: '', since: 0 };
  let shownAt = Date.now();
  const clear = () => void (stderr.isTTY && stderr.write('\r\x1b[K'));
  return {
    clear,
    report(progress) {
      const now = Date.now();
      if (progress.stage !== stage.name) stage = { name: progress.stage, since: now };
      if (now - shownAt < (stderr.isTTY ? EVERY_MS : LOG_EVERY_MS)) return;
      shownAt = now;
      clear();
      stderr.write(progressText(progress, now - stage.since) + (stderr.isTTY ? '' : '\n'));
    },
  };
}
