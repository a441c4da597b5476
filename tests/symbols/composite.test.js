// ZXing reads no composite component, so these symbols are compared with Zint's, module for module.
import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { barcode, layOut } from '../layout/lay-out.js';
import { GTIN } from './samples.js';

const hasZint = spawnSync('zint', ['--version']).status === 0;
if (!hasZint)
  console.warn('Skipped the comparison of composites with Zint: the zint command is not installed.');

/** Rows as strings of 0 and 1, from the symbol's first dark column to each row's last. */
function trim(rows) {
  const left = Math.min(...rows.map((row) => row.indexOf('1')));
  return rows.map((row) => row.slice(left).replace(/0+$/, ''));
}

function zintRows(type, primary, component) {
  const square = (data) => data.replace(/(?<!\\)\((\d+)\)/g, '[$1]').replaceAll('\\', '');
  const args = ['--dump', '-b', type, `--primary=${square(primary)}`, '-d', square(component)];
  const { stdout } = spawnSync('zint', args, { encoding: 'utf8' });
  const bits = (line) =>
    line.replaceAll(' ', '').replace(/./g, (hex) => parseInt(hex, 16).toString(2).padStart(4, '0'));
  return trim(stdout.trim().split('\n').map(bits));
}

/** Each row's modules, and its height in modules. */
function rowsOf({ shapes: [{ bars }], symbol: { xDimension, columns } }) {
  const modules = (length) => Math.round(length / xDimension);
  const rows = new Map();
  for (const { x, y, width, height } of bars) {
    if (!rows.has(y)) rows.set(y, { dark: new Array(columns).fill(0), height: Infinity });
    const row = rows.get(y);
    row.dark.fill(1, modules(x), modules(x + width));
    row.height = Math.min(row.height, modules(height));
  }
  const all = [...rows.values()];
  return { dark: trim(all.map(({ dark }) => dark.join(''))), heights: all.map(({ height }) => height) };
}

const LONG = `(91)${'a'.repeat(60)}`;
const CC_C = `(91)${'a'.repeat(90)}(92)${'b'.repeat(90)}`;

describe.skipIf(!hasZint).each([
  ['ean-13', 'EANX_CC', GTIN, '952123454321'],
  ['ean-8', 'EANX_CC', '(01)00000095200002', '9520000'],
  ['upc-a', 'UPCA_CC', '(01)00012345678905', '01234567890'],
  ['upc-e', 'UPCE_CC', '(01)00012345000065', '0123456'],
  ['gs1-128', 'GS1_128_CC', GTIN, GTIN],
  ['databar-omni', 'DBAR_OMN_CC', GTIN, '0952123454321'],
  ['databar-truncated', 'DBAR_OMN_CC', GTIN, '0952123454321'],
  ['databar-stacked', 'DBAR_STK_CC', GTIN, '0952123454321'],
  ['databar-stacked-omni', 'DBAR_OMNSTK_CC', GTIN, '0952123454321'],
  ['databar-limited', 'DBAR_LTD_CC', GTIN, '0952123454321'],
  ['databar-expanded', 'DBAR_EXP_CC', `${GTIN}(10)A\\(1`, `${GTIN}(10)A\\(1`],
  ['databar-expanded-stacked', 'DBAR_EXPSTK_CC', `${GTIN}(10)ABCDEF`, `${GTIN}(10)ABCDEF`],
])('%s composite', (symbology, type, data, primary) => {
  const components = [
    ['CC-A with brackets in a value', '(21)A\\(1)'],
    ['CC-A with a date and a lot', '(17)281231(10)ABCDEF'],
    ['CC-B', symbology.match(/upc-e|databar-stacked/) ? LONG.slice(0, 36) : LONG],
    ...(symbology === 'gs1-128' ? [['CC-C', CC_C]] : []),
  ];
  it.each(components.filter(([, component]) => !(data.includes('(10)') && component.includes('(10)'))))(
    'matches Zint: %s',
    async (_, component) => {
      const laid = await layOut(barcode(symbology, `${data}|${component}`));
      expect(rowsOf(laid).dark).toEqual(zintRows(type, primary, component));
    },
  );
});

describe('row heights in modules', () => {
  const heightsOf = async (symbology, data, more) =>
    rowsOf(
      await layOut(barcode(symbology, data, { xDimension: 0.25, barHeight: 10, ...more }), { dpi: 203.2 }),
    ).heights;

  it.each([
    ['databar-omni', GTIN, [40]],
    ['databar-truncated', GTIN, [13]],
    ['databar-stacked', GTIN, [5, 1, 7]],
    ['databar-stacked-omni', GTIN, [33, 1, 1, 1, 33]],
    ['databar-expanded-stacked', `${GTIN}(10)ABCDEFG`, [34, 1, 1, 1, 34, 1, 1, 1, 34]],
    ['databar-expanded-stacked', `${GTIN}(10)A|(21)1`, [2, 2, 2, 1, 34, 1, 1, 1, 34]],
    ['databar-stacked', `${GTIN}|(21)1`, [2, 2, 2, 2, 2, 1, 5, 1, 7]],
    ['gs1-128', `${GTIN}|(21)1`, [2, 2, 2, 1, 40]],
    ['ean-13', `${GTIN}|(21)1`, [2, 2, 2, 2, 2, 2, 40]],
  ])('%s %s', async (symbology, data, heights) => {
    expect(await heightsOf(symbology, data)).toEqual(heights);
  });

  it('shares a greater bar height among the rows', async () => {
    expect(await heightsOf('databar-stacked-omni', GTIN, { barHeight: 25.75 })).toEqual([50, 1, 1, 1, 50]);
  });

  it('gives CC-C rows of three', async () => {
    expect(new Set((await heightsOf('gs1-128', `${GTIN}|${CC_C}`)).slice(0, -2))).toEqual(new Set([3]));
  });

  it('widens a first row that would be narrower than its composite component', async () => {
    const data = `${GTIN}(10)A|(21)1`;
    expect(await heightsOf('databar-expanded-stacked', data, { segments: 2 })).toEqual(
      await heightsOf('databar-expanded-stacked', data, { segments: 4 }),
    );
  });
});
