// Scan-back against the ledger. A label is verified once scans that are no failure have shown all of its data.
import type { FieldValues } from '../../../src-shared/label/field.ts';
import type { Label } from '../../../src-shared/label/label.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { describeProduct, type JobChoice, type Product } from '../../../src-shared/scanner/jobs.ts';
import type { RawScan } from '../../../src-shared/scanner/scan.ts';
import { describeVerdict, type Verdict } from '../../../src-shared/scanner/verdict.ts';
import type { Gs1Element } from '../../gs1/index.ts';
import { readEntry } from '../../history/index.ts';
import { type Database, type Sql, writeSoon } from '../../ledger/database.ts';
import { addFailedScan, addScan, markVerified, readEvents, scannedSymbols } from '../../ledger/events.ts';
import { uniqueKeys, withDatabase } from '../../ledger/index.ts';
import { type Ledgers, withStandby } from '../../ledger/standby.ts';
import { identityOf } from '../../ledger/identity.ts';
import { findLabel, type Found, isSerialised, mayRepeat, verifiedTwin } from './find-label.ts';
import { hasPrintedRealLabels, jobOfRun, type Line, readLine } from './line-jobs.ts';
import {
  compareWithJobs,
  isSampleLabel,
  merged,
  nameOfGtin,
  productIn,
  productOf,
  productOfDesign,
} from './product.ts';
import { examine, type Scan, type ScanOptions, type MatchedScan, stillToScan } from './scan.ts';
import * as say from './wording.ts';

/** An operator is waiting. */
const LONGEST_WAIT_MS = 10_000;
/** The label has failed already, and the line moves on. */
const FAILURE_WAIT_MS = 1000;
const MOST_PENDING = 16;

export interface VerifyRequest extends ScanOptions {
  scan: RawScan;
  /** As the last answer gave them. */
  pending: RawScan[];
  /** The label on screen, where there is one, and the scan's verdict against it. */
  screen?: { elements: Gs1Element[]; verdict: Verdict; design?: { label: Label; values: FieldValues } };
  /** In place of the jobs that are running or last ran at this station. */
  choice?: JobChoice;
}

interface Answer<Said = say.LedgerVerdict> {
  verdict: Said;
  /** The scans of a label that is not complete. Nothing of them is in the ledger yet. */
  pending: RawScan[];
}

/** The earlier scans that are of this label too. None is, where one of them named another label. */
function matchesOf({ drawing }: Found, earlier: Scan[]): MatchedScan[] {
  const matches: MatchedScan[] = [];
  for (const scan of earlier) {
    const { outcome, objectId, headline } = scan.judge(drawing);
    if (outcome !== 'fail' && objectId) matches.push({ scan, objectId, headline });
    else if (scan.unique.length === scan.identities.length) return [];
  }
  return matches;
}

async function recordRepeat(sql: Sql, found: Found): Promise<Answer> {
  const verdict = say.seenBefore(found, await readEvents(sql, found.entry));
  await addScan(sql, found.entry, verdict.objectId ?? '', verdict.headline);
  return { verdict, pending: [] };
}

/** The verdict stands even where the ledger cannot take it down. */
async function recordFailure(found: Found, verdict: say.LedgerVerdict): Promise<Answer> {
  if (!found.certain) return { verdict, pending: [] };
  const { status, expected } = verdict.ledger;
  const cause = expected ? `${verdict.headline}. Expected: ${describeProduct(expected)}.` : verdict.headline;
  const note =
    status === 'faulty' && found.verdict.outcome === 'fail' ? describeVerdict(found.verdict) : cause;
  try {
    await writeSoon(found.database, FAILURE_WAIT_MS, (sql) => addFailedScan(sql, found.entry, note));
    return { verdict, pending: [] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      verdict: say.noted(verdict, [`This scan is not in the history. ${error.message}`]),
      pending: [],
    };
  }
}

