import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createApp } from '../../src-main/app/app.ts';

/** An app with a small file open. Its tasks run in the built worker. */
async function withData() {
  const app = createApp({ emit() {} });
  onTestFinished(() => app.close());
  const call = async (name, input) => (await app.answer(name, input)).result;
  await call('data.add', { name: 'a.csv', bytes: Buffer.from('lot;qty\nA1;2\n'), fields: ['lot'] });
  return {
    call,
    reread: (options) => call('data.reread', { options, fields: ['lot'], reload: false }),
    rows: () => call('data.rows', { start: 0, count: 5, onlyBad: false }),
  };
}

it('keeps the last reading that was asked for, whichever ends first', async () => {
  const { reread, rows } = await withData();
  const [first, second] = await Promise.all([reread({ separator: ',' }), reread({ separator: ';' })]);
  expect([first, second.table.columns]).toEqual([null, ['lot', 'qty']]);
  expect(await rows()).toMatchObject([{ cells: ['A1', '2'] }]);
});

it('says nothing of a file that was closed while it was read', async () => {
  const { call, reread, rows } = await withData();
  const [answer] = await Promise.all([reread({}), call('data.close', null)]);
  expect([answer, await rows()]).toEqual([null, []]);
});

describe('a data file that is saved again while it is open', () => {
  const text = { type: 'text', id: 't', x: 2, y: 2, width: 40, height: 10, text: '{lot}' };
  const label = { width: 50, height: 25, fields: [{ name: 'lot' }], objects: [text] };
  const run = { label, request: {}, withData: true };
  const order = { ...run, printer: 'Files', options: {} };

  async function opened() {
    const folder = mkdtempSync(join(tmpdir(), 'quietzone-test-'));
    vi.stubEnv('QUIETZONE_HOME', join(folder, 'home'));
    const path = join(folder, 'lots.csv');
    const save = (lot) => writeFileSync(path, `lot\n${lot}\n`);
    save('A1');
    const app = createApp({ emit() {}, pickFile: async () => ({ path, lasting: true }) });
    onTestFinished(() => app.close().then(() => rmSync(folder, { recursive: true, force: true })));
    await app.answer('data.pick', { fields: ['lot'] });
    return { app, save, path, folder };
  }

  it('makes no label until it is reloaded', async () => {
    const { app, save, folder } = await opened();
    save('B2');
    for (const [name, input] of [
      ['run.check', run],
      ['export.run', { ...run, format: 'pdf' }],
      ['print.check', order],
      ['print.start', order],
    ])
      expect((await app.answer(name, input)).refusal.message).toMatch(
        /^lots\.csv has been changed .* Reload data/,
      );
    expect(readdirSync(folder)).toEqual(['lots.csv']);

    await app.answer('data.reread', { options: {}, fields: ['lot'], reload: false });
    expect((await app.answer('run.check', run)).ok).toBe(false);
    await app.answer('data.reread', { options: {}, fields: ['lot'], reload: true });
    expect((await app.answer('run.check', run)).result).toMatchObject({ ok: true, labels: 1 });
    const rows = await app.answer('data.rows', { start: 0, count: 5, onlyBad: false });
    expect(rows.result).toMatchObject([{ cells: ['B2'] }]);
  });

  it('is no obstacle where it holds the same, or is gone', async () => {
    const { app, save, path } = await opened();
    save('A1');
    expect((await app.answer('run.check', run)).result.ok).toBe(true);
    rmSync(path);
    expect((await app.answer('run.check', run)).result.ok).toBe(true);
  });
});
