import { setTimeout as delay } from 'node:timers/promises';
import { isActive } from '../../../src-shared/printing/job.ts';
import { withLedger } from '../../ledger/index.ts';
import type { StopRequest } from '../../ledger/job-records.ts';
import { jobJson, jobLine, resumeAdvice, stretchLine } from './job-report.ts';
import { printable, printJson, tell } from './report.ts';

const STOP_WAIT_MS = 15_000;

export async function listJobs({ limit, json }: { limit: number; json?: boolean }): Promise<void> {
  const jobs = await withLedger((ledger) => ledger.jobs.list(limit));
  if (json) return printJson(jobs.map(jobJson));
  if (jobs.length === 0) tell('Nothing has been printed yet.');
  for (const job of jobs) console.log(printable(jobLine(job)));
}

export async function showJob(id: number, { json }: { json?: boolean }): Promise<void> {
  const [job, stretches] = await withLedger(({ jobs }) => Promise.all([jobs.read(id), jobs.stretches(id)]));
  if (json) return printJson({ ...jobJson(job), stretches });
  const notes = [job.reason && `Reprinted because: ${job.reason}`, job.message].filter(
    (note) => note !== null,
  );
  for (const line of [jobLine(job), ...notes, ...stretches.map(stretchLine)]) console.log(printable(line));
  for (const line of resumeAdvice(job)) tell(line);
}

export const stopJob = (id: number, request: StopRequest): Promise<void> =>
  withLedger(async ({ jobs }) => {
    await jobs.requestStop(id, request);
    const deadline = Date.now() + STOP_WAIT_MS;
    while (isActive((await jobs.read(id)).state) && Date.now() < deadline) await delay(100);
    const job = await jobs.read(id);
    tell(jobLine(job));
    if (isActive(job.state)) tell('It stops once the printer has finished the labels that it holds.');
  });
