// These need the built worker.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { loadFace } from '../../src-main/layout/fonts.ts';
import { formatOf } from '../../src-main/output/index.ts';
import { openPool } from '../../src-main/runs/pool.ts';
import { PAINT } from '../../src-main/runs/stages.ts';
import { pdfText } from '../support/render-pdf.js';
import { scratchFolder } from '../support/scratch.js';
import { labelWith, symbolOf } from './jobs.js';

const document = labelWith([{ name: 'name' }]);

const setUpFor = (path, { assets, label } = document) => ({
  document: { assets, label },
  draw: { checked: true },
  path,
  output: {},
  shared: formatOf(path).share({ assets }),
});

const itemOf = (name, index) => ({ batch: [{ place: index + 1, values: { name } }] });

async function forEach(items, visit) {
  for await (const item of items) visit(item);
}

/** The stage, and the batches that it has done on this thread. */
function watched() {
  const here = [];
  async function prepare(...input) {
    const work = await PAINT.prepare(...input);
    return (batch) => (here.push(batch), work(batch));
  }
  return { stage: { ...PAINT, prepare }, here };
}

/** Gives `work` a pool with a worker that has started. */
async function withWorkers(work, signal) {
  const pool = openPool(signal, 2);
  try {
    pool.growFor(Infinity);
    await vi.waitFor(async () => {
      const { stage, here } = watched();
      await forEach(pool.inOrder(stage, setUpFor('a.svg'), [itemOf('A', 0)]), () => expect(here).toEqual([]));
    }, 60_000);
    await work(pool);
  } finally {
    await pool.close();
  }
}

const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZабвгдежзαβγδεζ'];
const names = Array.from({ length: 120 }, (_, at) => `${letters[(at * 7) % letters.length]}${at}`);

it('leaves each new size of symbol to be read back, once', async () => {
  const serialised = labelWith([{ name: 'name' }], symbolOf('(01)09521234543213(21){name}'));
  const paint = await PAINT.prepare({ ...setUpFor('a.pdf', serialised), draw: {} });
  const toProve = async (...serials) =>
    (await paint(serials.map((name, at) => ({ place: at + 1, values: { name } })))).toProve.map(
      ({ values }) => values.name,
    );
  expect(await toProve('S1', 'S2')).toEqual(['S1']);
  expect(await toProve('S3', 'aBcDeFgHiJkLmNoPqRsT')).toEqual(['aBcDeFgHiJkLmNoPqRsT']);
});

describe('a pool with workers', () => {
  it('gives a PDF whose pages are in order, with the right letters whichever thread spelt them', () =>
    withWorkers(async (pool) => {
      // The label has one font twice: bundled, and as a file of its own.
      const own = { id: 'own', type: 'text', x: 2, y: 20, width: 90, height: 9, text: 'x{name}', font: 'f' };
      const { label } = labelWith([{ name: 'name' }], own);
      const assets = new Map([
        ['f', { name: 'Own.ttf', type: 'font', bytes: loadFace('sans-regular').bytes }],
      ]);
      const path = join(scratchFolder(), 'a.pdf');
      const setUp = setUpFor(path, { label, assets });
      const { stage, here } = watched();
      async function* batches() {
        for await (const [, { painted }] of pool.inOrder(stage, setUp, names.map(itemOf))) yield painted;
      }
      await formatOf(path).write(path, batches(), { assets }, setUp.shared);
      expect(await pdfText(readFileSync(path))).toEqual(names.map((name) => `${name}\r\nx${name}`));
      expect(here.length).toBeLessThan(names.length);
    }));

  it('reads only a few batches ahead, and throws the first failure after all that came before it', () =>
    withWorkers(async (pool) => {
      let [read, given, ahead] = [0, 0, 0];
      function* items() {
        for (;;) yield itemOf(read >= 40 ? '' : 'A', read++);
      }
      const consumed = forEach(
        pool.inOrder(PAINT, setUpFor('a.svg'), items()),
        () => (ahead = Math.max(ahead, read - ++given)),
      );
      await expect(consumed).rejects.toMatchObject({
        kind: 'refused',
        message: 'The run stopped at its label 41.',
      });
      expect(given).toBe(40);
      expect(ahead).toBeLessThan(16);
    }));

  it('does the batches of a worker that is lost', () =>
    withWorkers(async (pool) => {
      const drawn = [];
      for await (const [, { painted }] of pool.inOrder(PAINT, setUpFor('a.svg'), names.map(itemOf)))
        if (drawn.push(/aria-label="(.+?)"/.exec(painted[0])[1]) === 5) await pool.close();
      expect(drawn).toEqual(names);
    }));

  it('stops when it is cancelled', () => {
    const controller = new AbortController();
    return withWorkers(async (pool) => {
      function* endless() {
        for (let at = 0; ; at++) yield itemOf('A', at);
      }
      const consumed = forEach(pool.inOrder(PAINT, setUpFor('a.png'), endless()), () => controller.abort());
      await expect(consumed).rejects.toMatchObject({ name: 'AbortError' });
    }, controller.signal);
  });
});