/** Under the ledger's lock, since another station may have scanned or voided the label meanwhile. */
async function record(
  sql: Sql,
  { entry: label, ...rest }: Found,
  scan: Scan,
  earlier: MatchedScan[],
  isRepeatMeant: boolean,
): Promise<Answer> {
  const entry = await readEntry(sql, label);
  const scanned = await scannedSymbols(sql, entry);
  const usedUp = scanned.filter((id) => scanned.filter((other) => other === id).length >= entry.copies);
  // Of two barcodes alike, the scan counts for the one that is not used up.
  const found = { ...rest, entry, verdict: scan.judge(rest.drawing, usedUp) };
  const { objectId = '', headline } = found.verdict;
  if (entry.status === 'void') return { verdict: say.voided(found), pending: [] };

  if (isSerialised(entry)) {
    if (usedUp.includes(objectId)) return recordRepeat(sql, found);
    const twin = isRepeatMeant || entry.status === 'verified' ? undefined : await verifiedTwin(sql, entry);
    if (twin) return recordRepeat(sql, { ...found, entry: twin });
  }
  const matches = [...earlier.filter((other) => other.objectId !== objectId), { scan, objectId, headline }];
  const unscanned = usedUp.length > 0 && found.certain ? [] : stillToScan(found.drawing, matches);
  if (unscanned.length > 0) return waitForMore(found, matches, unscanned);
  for (const match of matches) await addScan(sql, entry, match.objectId, match.headline);
  await markVerified(sql, entry);
  return { verdict: say.verified(found), pending: [] };
}

const waitForMore = (found: Found, matches: MatchedScan[], unscanned: string[]): Answer => ({
  verdict: say.partial(found, unscanned),
  pending: matches.slice(-MOST_PENDING).map(({ scan }) => scan.raw),
});

/** One scan, with all that it is judged by. */
interface ScanContext {
  ledgers: Ledgers;
  request: VerifyRequest;
  line: Line;
  scan: Scan;
  earlier: Scan[];
}

/** Until the first real label, a designer may prove the sample on screen as often as they like. */
async function screenThatCounts({
  ledgers,
  request: { screen },
  line,
}: ScanContext): Promise<VerifyRequest['screen']> {
  if (!screen || line.jobs.length > 0 || line.isUncertain) return undefined;
  return (await ledgers.usual.read((sql) => hasPrintedRealLabels(sql))) ? undefined : screen;
}

const isOnlySample = ({ entry, verdict }: Found, screen: VerifyRequest['screen']): boolean =>
  entry.samples &&
  screen !== undefined &&
  screen.verdict.outcome !== 'fail' &&
  (entry.kind === 'export' || verdict.outcome === 'fail');

/** The screen names the product of a scan that matches it. */
function productOfUnknown(scan: Scan, { screen, dictionary }: VerifyRequest): Product {
  if (!screen?.design || screen.verdict.outcome === 'fail') return scan.product;
  const shown = productOfDesign(screen.design.label, screen.design.values, { dictionary });
  return merged(productIn(screen.elements, { dictionary }), shown);
}

function againstScreen(
  scan: Scan,
  screen: NonNullable<VerifyRequest['screen']>,
  isRecorded: boolean,
): say.LedgerVerdict {
  const shownKeys = uniqueKeys(identityOf(screen.elements));
  const isShown = scan.unique.flatMap(uniqueKeys).some((key) => shownKeys.includes(key));
  // Where separators were lost, a lot may only look as if it held a serial.
  const isOnScreen = isShown || screen.verdict.outcome !== 'fail';
  return say.unknown(isRecorded ? undefined : scan.unique[0], screen.verdict, isOnScreen);
}

/** For a scan that is of no recorded label. It may still say plainly that it is of another product. */
async function judgeUnknown({ ledgers, request, line, scan }: ScanContext): Promise<say.LedgerVerdict> {
  const jobMismatch = await compareWithJobs(ledgers, line.jobs, scan.product, request);
  const isPlain = jobMismatch && (jobMismatch.differs === 'gtin' || scan.isUnambiguous);
  const verdict = isPlain ? say.wrongJob(jobMismatch, line) : say.unknown(scan.unique[0], undefined, false);
  const isOnScreen = request.screen && request.screen.verdict.outcome !== 'fail';
  return say.noted(
    verdict,
    isOnScreen ? ['It matches the design on screen, but only a printed label can pass.'] : [],
  );
}

