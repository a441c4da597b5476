import { counted } from '../../src-shared/counted.ts';
import {
  canResume,
  describeCounts,
  isActive,
  type JobNews,
  jobTitle,
  type PrintJob,
} from '../../src-shared/printing/job.ts';
import { api } from '../bridge/api.ts';
import { notify } from '../frame/notices.svelte.ts';
import { printers } from './printers.svelte.ts';

export type ShownJob = PrintJob & Partial<JobNews>;

function announce(job: JobNews): void {
  const { id, state, message, counts, copies, printer } = job;
  if (state === 'held') notify(`Job ${id} goes on once you have scanned its first label.`);
  else if (state === 'interrupted')
    notify(
      `Job ${id} was interrupted. ${message} ${describeCounts(counts)}. Resume it under Print jobs.`,
      'error',
    );
  else if (state === 'done' && counts.inDoubt > 0)
    notify(
      `Job ${id}: ${jobTitle(job)}. ${describeCounts(counts)}. Check whether they came out, and say so under Print jobs.`,
      'warning',
    );
  else if (state === 'done' && counts.printed < counts.total)
    notify(`Job ${id} is done. ${describeCounts(counts)}.`);
  else if (state === 'done')
    notify(`Printed ${counted(counts.printed * copies, 'label')} on ${printer.name}, as job ${id}.`);
}

/** The latest print jobs of the ledger, and the news of those that this window sends. */
class JobList {
  /** The latest first. */
  all = $state.raw<ShownJob[]>([]);

  /** The one to show in the status bar: under way, or else the last if it was left unfinished. */
  readonly pressing = $derived(
    this.all.findLast(({ state }) => isActive(state)) ??
      this.all.slice(0, 1).find((job) => job.state !== 'done' && canResume(job)),
  );

  async load(): Promise<void> {
    const before = this.all;
    const listed = await api.call('jobs.list', null);
    // What came as news meanwhile is later than the list.
    const news = this.all.filter((job) => !before.includes(job));
    const others = listed.filter(({ id }) => !news.some((job) => job.id === id));
    const withStatus = (job: PrintJob) => ({
      ...before.find(({ id }) => id === job.id && isActive(job.state)),
      ...job,
    });
    this.all = [...news, ...others.map(withStatus)].sort((a, b) => b.id - a.id);
  }

  hear(news: JobNews): void {
    if (this.all.find(({ id }) => id === news.id)?.state !== news.state) announce(news);
    this.all = [news, ...this.all.filter(({ id }) => id !== news.id)].sort((a, b) => b.id - a.id);
    printers.hear(news.printer.name, news.status);
  }
}

export const jobs = new JobList();
