// The large verdict, for each thing that the ledger may say.
import { type HistoryEntry, type LabelEvent, localTime } from '../../../src-shared/history/entry.ts';
import { type LedgerFinding, MISMATCH_WORDS } from '../../../src-shared/history/finding.ts';
import type { Identity } from '../../../src-shared/runs/identity.ts';
import { describeJobs, type Product } from '../../../src-shared/scanner/jobs.ts';
import type { Verdict } from '../../../src-shared/scanner/verdict.ts';
import type { Found } from './find-label.ts';
import type { Line } from './line-jobs.ts';
import type { JobMismatch } from './product.ts';

type Finding = Pick<LedgerFinding, 'status' | 'label'> &
  Partial<Pick<LedgerFinding, 'mismatch' | 'expected'>>;

/** A verdict that has yet to name its product. */
export type LedgerVerdict = Omit<Verdict, 'ledger'> & { ledger: Finding };

export type NamedVerdict = Verdict & { ledger: LedgerFinding };

export const named = (verdict: LedgerVerdict, product: Product, line?: Line): NamedVerdict => ({
  ...verdict,
  ledger: {
    ...verdict.ledger,
    product,
    jobs: line?.jobs ?? [],
    chosen: line?.isChosen ?? false,
    mismatch: verdict.ledger.mismatch ?? null,
    expected: verdict.ledger.expected ?? null,
  },
});

export const noted = (verdict: LedgerVerdict, notes: readonly string[]): LedgerVerdict => ({
  ...verdict,
  details: [...verdict.details, ...notes],
});

const nounOf = ({ serial, sscc }: Identity | HistoryEntry): string =>
  sscc ? 'SSCC' : serial ? 'serial' : 'label';

function linesOf({ run, place, labelName, at, serial, sscc }: HistoryEntry): string[] {
  const key = sscc ? [`SSCC ${sscc}.`] : serial ? [`Serial ${serial}.`] : [];
  return [...key, `Label ${place} of run ${run}: ${labelName}, ${localTime(at).slice(0, 16)}.`];
}

const findingOf = (status: LedgerFinding['status'], { run, place }: HistoryEntry): Finding => ({
  status,
  label: { run, place },
});

const refused = (
  status: LedgerFinding['status'],
  { entry, verdict }: Found,
  headline: string,
  detail: string,
): LedgerVerdict => ({
  ...verdict,
  outcome: 'fail',
  headline,
  details: [...linesOf(entry), detail],
  ledger: findingOf(status, entry),
});

export const voided = (found: Found): LedgerVerdict =>
  refused(
    'void',
    found,
    `This ${nounOf(found.entry)} is void`,
    `Take it off the line. It was voided for: ${found.entry.voidReason ?? ''}`,
  );

export const notSent = (found: Found): LedgerVerdict =>
  refused(
    'not-sent',
    found,
    `This ${nounOf(found.entry)} was never printed`,
    'The ledger has it, but it was not sent to a printer.',
  );

export function seenBefore(found: Found, events: readonly LabelEvent[]): LedgerVerdict {
  const first = events.find(({ action }) => action === 'scan');
  const when = first ? `First on ${localTime(first.at)}, by ${first.user} on ${first.station}. ` : '';
  const noun = nounOf(found.entry);
  return refused(
    'seen-before',
    found,
    `This ${noun} was scanned before`,
    `${when}If that was another item, two carry one ${noun}.`,
  );
}

export const faulty = ({ entry, verdict, certain }: Found): LedgerVerdict => ({
  ...verdict,
  details: [...verdict.details, 'Compared with what was printed.', ...(certain ? linesOf(entry) : [])],
  ledger: certain ? findingOf('faulty', entry) : { status: 'faulty', label: null },
});

const CAUSES: Record<JobMismatch['differs'], string> = {
  gtin: 'another product',
  name: 'another product',
  variant: 'another product variant',
  lot: 'another lot',
  expiry: 'another expiry date',
  date: 'another date in its barcode',
};

/** `found` is the label of another job that the scan is of, where the ledger has one. */
export function wrongJob(
  { mismatch, differs, expected }: JobMismatch,
  line: Line,
  found?: Found,
): LedgerVerdict {
  const origin = !found
    ? ['The ledger has no such label.']
    : found.certain
      ? linesOf(found.entry)
      : [`It is like the labels of run ${found.entry.run}: ${found.entry.labelName}.`];
  const label = found?.certain ? { run: found.entry.run, place: found.entry.place } : null;
  return {
    outcome: 'fail',
    headline: MISMATCH_WORDS[mismatch],
    details: [`Take it off the line. It has ${CAUSES[differs]} than ${describeJobs(line.jobs)}.`, ...origin],
    differences: [],
    ledger: { status: found ? 'faulty' : 'unknown', label, mismatch, expected },
  };
}

