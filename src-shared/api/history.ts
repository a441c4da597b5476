import { z } from 'zod';
import type { Picture } from '../drawing/changes.ts';
import type { HistoryEntry, LabelEvent, Reprinted, RunSummary, Sending } from '../history/entry.ts';
import {
  type DailyBackups,
  type LedgerSize,
  type LedgerStatus,
  MOST_SKIPPED,
  type MoveResult,
  type Recovered,
  type Restored,
} from '../history/ledger.ts';
import { filterSchema, labelRefSchema, selectionSchema } from '../history/search.ts';
import { takes } from './call.ts';

export interface LabelDetails {
  entry: HistoryEntry & Reprinted;
  events: LabelEvent[];
  picture: Picture;
}

export type ListedLabel = HistoryEntry & Reprinted & Sending;
export type ListedRun = RunSummary & Sending;

export const historyCalls = {
  /** The latest first, from past the label `after`. */
  'history.search': takes(
    z.strictObject({
      filter: filterSchema,
      limit: z.int().min(1).max(1000),
      after: labelRefSchema.optional(),
    }),
  ).gives<ListedLabel[]>(),
  'history.label': takes(labelRefSchema).gives<LabelDetails>(),
  'history.run': takes(labelRefSchema.shape.run).gives<ListedRun[]>(),
  /** Gives how many were not void already. */
  'history.void': takes(
    z.strictObject({ labels: selectionSchema, reason: z.string().max(500) }),
  ).gives<number>(),
  /** Gives the file's name, or null where the user cancels. */
  'history.export': takes(z.strictObject({ filter: filterSchema, style: z.enum(['plain', 'excel']) })).gives<
    string | null
  >(),
  'ledger.status': takes(z.null()).gives<LedgerStatus>(),
  /** To this URL, or to the one that is set. No call ever gives a URL back. */
  'ledger.move': takes(z.string().max(4000)).gives<MoveResult>(),
  'ledger.leave': takes(z.null()).gives(),
  /** This and the next ask the user for the file, and give null where the user cancels. */
  'ledger.backup': takes(z.null()).gives<(LedgerSize & { name: string }) | null>(),
  'ledger.restore': takes(z.null()).gives<Restored | null>(),
  /** Takes how many further numbers each counter is to skip. */
  'ledger.recover': takes(z.int().min(0).max(MOST_SKIPPED).nullable()).gives<Recovered>(),
  /** Turns them on or off, or with null only asks. `problem` is why the latest try failed. */
  'ledger.dailyBackups': takes(z.boolean().nullable()).gives<DailyBackups & { problem: string | null }>(),
};

export interface HistoryEvents {
  /** A scan has changed a label. */
  'history.changed': null;
}
