import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import { expect, it } from 'vitest';

const eslint = new ESLint({ overrideConfig: ts.configs.disableTypeChecked });

it.each([
  ['src-renderer/a.ts', '../src-main/gs1/index.ts', true],
  ['src-renderer/a.ts', 'node:fs', true],
  ['src-shared/a.ts', '../src-main/gs1/index.ts', true],
  ['src-main/gs1/a.ts', '../datamatrix/index.ts', true],
  ['src-main/datamatrix/a.ts', 'node:zlib', true],
  ['src-main/layout/a.ts', '../output/index.ts', true],
  ['src-main/app/a.ts', 'electron', true],
  ['src-main/output/a.ts', '../layout/index.ts', false],
  ['src-main/operations/a.ts', '../ledger/index.ts', false],
  ['src-main/operations/a.ts', '../app/app.ts', true],
  ['src-main/ledger/a.ts', '../operations/index.ts', true],
  ['src-main/app/a.ts', '../operations/index.ts', false],
  ['src-main/app/a.ts', '../ledger/index.ts', true],
  ['src-main/hosts/cli/a.ts', '../../operations/index.ts', false],
  ['src-main/hosts/cli/a.ts', '../../operations/table.ts', true],
  ['src-main/hosts/cli/a.ts', '../../operations/print.ts', true],
  ['src-main/hosts/cli/a.ts', '../../ledger/index.ts', true],
  ['src-main/hosts/cli/a.ts', '../../gs1/index.ts', true],
  ['src-main/hosts/cli/a.ts', '../../system/home.ts', true],
  ['src-main/hosts/browser/a.ts', '../../app/app.ts', false],
  ['src-main/hosts/browser/a.ts', '../../app/context.ts', true],
])('the linter, on %s importing %s, objects: %s', async (filePath, source, objects) => {
  const [{ messages }] = await eslint.lintText(`export * from '${source}';\n`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(
    objects ? [expect.stringContaining('no-restricted')] : [],
  );
});

const rulesBroken = async (filePath, text) =>
  (await eslint.lintText(text, { filePath }))[0].messages.map(({ ruleId }) => ruleId);

it.each([
  "export const load = () => import('../../ledger/index.ts');\n",
  "import type { Ledger } from '../../ledger/index.ts';\nexport type Held = Ledger;\n",
])('the linter keeps a host from reaching below the operations by %j', async (text) => {
  expect(await rulesBroken('src-main/hosts/cli/a.ts', text)).toEqual(['import-x/no-restricted-paths']);
});

it('the linter sees a circle that passes through types alone', async () => {
  // table.ts imports only a type from operation.ts.
  const text = "import type { Group } from './table.ts';\nexport type Other = Group;\n";
  expect(await rulesBroken('src-main/operations/operation.ts', text)).toEqual(['quietzone/no-cycle']);
  expect(await rulesBroken('src-main/operations/a.ts', text)).toEqual([]);
});
