// Which jobs this station has sent. A shared ledger knows a job's computer only by name, and one computer may be
// several stations, each with its own folder. A job is noted by when it began: its number changes when a ledger moves.
import { appendFile, mkdir, open } from 'node:fs/promises';
import type { PrintJob } from '../../src-shared/printing/job.ts';
import { homePath } from '../system/home.ts';

const FILE = 'jobs-sent.txt';
/** The latest 500 lines. */
const READ_BYTES = 12_500;
const TIME = /\d{4}-\d\d-\d\dT[\d:.]{12}Z/g;

/** Appended, so that two jobs which start together both stay. */
export async function noteSentHere({ startedAt }: PrintJob): Promise<void> {
  await mkdir(homePath(), { recursive: true });
  await appendFile(homePath(FILE), `${startedAt}\n`);
}

/** The `startedAt` of the latest jobs. */
export async function startsSentHere(): Promise<string[]> {
  const file = await open(homePath(FILE)).catch(() => undefined);
  if (!file) return [];
  try {
    const position = Math.max(0, (await file.stat()).size - READ_BYTES);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(READ_BYTES), 0, READ_BYTES, position);
    return buffer.toString('latin1', 0, bytesRead).match(TIME) ?? [];
  } finally {
    await file.close();
  }
}
