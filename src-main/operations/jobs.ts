// Jobs as the ledger has them. Sending is apart, in print.ts, so that a list loads no layout.
import { z } from 'zod';
import { withLedger } from '../ledger/index.ts';
import { operation } from './operation.ts';

const idSchema = z.int().min(1);

export const operations = {
  /** So many, the latest first. */
  'jobs.list': operation({
    input: z.int().min(1),
    permission: 'view',
    changes: false,
    lane: 'query',
    run: (limit) => withLedger(({ jobs }) => jobs.list(limit)),
  }),
  'jobs.read': operation({
    input: idSchema,
    permission: 'view',
    changes: false,
    lane: 'query',
    run: (id) => withLedger(({ jobs }) => jobs.read(id)),
  }),
  'jobs.stretches': operation({
    input: idSchema,
    permission: 'view',
    changes: false,
    lane: 'query',
    run: (id) => withLedger(({ jobs }) => jobs.stretches(id)),
  }),
  /** What a reprint must know of its run, which may have been an export. */
  'jobs.run': operation({
    input: idSchema,
    permission: 'view',
    changes: false,
    lane: 'query',
    async run(id) {
      const { kind, dpi, labelCount } = await withLedger((ledger) => ledger.readRun(id));
      return { kind, dpi, labelCount };
    },
  }),
  /** Pause and Cancel. It has no lane, so that it waits for no worker. */
  'jobs.stop': operation({
    input: z.strictObject({ job: idSchema, as: z.enum(['paused', 'cancelled']) }),
    permission: 'print',
    changes: true,
    run: ({ job, as }) => withLedger(({ jobs }) => jobs.requestStop(job, as)),
  }),
};
