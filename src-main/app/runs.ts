// The Export and Print dialogs, the printers, and the jobs that this window sends.
import { basename } from 'node:path';
import type { Handlers } from '../../src-shared/api/call.ts';
import type { exportCalls } from '../../src-shared/api/export.ts';
import type { printingCalls } from '../../src-shared/api/printing.ts';
import type { PrinterProfile } from '../../src-shared/printing/profile.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { RunReport } from '../../src-shared/runs/report.ts';
import { type AppContext, passedOn, suggestedFileName } from './context.ts';
import { sizeOf, withRun } from './data.ts';
import { latestCheck, runningJobs } from './tasks.ts';

const JOBS_LISTED = 20;

function exportHandlers(context: AppContext): Handlers<typeof exportCalls> {
  const { shell, tasks, perform } = context;
  const checks = latestCheck(context);
  return {
    'run.check'(asked) {
      checks.stop();
      return (
        asked &&
        checks.run(sizeOf(context, asked), (control) =>
          withRun(context, asked, (run) => perform('run.check', run, control)),
        )
      );
    },
    'export.run': ({ format, startAt, ...asked }) =>
      withRun(context, asked, async (run) => {
        const kind = { title: format.toUpperCase(), extensions: [format] };
        let report: RunReport | undefined;
        const saved = await shell.saveFile(
          kind,
          suggestedFileName(asked.label, format),
          async (path, { lasting }) => {
            const target = { path, startAt, recordedAs: lasting ? undefined : basename(path) };
            const { files, headDpi, ...result } = await tasks.run('Exporting', (control) =>
              perform('run.export', { ...run, target }, control),
            );
            report = result;
            return files;
          },
        );
        return saved && report ? { ...report, fileName: basename(saved.path) } : null;
      }),
  };
}

/** The window names no path, so it may keep a profile's folder but not give it another. */
async function refuseNewFolder({ perform }: AppContext, { connection }: PrinterProfile): Promise<void> {
  if (connection.kind !== 'file' || connection.folder === undefined) return;
  const { printers } = await perform('printers.list', null);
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

function printingHandlers(context: AppContext): Handlers<typeof printingCalls> {
  const { tasks, documentOf, cleanUps, perform } = context;
  const checks = latestCheck(context);
  const jobs = runningJobs(context);
  let question: { controller: AbortController; answered: Promise<unknown> } | undefined;

  /** A printer takes one connection at a time, so a question about its status gives way to anything else. */
  async function dropQuestion(): Promise<void> {
    question?.controller.abort();
    await question?.answered;
  }
  cleanUps.push(dropQuestion);

  return {
    ...passedOn(perform, [
      'printers.list',
      'printers.find',
      'printers.density',
      'printers.remove',
      'jobs.stretches',
      'jobs.stop',
    ]),
    async 'printers.save'(change) {
      await refuseNewFolder(context, change.profile);
      return perform('printers.save', change);
    },
    async 'printers.status'(printer) {
      const controller = new AbortController();
      const { signal } = controller;
      const answer = dropQuestion().then(() => perform('printers.status', printer, { signal }));
      question = { controller, answered: answer.catch(() => undefined) };
      await question.answered;
      return signal.aborted ? null : answer;
    },
    async 'printers.test'(test) {
      await dropQuestion();
      await tasks.run('Printing the test page', (control) => perform('printers.test', test, control));
    },

    'print.preview': ({ label, printer }) =>
      perform('print.preview', { document: documentOf(label), request: {}, printer, options: {} }),
    'print.check'(order) {
      checks.stop();
      if (!order) return null;
      const { printer, options } = order;
      return checks.run(sizeOf(context, order), (control) =>
        withRun(context, order, (run) => perform('print.check', { ...run, printer, options }, control)),
      );
    },
    async 'print.start'({ printer, options, ...asked }) {
      checks.stop();
      await dropQuestion();
      const id = await jobs.start('Checking labels', (control) =>
        withRun(context, asked, (run) => perform('print.start', { ...run, printer, options }, control)),
      );
      // The job is under way, and must not seem to have failed over this.
      await perform('printers.choose', printer).catch(() => undefined);
      return id;
    },
    async 'print.reprint'(reprint) {
      await dropQuestion();
      const ids = await perform('print.reprint', reprint);
      for (const job of ids)
        await jobs.start('Reprinting', (control) => perform('print.resume', { job }, control));
      return ids;
    },

    'jobs.list': () => perform('jobs.list', JOBS_LISTED),
    async 'jobs.resume'(resumption) {
      await dropQuestion();
      await jobs.start('Resuming', (control) => perform('print.resume', resumption, control));
    },
  };
}

export const runHandlers = (context: AppContext) => ({
  ...exportHandlers(context),
  ...printingHandlers(context),
});
