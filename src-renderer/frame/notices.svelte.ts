import type { Problem } from '../../src-shared/problem.ts';
import { CANCELLED, toRefusalData } from '../../src-shared/refusal.ts';
import { logFault } from '../bridge/api.ts';

const SHOWN_MS = 5000;
const MOST = 3;

interface Notice {
  /** Only `done` goes by itself. The others stay until they are dismissed. */
  tone: 'done' | 'warning' | 'error';
  message: string;
  problems: readonly Problem[];
}

let shown = $state.raw<Notice[]>([]);

export const notices = (): Notice[] => shown;

export function dismiss(notice: Notice): void {
  shown = shown.filter((other) => other !== notice);
}

export function notify(
  message: string,
  tone: Notice['tone'] = 'done',
  problems: readonly Problem[] = [],
): void {
  const notice = { tone, message, problems };
  shown = [...shown.filter((other) => other.message !== message), notice].slice(-MOST);
  if (tone === 'done') setTimeout(() => dismiss(notice), SHOWN_MS);
}

export function reportFailure(error: unknown): void {
  logFault(error);
  const { message, problems } = toRefusalData(error);
  notify(
    message,
    message === CANCELLED ? 'done' : 'error',
    problems.filter((problem) => problem.message !== message),
  );
}
