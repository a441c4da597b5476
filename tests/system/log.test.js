import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { homePath } from '../../src-main/system/home.ts';
import { logError, supportFile } from '../../src-main/system/log.ts';
import { scratchFolder } from '../support/scratch.js';

beforeEach(() => void vi.stubEnv('QUIETZONE_HOME', scratchFolder()));
afterEach(() => vi.unstubAllEnvs());

const logged = () => readFileSync(homePath('logs', 'quietzone.log'), 'utf8');
const support = async () => Buffer.from((await supportFile()).bytes).toString();
const TOKEN = '5eed'.repeat(12);

/** The text as the work's name, a message, a stack frame, a cause, and one of several errors. */
async function logEverywhere(text) {
  const error = new Error(text, { cause: new AggregateError([new Error(text), text, { text }], 'several') });
  error.stack += `\n    at run (${text})`;
  await logError(error, text);
}

describe('logError', () => {
  it('keeps the time, the work, the stack, the code and the causes', async () => {
    const cause = Object.assign(new Error('no room'), { code: 'ENOSPC' });
    cause.cause = new TypeError('bad row', { cause });
    await logError(cause.cause, 'export');
    expect(logged()).toMatch(
      /^\d{4}-\d\d-\d\dT[\d:.]+Z \[.+\] export\n {2}TypeError: bad row\n +at .*log\.test/,
    );
    expect(logged()).toContain('Caused by: [ENOSPC] Error: no room');
  });

  it.each([
    'postgres://line:hunter22@db.example/ledger',
    'POSTGRESQL://line:a/b?c hunter22@db.example/ledger',
    'postgres:/line:hunter22',
    'postgresql://db.example/ledger?password=hunter22',
    'ipp://line:hunter22@printer.example/',
    "host=db password='a hunter22' user=line",
    '{"password": "a \\" hunter22"}',
    'http://127.0.0.1:8000/?token=hunter22',
    `http://127.0.0.1:8000/${TOKEN}/assets/index.js:1:2`,
  ])('hides the secret in %s', async (text) => {
    await logEverywhere(text);
    expect(logged()).toContain('several');
    expect(logged()).not.toMatch(/hunter22|5eed5eed/);
  });

  it.each([
    ['QUIETZONE_DATABASE_URL', 'postgres://line:hunter%2F22@db.example/ledger', 'hunter/22'],
    ['QUIETZONE_DATABASE_URL', 'line:hunter22@db.example', 'hunter22'],
    ['QUIETZONE_ANY_KEY', 'hunter(22', 'hunter(22'],
    ['PGPASSWORD', 'hunter22', 'hunter22'],
  ])('hides the secret of %s=%s where it stands bare', async (name, value, bare) => {
    vi.stubEnv(name, value);
    await logEverywhere(`could not use ${bare} today`);
    expect(logged()).toContain('could not use [hidden] today');
    expect(logged()).not.toContain('hunter');
  });

  it('lets no message pass for an entry, and takes anything that was thrown', async () => {
    await logError('one\r2030-01-01 forged\u001b[2J', 'first');
    await logError(undefined, 'second');
    await logError(Object.create(null), 'third');
    expect(logged().match(/^\S/gm)).toHaveLength(3);
    expect(logged()).not.toContain('\u001b');
  });

  it('keeps four files of about a megabyte, with the latest entry', async () => {
    for (let turn = 0; turn < 320; turn++) await logError('z'.repeat(30_000), `entry ${turn}`);
    const sizes = readdirSync(homePath('logs')).map((name) => statSync(homePath('logs', name)).size);
    expect(sizes).toHaveLength(4);
    expect(Math.max(...sizes)).toBeLessThan(1.1 * 2 ** 20);
    expect(logged()).toContain('entry 319');
  });
});

describe('supportFile', () => {
  const settings = JSON.stringify({
    version: 1,
    ledger: { url: 'postgres://line:hunter22@db.example/ledger' },
    printing: { chosen: 'Line 4' },
  });

  it('holds versions, settings and the log, and no password or ledger', async () => {
    await logError(new Error('typed hunter22 before it was saved'), 'connect');
    writeFileSync(homePath('settings.json'), settings);
    writeFileSync(homePath('ledger.sqlite'), 'SERIAL-0001');
    const text = await support();
    for (const part of [process.versions.node, '"chosen": "Line 4"', 'typed [hidden] before'])
      expect(text).toContain(part);
    expect(text).not.toMatch(/hunter22|SERIAL-0001/);
    expect((await supportFile()).name).toMatch(/^quietzone-support-[\d-]{10}\.txt$/);
  });

  it('leaves damaged settings out, and still knows their password', async () => {
    writeFileSync(homePath('settings.json'), settings.slice(0, -9));
    await logError(new Error('near hunter22'), 'read');
    expect(logged()).not.toContain('hunter22');
    expect(await support()).toContain('They are not JSON');
  });

  it('is made on a new station too', async () => {
    expect(await support()).toContain('Nothing has been logged.');
  });
});