export const sample = (found: Found): LedgerVerdict =>
  refused(
    'faulty',
    found,
    'This label has sample values',
    `Take it off the line. To check a test print, choose job ${found.entry.run} as the job to scan against.`,
  );

/** What a pass leaves open. `lacking` are the facts that only the ledger, and not the scan, gave the verdict. */
export function caveats(
  { jobs, isChosen, isUncertain }: Line,
  isOfJob: boolean,
  lacking: readonly string[],
): string[] {
  const notes: string[] = [];
  if (lacking.length > 0)
    notes.push(`This barcode holds no ${lacking.join(' or ')}: compare the label by eye.`);
  if (isUncertain)
    notes.push('The ledger has lost its latest runs. Check the product and lot by eye, or choose the job.');
  else if (jobs.length === 0)
    notes.push('No job has run at this station, so check that this is the right product.');
  else if (!isOfJob) notes.push(`It is not of ${describeJobs(jobs)}, but has the same product and lot.`);
  if (isChosen) notes.push(`Checked against ${describeJobs(jobs)}, as chosen.`);
  return notes;
}

/** The label is sound, but nothing says that it belongs on the line now. */
export const jobLost = (verdict: LedgerVerdict): LedgerVerdict =>
  verdict.outcome === 'pass'
    ? { ...verdict, outcome: 'unproved', headline: 'As printed, product not proved' }
    : verdict;

/** What the scanner could not prove stays the headline. */
function accepted(verdict: Verdict, headline: string, details: string[], ledger: Finding): LedgerVerdict {
  if (verdict.outcome === 'pass') return { ...verdict, headline, details, ledger };
  return { ...verdict, details: [`${headline}.`, ...details, ...verdict.details], ledger };
}

export function verified({ entry, verdict }: Found): LedgerVerdict {
  const notes = entry.reprintReason === null ? [] : [`It is a reprint: ${entry.reprintReason}`];
  return accepted(verdict, 'Verified', [...linesOf(entry), ...notes], findingOf('verified', entry));
}

export function partial({ entry, verdict, certain }: Found, unscanned: readonly string[]): LedgerVerdict {
  const ledger: Finding = certain ? findingOf('partial', entry) : { status: 'partial', label: null };
  // Which label it is, and so what the others hold, is not known yet.
  const rest = certain
    ? unscanned.join(' and ')
    : `the other ${unscanned.length > 1 ? 'barcodes' : 'barcode'}`;
  return accepted(verdict, 'Right so far, not yet verified', [`Still to scan: ${rest}.`], ledger);
}

/** `key` is the scan's serial or SSCC. Where the screen shows that very one, its own verdict leads. */
export function unknown(
  key: Identity | undefined,
  onScreen: Verdict | undefined,
  isShown: boolean,
): LedgerVerdict {
  const ledger: Finding = { status: 'unknown', label: null };
  const noun = key && nounOf(key);
  if (onScreen && !key) return { ...onScreen, ledger };
  if (onScreen && isShown)
    return {
      ...onScreen,
      details: [...onScreen.details, `Unknown ${noun}: the ledger has no such label, so none was verified.`],
      ledger,
    };
  return {
    outcome: 'fail',
    headline: key ? `Unknown ${noun}` : 'Unknown label',
    details: [
      key
        ? `The ledger has no label with the ${noun} ${key.sscc ?? key.serial}${key.sscc ? '' : ' for this GTIN'}.`
        : 'No label that was printed lately has this data.',
      ...(onScreen?.differences.length ? ['The table compares it with the label on screen.'] : []),
    ],
    differences: onScreen?.differences ?? [],
    objectId: onScreen?.objectId,
    ledger,
  };
}

/** Only the ledger knows the job, so the screen alone gives no PASS. */
export const unavailable = (onScreen: Verdict, cause: string): LedgerVerdict => ({
  ...onScreen,
  ...(onScreen.outcome === 'pass' && {
    outcome: 'unproved',
    headline: 'Matches the screen, product not proved',
  }),
  details: [...onScreen.details, `Compared only with the label on screen, and not marked verified. ${cause}`],
  ledger: { status: 'unavailable', label: null },
});
