// A run that goes to a printer: from its preview to its last label, and its reprints.
import { z } from 'zod';
import { printOptionsSchema, resumeOptionsSchema } from '../../src-shared/printing/request.ts';
import { loadDictionary } from '../documents/dictionary.ts';
import { type Ledger, withLedger } from '../ledger/index.ts';
import { latestProfile } from '../printing/printers.ts';
import { checkPrint, previewDots, type PrintOrder, recordJob } from '../printing/record.ts';
import { recordReprints } from '../printing/reprint.ts';
import { sendJob, type SendOptions } from '../printing/send.ts';
import { jobOf, runSchema } from './data.ts';
import { type CallControl, operation } from './operation.ts';
import { printerSchema, profileOf } from './printers.ts';
import { tellRefusedCheck } from './run.ts';

const orderSchema = runSchema.extend({ printer: printerSchema, options: printOptionsSchema });

/** How long the printer may make no headway. For ever, where absent. */
const timeoutMs = z.number().positive().optional();

const idSchema = z.int().min(1);

const orderOf = async (order: z.infer<typeof orderSchema>): Promise<PrintOrder> => ({
  printer: await profileOf(order.printer),
  job: await jobOf(order),
  options: order.options,
});

/** Without one that is given, the job's own as its profile is now. */
const printerOf = async (ledger: Ledger, job: number, given?: z.infer<typeof printerSchema>) =>
  given === undefined ? latestProfile((await ledger.jobs.read(job)).printer) : profileOf(given);

/** A cancel pauses the job. Gives how it ended, and which of its labels are out. */
async function send(ledger: Ledger, id: number, options: SendOptions, { signal, onNews }: CallControl) {
  const outcome = await sendJob(ledger, id, { ...options, signal, onNews });
  return { ...outcome, stretches: await ledger.jobs.stretches(id) };
}

export const operations = {
  /** The label with its samples, as that printer would get it. */
  'print.preview': operation({
    input: orderSchema,
    permission: 'view',
    changes: false,
    lane: 'long',
    run: async (order) => previewDots(await orderOf(order)),
  }),
  'print.check': operation({
    input: orderSchema,
    permission: 'view',
    changes: false,
    lane: 'long',
    run: async (order, control) => checkPrint(await orderOf(order), control),
  }),
  /** Checks, records and sends. */
  'print.start': operation({
    input: orderSchema.extend({ timeoutMs }),
    permission: 'print',
    changes: true,
    lane: 'job',
    async run({ timeoutMs, ...given }, control) {
      const order = await orderOf(given);
      const { dictionary, request } = order.job;
      return withLedger(async (ledger) => {
        const started = await recordJob(ledger, order, control).catch(tellRefusedCheck(control));
        control.onChecked?.(started.report);
        const options = { dictionary, checked: !started.hasNewValues, proveAll: request.proveAll, timeoutMs };
        return send(ledger, started.run, options, control);
      });
    },
  }),
  /** Sends what a job has not sent. */
  'print.resume': operation({
    input: resumeOptionsSchema.extend({ job: idSchema, printer: printerSchema.optional(), timeoutMs }),
    permission: 'print',
    changes: true,
    lane: 'job',
    run: ({ job, printer: given, ...options }, control) =>
      withLedger(async (ledger) => {
        const printer = await printerOf(ledger, job, given);
        return send(ledger, job, { ...options, printer, dictionary: await loadDictionary() }, control);
      }),
  }),
  /** Records a job for each run that the labels come from, and gives their ids for `print.resume`. */
  'print.reprint': operation({
    input: z.strictObject({
      labels: z.array(z.strictObject({ run: idSchema, place: idSchema })).min(1),
      reason: z.string(),
      accept: resumeOptionsSchema.shape.accept,
      printer: printerSchema.optional(),
    }),
    permission: 'reprint',
    changes: true,
    lane: 'long',
    run: (reprint) =>
      withLedger(async (ledger) => {
        const printer = await printerOf(ledger, reprint.labels[0]?.run ?? 0, reprint.printer);
        return recordReprints(ledger, { ...reprint, printer, dictionary: await loadDictionary() });
      }),
  }),
};
