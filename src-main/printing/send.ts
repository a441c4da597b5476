// Carries a recorded job out, whether it is new or resumed.
import { setTimeout as delay } from 'node:timers/promises';
import { counted } from '../../src-shared/counted.ts';
import type { Label } from '../../src-shared/label/label.ts';
import { isActive, type JobCounts, type JobNews, type PrintJob } from '../../src-shared/printing/job.ts';
import { Refusal, type RefusalData, toRefusalData } from '../../src-shared/refusal.ts';
import type { Dictionary } from '../gs1/index.ts';
import type { Ledger, Run } from '../ledger/index.ts';
import type { EndState, JobLease, Takeover } from '../ledger/jobs.ts';
import { acceptStops, labelDrawer, recordedLabels } from '../runs/draw.ts';
import { logError } from '../system/log.ts';
import { type Cursor, feed, type Feeder, type JobMonitor, monitorJob, type MonitorOptions } from './feed.ts';
import { openLink } from './links/open.ts';
import { pageErrors, pageMaker } from './media.ts';
import { repeatGuard } from './repeats.ts';
import { noteSentHere } from './sent-here.ts';

const POLL_MS = 250;

/** A lone label should leave at once. Before a run, it is worth more to hear of any trouble. */
const FIRST_ANSWER_MS = { label: 100, run: 500 };

/** A label that has a stop holds back its whole batch, and no link's batch is larger. */
const LABELS_TRIED = 1000;

export interface SendOptions extends Omit<Takeover, 'accepted'>, MonitorOptions {
  dictionary?: Dictionary;
  /** True where these very values have just passed the check at this density. */
  checked?: boolean;
  proveAll?: boolean;
  /** In place of the link to the job's printer. */
  openLink?: typeof openLink;
}

export interface JobOutcome extends JobNews {
  /** What interrupted it. */
  failure?: RefusalData;
}

/** Between a job's recording and its labels' turn, another job may have printed the same serials. */
function cursorOf({ reason }: PrintJob, run: Run, label: Label, resend: boolean): Cursor {
  const isFree = repeatGuard(label, run);
  const maySend: Cursor['maySend'] = (next, others) => reason !== null || isFree(next, others);
  return { after: 0, resend, leftOut: 0, isAtEnd: false, maySend };
}

async function waitFor(isMet: () => Promise<boolean>, monitor: JobMonitor): Promise<void> {
  while (!monitor.stopRequest() && !(await isMet())) {
    monitor.aborted.throwIfAborted();
    await delay(POLL_MS);
  }
}

const labelsOut = ({ printed, inDoubt }: JobCounts): number => printed + inDoubt;

/** Gives how many labels were left out. */
async function sendLabels(
  ledger: Ledger,
  job: PrintJob,
  lease: JobLease,
  monitor: JobMonitor,
  options: SendOptions,
) {
  const { id, printer, copies } = job;
  const run = await ledger.readRun(id);
  const document = await ledger.readDesign(run);
  const layOut = await labelDrawer(document, { ...options, dpi: printer.dpi, accepted: run.accepted });
  const makePage = pageMaker(document.label, printer);
  const resend = options.inDoubt === 'resend';
  const cursor = cursorOf(job, run, document.label, resend);
  const counts = async () => (await ledger.jobs.read(id)).counts;
  const labelsLeft = ({ notSent, inDoubt }: JobCounts) => notSent + (resend ? inDoubt : 0);

  const draw: Feeder['draw'] = async (label) => {
    const page = makePage(await layOut(label));
    const errors = pageErrors(page, run.accepted);
    if (errors.length === 0) return page.drawing;
    throw new Refusal('refused', `The job stopped at its label ${label.place}.`, errors);
  };

  /** No link stays open through a hold: a printer drops an idle one, and forgets its graphics if switched off. */
  async function send(most: number): Promise<void> {
    const before = await counts();
    const toSend = Math.min(most, labelsLeft(before));
    if (monitor.stopRequest() || toSend === 0) return;
    const startAt = labelsOut(before) === 0 ? job.startAt : 1;
    const firstAnswerMs = job.counts.total > 1 ? FIRST_ANSWER_MS.run : FIRST_ANSWER_MS.label;
    const about = {
      firstAnswerMs,
      printer,
      document,
      copies,
      startAt,
      title: `quietzone-job-${id}`,
      signal: monitor.aborted,
    };
    const link = await monitor.withTimeout(() =>
      (options.openLink ?? openLink)({ ...about, isRun: toSend > 1, followsBreak: before.inDoubt > 0 }),
    );
    await feed(link, { lease, monitor, cursor, draw }, most).finally(() => link.close());
  }

  /** A first label that is voided as a bad print gives its place to the next. */
  async function holdUntilVerified(): Promise<void> {
    const isOver = (now: JobCounts) => now.verified > 0 || cursor.isAtEnd || labelsLeft(now) === 0;
    for (let sendsAgain = resend; !monitor.stopRequest(); sendsAgain = false) {
      const before = await counts();
      if (isOver(before)) return;
      if (sendsAgain || labelsOut(before) === 0) await send(1);
      await lease.setState('held');
      await waitFor(() => counts().then((now) => isOver(now) || labelsOut(now) === 0), monitor);
      await lease.setState('sending');
    }
  }

  await waitFor(lease.acquirePrinter, monitor);
  if (job.hold) await holdUntilVerified();
  await send(Infinity);
  return cursor.leftOut;
}

