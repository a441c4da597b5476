// Looking after the ledger: where it is, its backups, and its recovery.
import { z } from 'zod';
import { MOST_SKIPPED } from '../../src-shared/history/ledger.ts';
import {
  backUpLedger,
  claimDailyBackup,
  dailyBackups,
  makeDailyBackup,
  restoreLedger,
} from '../ledger/backup.ts';
import { leaveServer, ledgerStatus, moveToServer } from '../ledger/move.ts';
import { recoverLedger } from '../ledger/recover.ts';
import { fileSchema, operation, pathSchema } from './operation.ts';

export const operations = {
  'ledger.status': operation({
    input: z.null(),
    permission: 'view',
    changes: false,
    lane: 'query',
    run: ledgerStatus,
  }),
  /** To this URL, or to the one that is set. */
  'ledger.move': operation({
    input: z.string().optional(),
    permission: 'administer',
    changes: true,
    lane: 'long',
    run: moveToServer,
  }),
  'ledger.leave': operation({
    input: z.null(),
    permission: 'administer',
    changes: true,
    lane: 'long',
    run: leaveServer,
  }),
  'ledger.backup': operation({
    input: pathSchema,
    permission: 'administer',
    changes: true,
    lane: 'long',
    run: backUpLedger,
  }),
  'ledger.restore': operation({
    input: fileSchema,
    permission: 'administer',
    changes: true,
    lane: 'long',
    run: restoreLedger,
  }),
  /** Takes how many further numbers each counter is to skip. */
  'ledger.recover': operation({
    input: z.int().min(0).max(MOST_SKIPPED).nullable(),
    permission: 'administer',
    changes: true,
    lane: 'long',
    run: (skip) => recoverLedger(skip ?? undefined),
  }),
  'ledger.dailyBackups': operation({
    input: z.null(),
    permission: 'view',
    changes: false,
    lane: 'query',
    run: () => dailyBackups(),
  }),
  'ledger.setDailyBackups': operation({
    input: z.boolean(),
    permission: 'administer',
    changes: true,
    lane: 'query',
    run: (isOn) => dailyBackups(isOn),
  }),
  /** True where today's backup is due. The caller then makes it, and no other is asked to for an hour. */
  'ledger.claimDailyBackup': operation({
    input: z.null(),
    permission: 'station',
    changes: true,
    lane: 'query',
    run: claimDailyBackup,
  }),
  'ledger.makeDailyBackup': operation({
    input: z.null(),
    permission: 'station',
    changes: true,
    lane: 'long',
    run: makeDailyBackup,
  }),
};
