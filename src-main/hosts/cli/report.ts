import { withoutRepeats, type Problem } from '../../../src-shared/problem.ts';
import { toRefusalData } from '../../../src-shared/refusal.ts';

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
export function reportFailure(error: unknown): number {
  const { kind, message, problems } = toRefusalData(error);
  for (const problem of withoutRepeats(problems)) if (problem.message !== message) tell(problemLine(problem));
  tell(message);
  return EXIT[kind];
}
