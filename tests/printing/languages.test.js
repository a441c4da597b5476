// A made-up language, added as a real one would be: its own object, and a line in each of the two tables.
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { PRINTER_LANGUAGES } from '../../src-main/output/languages/registry.ts';
import { checkedProfile, readPrinters, savePrinter } from '../../src-main/printing/printers.ts';
import { askStatus } from '../../src-main/printing/probe.ts';
import { cups } from '../../src-main/printing/spoolers/cups.ts';
import { exportRun } from '../../src-main/runs/pipeline.ts';
import { scratchFolder } from '../support/scratch.js';
import { freshHome, orderOf, print, profileAt } from './orders.js';

vi.mock('../../src-shared/printing/languages.ts', async (original) => {
  const tables = await original();
  tables.LANGUAGES.toy = { title: 'Toy', darkness: { min: 1, max: 5 }, speed: { min: 1, max: 2 } };
  tables.LANGUAGE_IDS.push('toy');
  return tables;
});

// Like TSPL and EPL2, it has bytes past ASCII, sets the label's size once, and counts no labels in its reply.
const REPLIES = {
  r: { conditions: [], formatsWaiting: 0 },
  b: { conditions: [], formatsWaiting: Infinity },
  p: { conditions: ['paper-out'], formatsWaiting: Infinity },
};

PRINTER_LANGUAGES.toy = {
  mostDots: 1000,
  setUp: ({ darkness = 3 }, { width, height }) => `size ${width} ${height} heat ${darkness};`,
  encoder:
    ({ copies }) =>
    ({ words }) =>
      `\xff${words.some(Boolean) ? 'inked' : 'blank'} x${copies};`,
  statusQuery: () => '?',
  replyReader: () => (piece) => ({ status: REPLIES[piece.at(-1)] }),
};

const THREE_LABELS = `size 240 120 heat 3;${'\xffinked x1;'.repeat(3)}`;
const toyAt = (address, settings) => profileAt(address, { language: 'toy', ...settings });

/** `replyTo` is given all that has come so far, without the questions. */
async function toyPrinter(replyTo) {
  const printer = { received: '' };
  const server = createServer((socket) =>
    socket
      .on('error', () => undefined)
      .on('data', (bytes) => {
        const text = bytes.toString('latin1');
        printer.received += text.replaceAll('?', '');
        if (text.includes('?')) socket.write(replyTo(printer.received));
      }),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return Object.assign(printer, { profile: toyAt(`tcp://127.0.0.1:${server.address().port}`) });
}

beforeEach(freshHome);

it('prints over a byte stream', async () => {
  let polls = 0;
  const printer = await toyPrinter(() => (polls++ % 2 === 0 ? 'r' : 'b'));
  expect(await print(printer.profile, { count: 3 })).toMatchObject({ state: 'done', counts: { printed: 3 } });
  expect(printer.received).toBe(THREE_LABELS);
});

it('confirms nothing while the printer says only that it is busy', async () => {
  const pause = new AbortController();
  const printer = await toyPrinter((received) => {
    if (received === '') return 'r';
    pause.abort();
    return 'b';
  });
  expect(await print(printer.profile, { count: 3 }, { signal: pause.signal })).toMatchObject({
    counts: { printed: 0, inDoubt: 1, notSent: 2 },
  });
});

it('reads its status', async () => {
  const { profile } = await toyPrinter(() => 'p');
  expect(await askStatus(profile)).toEqual({ state: 'stopped', conditions: ['paper-out'] });
});

it.skipIf(process.platform === 'win32')('prints through a raw queue', async () => {
  onTestFinished(() => vi.restoreAllMocks());
  vi.spyOn(cups, 'poll').mockResolvedValue({ status: { state: 'unknown' }, queued: 0 });
  const printRaw = vi.spyOn(cups, 'printRaw').mockResolvedValue();
  await print(toyAt('raw:Toy'), { count: 3 });
  expect(printRaw.mock.calls.map(([, , bytes]) => bytes.toString('latin1'))).toEqual([THREE_LABELS]);
});

it('prints to a folder, with the profile’s settings', async () => {
  const folder = scratchFolder();
  await print(toyAt(`file:${folder}`, { darkness: 5 }), { options: { copies: 2, sameSerial: true } });
  const [name] = readdirSync(folder);
  expect(name).toMatch(/\.toy$/);
  expect(readFileSync(join(folder, name), 'latin1')).toBe('size 240 120 heat 5;\xffinked x2;');
});

it('exports by its file ending, on the head’s dots and within its limit', async () => {
  const path = join(scratchFolder(), 'labels.toy');
  const render = async (dpi) => exportRun((await orderOf(toyAt('file:'), { count: 3, dpi })).job, { path });
  await render(203);
  expect(readFileSync(path, 'latin1')).toBe(THREE_LABELS);
  await expect(render(1200)).rejects.toThrow('Toy allows 1,000 a side');
});

it('holds a profile to its own ranges, and stores a language only where one is named', async () => {
  expect(() => checkedProfile({ ...toyAt('file:'), darkness: 6 })).toThrow(
    'darkness is not valid: Toy takes 1 to 5',
  );
  await savePrinter(profileAt('file:', { name: 'Old' }));
  await savePrinter(toyAt('file:'));
  expect((await readPrinters()).printers.map(({ language }) => language)).toEqual([undefined, 'toy']);
});
