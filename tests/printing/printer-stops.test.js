// Every problem of a printer's settings is certain or a warning, so the warning about the media is made a stop here.
import { beforeEach, expect, it, vi } from 'vitest';
import { withLedger } from '../../src-main/ledger/index.ts';
import { checkPrint } from '../../src-main/printing/record.ts';
import { recordReprints } from '../../src-main/printing/reprint.ts';
import { freshHome, orderOf, print, profileAt, send } from './orders.js';

vi.mock('../../src-main/printing/media.ts', async (original) => {
  const [media, { STOP }] = [await original(), await import('../../src-shared/problem.ts')];
  const pageMaker = (label, printer) => (drawing) => {
    const page = media.pageMaker(label, printer)(drawing);
    return { ...page, problems: page.problems.map((problem) => ({ ...problem, ...STOP })) };
  };
  return { ...media, pageMaker };
});

const printer = profileAt('file:', { media: { width: 100, height: 50 } });
const [code, reason] = ['media-too-large', 'The last of the small stock is gone'];

beforeEach(freshHome);

it('offers a printer’s stop for acceptance, and prints nothing without', async () => {
  const { report } = await checkPrint(await orderOf(printer));
  expect(report).toMatchObject({ ok: false, stops: [{ code }], problems: [{ code }] });
  await expect(print(printer)).rejects.toMatchObject({ problems: [{ code, acceptable: true }] });
  expect(await withLedger(({ jobs }) => jobs.list(1))).toEqual([]);
});

it('prints and reprints once it is accepted, and keeps the reason', async () => {
  const choices = { count: 2, accept: { [code]: reason } };
  expect((await checkPrint(await orderOf(printer, choices))).report.ok).toBe(true);
  const { id, counts } = await print(printer, choices);
  expect(counts.printed).toBe(2);
  expect((await withLedger((ledger) => ledger.readRun(id))).accepted).toMatchObject([{ code, reason }]);
  const reprint = { labels: [{ run: id, place: 1 }], reason: 'Torn', printer };
  const [again] = await withLedger((ledger) => recordReprints(ledger, reprint));
  expect(await send(again)).toMatchObject({ state: 'done', counts: { printed: 1 } });
});
