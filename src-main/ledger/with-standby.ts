// The ledger for making labels: the station's usual one, and behind it the standby file.
import { Refusal } from '../../src-shared/refusal.ts';
import { type Database, LedgerUnavailable } from './database.ts';
import type { Jobs } from './jobs.ts';
import { uniqueKeys } from './labels.ts';
import { type Ledger, ledgerOn, type RunEntry } from './ledger.ts';
import { hasStandby, isStandbyRun, openStandby } from './standby.ts';

interface Lazy {
  get(): Promise<Ledger>;
  close(): Promise<void>;
}

/** Opened on first use, and tried only once, so that a job waits for an absent server once at most. */
function lazily(open: () => Promise<Database>): Lazy {
  let opened: Promise<Ledger> | undefined;
  return {
    get: () => (opened ??= open().then(ledgerOn)),
    close: async () => (await opened?.catch(() => undefined))?.close(),
  };
}

function orUnavailable(error: unknown): LedgerUnavailable {
  if (error instanceof LedgerUnavailable) return error;
  throw error;
}

const needed = (what: string, cause: LedgerUnavailable): Refusal =>
  new Refusal('failed', `${what} needs the ledger. ${cause.message}`);

const SERIALISED = 'A label with a serial, an SSCC or a counter';

const onlyIfUnique =
  (findIssued: Ledger['findIssued']): Ledger['findIssued'] =>
  async (identities) =>
    identities.some((identity) => uniqueKeys(identity).length > 0)
      ? findIssued(identities)
      : identities.map(() => []);

function withoutSerials({ add }: RunEntry, cause: LedgerUnavailable): RunEntry {
  const refuse = () => Promise.reject(needed(SERIALISED, cause));
  return { add, reserve: refuse, claimSerials: refuse, findIssued: onlyIfUnique(refuse) };
}

function jobsOfBoth(usual: Lazy, standby: Lazy): Jobs {
  const of = async (id: number) => (await (isStandbyRun(id) ? standby : usual).get()).jobs;

  async function askBoth<Answer>(ask: (jobs: Jobs) => Promise<Answer>): Promise<Answer[]> {
    const ledgers = [await usual.get().catch(orUnavailable), hasStandby() ? await standby.get() : undefined];
    return Promise.all(ledgers.flatMap((ledger) => (ledger && 'jobs' in ledger ? ask(ledger.jobs) : [])));
  }

  return {
    read: async (id) => (await of(id)).read(id),
    list: async (limit) =>
      (await askBoth((jobs) => jobs.list(limit)))
        .flat()
        .sort((a, b) => b.id - a.id)
        .slice(0, limit),
    stretches: async (id) => (await of(id)).stretches(id),
    isPrinterBusy: async (printer) => (await askBoth((jobs) => jobs.isPrinterBusy(printer))).includes(true),
    requestStop: async (id, request) => (await of(id)).requestStop(id, request),
    take: async (id, takeover) => (await of(id)).take(id, takeover),
    labelsAt: async (run, places) => (await of(run)).labelsAt(run, places),
    recordReprint: async (run, original, labels) => (await of(original)).recordReprint(run, original, labels),
  };
}

export function ledgerWithStandby(openUsual: () => Promise<Database>): Ledger {
  const [usual, standby] = [lazily(openUsual), lazily(openStandby)];
  const of = (id: number) => (isStandbyRun(id) ? standby : usual).get();
  const forSerials = () =>
    usual.get().catch((error: unknown) => {
      throw needed(SERIALISED, orUnavailable(error));
    });

  return {
    async recordRun(run, fill, signal) {
      const ledger = await usual.get().catch(orUnavailable);
      if (!(ledger instanceof LedgerUnavailable)) return ledger.recordRun(run, fill, signal);
      if (run.job?.hold) throw needed('Holding a job for a scan', ledger);
      return (await standby.get()).recordRun(run, (entry) => fill(withoutSerials(entry, ledger)), signal);
    },
    endRun: async (id, state) => (await of(id)).endRun(id, state),
    readRun: async (id) => (await of(id)).readRun(id),
    readDesign: async (run) => (await of(run.id)).readDesign(run),
    readLabels: async (id, from, limit) => (await of(id)).readLabels(id, from, limit),
    findIssued: onlyIfUnique(async (identities) => (await forSerials()).findIssued(identities)),
    freeBlocks: async (range) => (await forSerials()).freeBlocks(range),
    jobs: jobsOfBoth(usual, standby),
    close: async () => void (await Promise.all([usual.close(), standby.close()])),
  };
}
