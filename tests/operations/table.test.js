import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import typescript from 'typescript';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { createApp } from '../../src-main/app/app.ts';
import { ANYONE, performerFor } from '../../src-main/operations/index.ts';
import { PERMISSIONS } from '../../src-main/operations/operation.ts';
import { allOperations, findOperation } from '../../src-main/operations/table.ts';
import { CALLS } from '../../src-shared/api/contract.ts';

const table = await allOperations();
const perform = performerFor(ANYONE);

let home;
beforeAll(() => void vi.stubEnv('QUIETZONE_HOME', (home = mkdtempSync(join(tmpdir(), 'quietzone-test-')))));
afterAll(() => rmSync(home, { recursive: true, force: true }));

describe.each([...table])('%s', (name, operation) => {
  it('is a whole record, found by its name', async () => {
    expect(operation).toMatchObject({
      input: expect.any(z.ZodType),
      permission: expect.toBeOneOf(Object.keys(PERMISSIONS)),
      changes: expect.any(Boolean),
      run: expect.any(Function),
    });
    expect(await findOperation(name)).toBe(operation);
  });

  it('does not start without its permission, or on input that is not its own', async () => {
    const run = vi.spyOn(operation, 'run');
    const lacking = performerFor({ may: (permission) => permission !== operation.permission });
    await expect(lacking(name, null)).rejects.toMatchObject({
      kind: 'refused',
      message: `You may not ${PERMISSIONS[operation.permission]}.`,
    });
    await expect(perform(name, 12n)).rejects.toMatchObject({ kind: 'usage' });
    expect(run).not.toHaveBeenCalled();
    run.mockRestore();
  });
});

it('lets whoever may only look change nothing but a copy of the history', () => {
  const changing = [...table].filter(([, { permission, changes }]) => permission === 'view' && changes);
  expect(changing.map(([name]) => name)).toEqual(['history.export', 'history.savePicture']);
});

it.each(['constructor', 'jobs.constructor', 'jobs', '__proto__.x', ''])(
  'has no operation %j',
  async (name) => {
    await expect(perform(name, null)).rejects.toThrow('There is no such operation.');
  },
);

it('has no operation that neither the window nor the command line calls', () => {
  const sources = ['src-main/app', 'src-main/hosts']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)))
    .filter((path) => statSync(path).isFile())
    .map((path) => readFileSync(path, 'utf8'))
    .join();
  expect([...table.keys()].filter((name) => !sources.includes(`'${name}'`))).toEqual([]);
});

it('does not compile an operation without a permission', () => {
  const path = resolve('src-main/operations/trial.ts');
  const text = `import { z } from 'zod';
    import { operation } from './operation.ts';
    operation({ input: z.null(), changes: false, permission: 'view', run() {} });
    operation({ input: z.null(), changes: false, run() {} });`;
  const options = { strict: true, module: typescript.ModuleKind.NodeNext, types: [] };
  Object.assign(options, { noEmit: true, allowImportingTsExtensions: true });
  const host = typescript.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (resolve(name) === path ? text : readFile(name));
  const program = typescript.createProgram([path], options, host);
  const faults = program.getSemanticDiagnostics(program.getSourceFile(path));
  expect(faults.map(({ messageText }) => typescript.flattenDiagnosticMessageText(messageText, ' '))).toEqual([
    expect.stringContaining("Property 'permission' is missing"),
  ]);
}, 120_000);

describe('the window', () => {
  it('is refused what its user may not do', async () => {
    const app = createApp({ emit() {} }, undefined, { may: (permission) => permission === 'view' });
    const profile = { name: 'Line 1', connection: { kind: 'file' }, dpi: 203 };
    for (const [name, input] of [
      ['printers.save', { profile }],
      ['history.void', { labels: { run: 1 }, reason: 'Torn' }],
      ['jobs.stop', { job: 1, as: 'cancelled' }],
      ['jobs.resume', { job: 1 }],
      ['print.reprint', { labels: [{ run: 1, place: 1 }], reason: 'Torn', printer: 'Line 1' }],
      ['ledger.recover', 5],
    ])
      expect((await app.answer(name, input)).refusal.message).toMatch(/^You may not /);
    expect(await app.answer('printers.list', null)).toEqual({ ok: true, result: { printers: [] } });
    await app.close();
  });

  it('reaches no operation that is not among its calls, so it names no path', async () => {
    const app = createApp({ emit() {} });
    const path = join(home, 'named.txt');
    for (const name of [...table.keys()].filter((name) => !Object.hasOwn(CALLS, name)))
      expect((await app.answer(name, path)).refusal.message).toBe('There is no such call.');
    expect((await app.answer('ledger.backup', path)).refusal.kind).toBe('usage');
    expect(existsSync(path)).toBe(false);
    await app.close();
  });

  it('logs the stack of a fault, and saves it in a support file', async () => {
    const path = join(home, 'support.txt');
    const saveFile = (_kind, _name, write) => write(path, { lasting: true }).then(() => ({ path }));
    function breaksOpening() {
      throw new TypeError('no dialog');
    }
    const app = createApp({ emit() {}, pickFile: breaksOpening, saveFile });
    expect((await app.answer('file.open', null)).refusal.message).not.toContain('breaksOpening');
    await app.answer('file.openRecent', 'gone');
    expect((await app.answer('window.saveSupportFile', null)).result).toBe('support.txt');
    const saved = readFileSync(path, 'utf8');
    expect(saved).toMatch(/file\.open\s+TypeError: no dialog\s+at .*breaksOpening/);
    expect(saved).not.toContain('file.openRecent');
    await app.close();
  });
});