const describeFailure = ({ message, problems }: RefusalData): string =>
  [message, ...problems.slice(0, 1).map((problem) => problem.message)].join(' ');

/**
 * A resumed job's stops are settled before it is taken, while a person is there to answer them. All its labels are
 * looked at where the run's record is to change, since what it accepts then holds for all of them.
 */
async function settleStops(
  ledger: Ledger,
  id: number,
  options: SendOptions,
): Promise<Run['accepted'] | undefined> {
  const { state, counts, printer: own } = await ledger.jobs.read(id);
  const { printer: { dpi } = own, accept = {}, inDoubt } = options;
  const run = await ledger.readRun(id);
  const changesRecord = dpi !== run.dpi || Object.keys(accept).length > 0;
  // The ledger refuses these jobs whatever is accepted.
  if (state === 'cancelled' || (dpi !== run.dpi && labelsOut(counts) > 0)) return undefined;
  if (isActive(state) && !changesRecord) return undefined;

  async function* labelsLeft(most: number) {
    let count = 0;
    for await (const label of recordedLabels(ledger, id)) {
      if (label.state === 'issued' || (label.state === 'in-doubt' && inDoubt === 'resend')) {
        yield label;
        if (++count === most) return;
      }
    }
  }
  const labels = labelsLeft(changesRecord ? Infinity : LABELS_TRIED);
  const accepted = await acceptStops(run, await ledger.readDesign(run), labels, { ...options, dpi });
  return changesRecord ? accepted : undefined;
}

function noteOf(leftOut: number, inDoubt: number): string | null {
  const notes = [
    leftOut > 0 && `Left out ${counted(leftOut, 'label')} that another job has printed.`,
    inDoubt > 0 && `${counted(inDoubt, 'label')} ${inDoubt === 1 ? 'is' : 'are'} still in doubt.`,
  ];
  return notes.filter(Boolean).join(' ') || null;
}

async function endJob(
  ledger: Ledger,
  job: PrintJob,
  lease: JobLease,
  monitor: JobMonitor,
  { failure, leftOut }: { failure?: RefusalData; leftOut: number },
): Promise<EndState> {
  const { notSent, inDoubt, printed } = (await ledger.jobs.read(job.id)).counts;
  // Where all that was left is in doubt, nothing has been done, and the job stays as it broke off.
  const isUnsettled = inDoubt > 0 && printed === job.counts.printed;
  const ending = failure || isUnsettled ? 'interrupted' : 'done';
  const state = ending === 'done' && notSent === leftOut ? ending : (monitor.stopRequest() ?? ending);
  await lease.end(state, failure ? describeFailure(failure) : noteOf(leftOut, inDoubt));
  return state;
}

/** Sends what a job has not sent yet. However it ends, the ledger is true, and the outcome says so. */
export async function sendJob(ledger: Ledger, id: number, options: SendOptions = {}): Promise<JobOutcome> {
  const lease = await ledger.jobs.take(id, { ...options, accepted: await settleStops(ledger, id, options) });
  const job = await ledger.jobs.read(id);
  const monitor = monitorJob(ledger.jobs, lease, job, options);
  let failure: RefusalData | undefined;
  let leftOut = 0;
  try {
    options.onNews?.({ ...job, status: { state: 'unknown' } });
    await noteSentHere(job);
    leftOut = await sendLabels(ledger, job, lease, monitor, options);
  } catch (error) {
    if (!(error instanceof Refusal)) void logError(error, `Sending job ${job.id}`);
    failure = toRefusalData(error);
  }
  // The monitor goes on until the end is written, which may have to wait.
  const state = await endJob(ledger, job, lease, monitor, { failure, leftOut }).finally(monitor.stop);
  await lease.release();
  return { ...(await monitor.report()), ...(state === 'interrupted' && failure && { failure }) };
}
