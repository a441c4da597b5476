import { setTimeout as delay } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import { LIMITS } from '../../../src-shared/limits.ts';
import { isActive } from '../../../src-shared/printing/job.ts';
import type { ResumeOptions } from '../../../src-shared/printing/request.ts';
import type { InputOf } from '../../operations/index.ts';
import { jobNumber, wholeNumberBetween } from './arguments.ts';
import { perform } from './perform.ts';
import {
  jobJson,
  jobLine,
  printerFor,
  resumeAdvice,
  send,
  type SendFlags,
  stretchLine,
  withOtherPrinter,
} from './send.ts';
import { printable, printJson, tell } from './terminal.ts';

const STOP_WAIT_MS = 15_000;

async function listJobs({ limit, json }: { limit: number; json?: boolean }): Promise<void> {
  const jobs = await perform('jobs.list', limit);
  if (json) return printJson(jobs.map(jobJson));
  if (jobs.length === 0) tell('Nothing has been printed yet.');
  for (const job of jobs) console.log(printable(jobLine(job)));
}

async function showJob(id: number, { json }: { json?: boolean }): Promise<void> {
  const job = await perform('jobs.read', id);
  const stretches = await perform('jobs.stretches', id);
  if (json) return printJson({ ...jobJson(job), stretches });
  const notes = [job.reason && `Reprinted because: ${job.reason}`, job.message].filter(
    (note) => note !== null,
  );
  for (const line of [jobLine(job), ...notes, ...stretches.map(stretchLine)]) console.log(printable(line));
  for (const line of resumeAdvice(job)) tell(line);
}

async function resumeJob(job: number, flags: SendFlags & ResumeOptions): Promise<void> {
  const { inDoubt, accept, hold } = flags;
  // A run that is no job is refused before any word of a printer.
  await perform('jobs.read', job);
  const printer = await printerFor(job, flags);
  await send({ job, printer, inDoubt, accept, hold: hold === false ? false : undefined }, flags);
}

async function stopJob(id: number, as: InputOf<'jobs.stop'>['as']): Promise<void> {
  await perform('jobs.stop', { job: id, as });
  const deadline = Date.now() + STOP_WAIT_MS;
  let job = await perform('jobs.read', id);
  while (isActive(job.state) && Date.now() < deadline) {
    await delay(100);
    job = await perform('jobs.read', id);
  }
  tell(jobLine(job));
  if (isActive(job.state)) tell('It stops once the printer has finished the labels that it holds.');
}

export function addJobs(program: Command): void {
  const jobs = program.command('jobs').description('list, pause, cancel and resume print jobs');
  jobs
    .command('list', { isDefault: true })
    .description('the latest jobs')
    .option('--limit <n>', 'how many', wholeNumberBetween(1, LIMITS.dataRows), 20)
    .option('--json', 'print the result as JSON')
    .action(listJobs);
  const forJob = (name: string, description: string) =>
    jobs.command(name).description(description).argument('<job>', 'the job’s number', jobNumber);

  forJob('show', 'which of a job’s labels were sent, which were not, and which are in doubt')
    .option('--json', 'print the result as JSON')
    .action(showJob);
  withOtherPrinter(forJob('resume', 'send the labels that a job has not sent'))
    .addOption(
      new Option('--in-doubt <choice>', 'leave those in doubt, resend them, or count them as printed')
        .choices(['leave', 'resend', 'printed'])
        .default('leave'),
    )
    .option('--no-hold', 'go on without waiting for the first label’s scan')
    .action(resumeJob);
  forJob('pause', 'stop a job so that it can be resumed').action((id: number) => stopJob(id, 'paused'));
  forJob('cancel', 'stop a job for good').action((id: number) => stopJob(id, 'cancelled'));
}
