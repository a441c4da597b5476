import type { Handlers } from '../../src-shared/api/call.ts';
import type { printingCalls } from '../../src-shared/api/printing.ts';
import type { PrinterProfile } from '../../src-shared/printing/profile.ts';
import { printOptionsSchema } from '../../src-shared/printing/request.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { runRequestSchema } from '../../src-shared/runs/request.ts';
import { withLedger } from '../ledger/index.ts';
import {
  choosePrinter,
  driverDensity,
  findPrinters,
  readPrinters,
  removePrinter,
  savedPrinter,
  savePrinter,
} from '../printing/printers.ts';
import { askStatus } from '../printing/probe.ts';
import type { AppContext } from './context.ts';
import { latestCheck } from './latest-check.ts';
import { withTaskJob } from './open-table.ts';
import { runningJobs } from './printing-jobs.ts';
import { runTask } from './tasks/run-task.ts';

/** The window names no path, so it may keep a profile's folder but not give it another. */
async function refuseNewFolder({ connection }: PrinterProfile): Promise<void> {
  if (connection.kind !== 'file' || connection.folder === undefined) return;
  const { printers } = await readPrinters();
  if (
    printers.some(
      (saved) => saved.connection.kind === 'file' && saved.connection.folder === connection.folder,
    )
  )
    return;
  throw new Refusal(
    'usage',
    'A printer’s folder is set on the command line: quietzone printers add NAME file:FOLDER.',
  );
}

export function printingHandlers(context: AppContext): Handlers<typeof printingCalls> {
  const { tasks, documentOf, cleanUps } = context;
  const checks = latestCheck(context);
  const jobs = runningJobs(context);
  let question: { controller: AbortController; answered: Promise<unknown> } | undefined;

  /** A printer takes one connection at a time, so a question about its status gives way to anything else. */
  async function dropQuestion(): Promise<void> {
    question?.controller.abort();
    await question?.answered;
  }
  cleanUps.push(dropQuestion);

  async function takePrinter(name: string): Promise<PrinterProfile> {
    await dropQuestion();
    return savedPrinter(name);
  }

  return {
    'printers.list': () => readPrinters(),
    'printers.find': () => findPrinters(),
    'printers.density': async (queue) => (await driverDensity({ kind: 'system', queue })) ?? null,
    async 'printers.save'({ profile, replacing }) {
      await refuseNewFolder(profile);
      await savePrinter(profile, replacing);
      return readPrinters();
    },
    'printers.remove': (name) => removePrinter(name).then(readPrinters),
    async 'printers.status'(name) {
      const controller = new AbortController();
      const { signal } = controller;
      // It is only waiting, and on a worker it would keep the next job from the one that is warm.
      const answer = takePrinter(name).then((printer) => askStatus(printer, signal));
      question = { controller, answered: answer.catch(() => undefined) };
      await question.answered;
      return signal.aborted ? null : answer;
    },
    async 'printers.test'({ printer: name, size }) {
      const printer = await takePrinter(name);
      await tasks.run('Printing the test page', (control) => runTask('testPage', { printer, size }, control));
    },

    async 'print.preview'({ label, printer }) {
      const job = { document: documentOf(label), request: runRequestSchema.parse({}) };
      return runTask('previewPrint', {
        job,
        printer: await savedPrinter(printer),
        options: printOptionsSchema.parse({}),
      });
    },
    async 'print.check'(order) {
      checks.stop();
      if (!order) return null;
      const printer = await savedPrinter(order.printer);
      return withTaskJob(context, order, (job) =>
        checks.run(job, (control) =>
          runTask('checkPrint', { job, printer, options: order.options }, control),
        ),
      );
    },
    async 'print.start'(order) {
      checks.stop();
      const printer = await takePrinter(order.printer);
      const id = await jobs.start('Checking labels', (control) =>
        withTaskJob(context, order, (job) =>
          runTask('print', { job, printer, options: order.options }, control),
        ),
      );
      // The job is under way, and must not seem to have failed over this.
      await choosePrinter(printer.name).catch(() => undefined);
      return id;
    },
    async 'print.reprint'({ printer: name, ...reprint }) {
      const ids = await runTask('recordReprints', { ...reprint, printer: await takePrinter(name) });
      for (const id of ids)
        await jobs.start('Reprinting', (control) => runTask('resumeJob', { id }, control));
      return ids;
    },

    'jobs.list': () => runTask('listJobs', null),
    'jobs.stretches': (id) => runTask('jobStretches', id),
    'jobs.stop': ({ job, as }) => withLedger((ledger) => ledger.jobs.requestStop(job, as)),
    async 'jobs.resume'({ job: id, printer: name, ...options }) {
      await dropQuestion();
      const printer = name === undefined ? undefined : await savedPrinter(name);
      await jobs.start('Resuming', (control) => runTask('resumeJob', { id, printer, ...options }, control));
    },
  };
}
