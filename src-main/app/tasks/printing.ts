import type { Size } from '../../../src-shared/geometry.ts';
import type { PrinterProfile } from '../../../src-shared/printing/profile.ts';
import { loadDictionary } from '../../documents/dictionary.ts';
import { withLedger } from '../../ledger/index.ts';
import type { Takeover } from '../../ledger/jobs.ts';
import { checkPrint, previewDots, type PrintOrder, recordJob } from '../../printing/record.ts';
import { latestProfile } from '../../printing/printers.ts';
import { printTestPage } from '../../printing/probe.ts';
import { recordReprints, type Reprint } from '../../printing/reprint.ts';
import { sendJob } from '../../printing/send.ts';
import { type TaskJob, withDictionary } from './data.ts';
import type { TaskControl } from './task.ts';

const JOBS_LISTED = 20;

type TaskOrder = Omit<PrintOrder, 'job'> & { job: TaskJob };

const orderOf = async (order: TaskOrder): Promise<PrintOrder> => ({
  ...order,
  job: await withDictionary(order.job),
});

export const printingTasks = {
  testPage: ({ printer, size }: { printer: PrinterProfile; size: Size }, { signal }: TaskControl) =>
    printTestPage(printer, size, signal),
  previewPrint: async (order: TaskOrder) => previewDots(await orderOf(order)),
  checkPrint: async (order: TaskOrder, control: TaskControl) => checkPrint(await orderOf(order), control),

  print: (input: TaskOrder, control: TaskControl) =>
    withLedger(async (ledger) => {
      const order = await orderOf(input);
      const { dictionary, request } = order.job;
      const { run, hasNewValues } = await recordJob(ledger, order, control);
      await sendJob(ledger, run, {
        ...control,
        dictionary,
        checked: !hasNewValues,
        proveAll: request.proveAll,
      });
    }),

  resumeJob: ({ id, ...takeover }: Takeover & { id: number }, control: TaskControl) =>
    withLedger(async (ledger) => {
      const printer = takeover.printer ?? (await latestProfile((await ledger.jobs.read(id)).printer));
      await sendJob(ledger, id, { ...control, ...takeover, printer, dictionary: await loadDictionary() });
    }),

  recordReprints: (reprint: Omit<Reprint, 'dictionary'>) =>
    withLedger(async (ledger) => recordReprints(ledger, { ...reprint, dictionary: await loadDictionary() })),

  listJobs: (_: null) => withLedger(({ jobs }) => jobs.list(JOBS_LISTED)),
  jobStretches: (id: number) => withLedger(({ jobs }) => jobs.stretches(id)),
};