/** A test print passes while it is the job, but not beside real labels of its design. */
async function isStraySample(
  { ledgers, request, line }: ScanContext,
  { database, entry }: Found,
  isOfJob: boolean,
) {
  if ((line.isChosen && isOfJob) || !(await isSampleLabel(database, entry, request))) return false;
  const isTestPrint = entry.kind === 'print' && (isOfJob || line.jobs.length === 0);
  return ledgers.usual.read((sql) => hasPrintedRealLabels(sql, isTestPrint ? entry.labelName : undefined));
}

async function judgeFound(context: ScanContext, found: Found, product: Product): Promise<Answer> {
  const { ledgers, request, line, scan, earlier } = context;
  const { database, entry, verdict, certain, drawing } = found;
  // It could be of any label like this one, so this one's state says nothing.
  const isAnyOfMany = !certain && isSerialised(entry);
  if (entry.status === 'void' && !isAnyOfMany) return recordFailure(found, say.voided(found));

  const isOfJob = line.jobs.includes(await database.read((sql) => jobOfRun(sql, entry.run)));
  const jobMismatch = isOfJob ? undefined : await compareWithJobs(ledgers, line.jobs, entry, request);
  if (jobMismatch) return recordFailure(found, say.wrongJob(jobMismatch, line, found));
  if (verdict.outcome === 'fail') return recordFailure(found, say.faulty(found));
  if (await isStraySample(context, found, isOfJob)) return recordFailure(found, say.sample(found));
  if (entry.status === 'not-sent') return recordFailure(found, say.notSent(found));

  const matches = matchesOf(found, earlier);
  const all = [...matches, { scan, objectId: verdict.objectId ?? '', headline: verdict.headline }];
  const isRepeatMeant = await mayRepeat(database, entry, request);
  const answer = isAnyOfMany
    ? waitForMore(found, all, stillToScan(drawing, all))
    : await writeSoon(database, LONGEST_WAIT_MS, (sql) => record(sql, found, scan, matches, isRepeatMeant));
  if (answer.verdict.outcome === 'fail') return answer;
  const lacking = (['lot', 'expiry'] as const).filter(
    (fact) => !certain && product[fact] !== null && all.every((seen) => seen.scan.product[fact] === null),
  );
  const noted = say.noted(answer.verdict, say.caveats(line, isOfJob, lacking));
  return { ...answer, verdict: line.isUncertain ? say.jobLost(noted) : noted };
}

async function judgeScan(ledgers: Ledgers, request: VerifyRequest): Promise<Answer<say.NamedVerdict>> {
  const scan = examine(request.scan, request);
  const earlier = request.pending.map((raw) => examine(raw, request));
  const line = await readLine(ledgers, request.choice);
  const context = { ledgers, request, line, scan, earlier };
  const found = await findLabel(ledgers, scan, earlier, line.jobs, request);
  const screen = await screenThatCounts(context);

  if (found && !isOnlySample(found, screen)) {
    const printed = await productOf(found.database, found.entry, request);
    const { verdict, pending } = await judgeFound(context, found, printed);
    // A faulty label is named by what it says, and not by what it should say.
    const product = found.verdict.outcome === 'fail' ? merged(scan.product, printed) : printed;
    return { verdict: say.named(verdict, product, line), pending };
  }
  const verdict = screen ? againstScreen(scan, screen, found !== undefined) : await judgeUnknown(context);
  const product = productOfUnknown(scan, request);
  const name = product.name ?? (product.gtin && (await nameOfGtin(ledgers.usual, product.gtin, request)));
  return { verdict: say.named(verdict, { ...product, name }, line), pending: [] };
}

export const verifyScan = (database: Database, request: VerifyRequest): Promise<Answer<say.NamedVerdict>> =>
  withStandby(database, (ledgers) => judgeScan(ledgers, request));

/** For the window, where scanning goes on without the ledger. */
export function verifyBesideScreen(
  request: Required<Pick<VerifyRequest, 'screen'>> & VerifyRequest,
): Promise<Answer<say.NamedVerdict>> {
  return withDatabase((database) => verifyScan(database, request)).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    const product = productOfUnknown(examine(request.scan, request), request);
    return {
      verdict: say.named(say.unavailable(request.screen.verdict, error.message), product),
      pending: [],
    };
  });
}
