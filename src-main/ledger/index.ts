import { Refusal } from '../../src-shared/refusal.ts';
import { closing, type Database } from './database.ts';
import { type Ledger, ledgerOn } from './ledger.ts';
import { identifyOlderLabels } from './older-labels.ts';
import { emptyStandby, ledgerWithStandby } from './standby.ts';
import { openDatabase } from './station.ts';

export type { Ledger, RunEntry } from './ledger.ts';
export { type IssuedLabel, type NewLabel, type RecordedLabel, uniqueKeys } from './labels.ts';
export { type NumberRange, numbersIn, SSCC_SERIES } from './numbers.ts';
export type { NewRun, Run } from './runs.ts';

async function openUpToDate(): Promise<Database> {
  const database = await openDatabase();
  await emptyStandby(database);
  await identifyOlderLabels(database).catch((error: unknown) => {
    // History must open even so, as on a ledger that is behind.
    if (!(error instanceof Refusal)) throw error;
  });
  return database;
}

/** This station's ledger: its own file or its server. Refuses where that cannot be used. */
export const openLedger = async (): Promise<Ledger> => ledgerOn(await openUpToDate());

/** The same, for the history's own statements. */
export const withDatabase = <Result>(work: (database: Database) => Promise<Result>): Promise<Result> =>
  closing(openUpToDate(), work);

/** For making labels. Where the server cannot be used, only what needs its serials is refused. */
export const withLedger = <Result>(work: (ledger: Ledger) => Promise<Result>): Promise<Result> =>
  closing(ledgerWithStandby(openUpToDate), work);
