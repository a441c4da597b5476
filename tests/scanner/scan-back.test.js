import { describe, expect, it } from 'vitest';
import { previewOf } from '../../src-main/operations/label.ts';
import {
  fieldValuesOf,
  findingsOf,
  learnProfile,
  normaliseScan,
  scanBack,
  testSheet,
} from '../../src-main/scanner/index.ts';
import { labelSchema } from '../../src-shared/label/label.ts';
import { SYMBOLOGY_NAMES } from '../../src-shared/label/symbologies.ts';
import { onFrenchHost, onGermanHost } from './layouts.js';

const GS = '\x1d';
const GTIN = '0109521234543213';
const MESSAGE = `${GTIN}1728123110Yz-1${GS}21Aq`;

const symbol = (symbology, scanData, more) => ({
  objectId: symbology,
  symbol: { symbology, scanData, ...more },
});
const MATRIX = symbol('gs1-datamatrix', `]d2${MESSAGE}`);

const judge = (text, symbols = [MATRIX], profile = undefined) =>
  scanBack({ source: 'keyboard', text }, symbols, { profile }).verdict;
const said = ({ outcome, headline }) => `${outcome}: ${headline}`;

const labelOf = (objects, fields) =>
  labelSchema.parse({
    width: 200,
    height: 100,
    fields,
    objects: objects.map((object, index) => ({
      type: 'barcode',
      id: `b${index}`,
      x: 10,
      y: 10,
      xDimension: 0.4,
      ...object,
    })),
  });

async function symbolsOf(label) {
  const { drawing } = await previewOf({ label, assets: new Map() }, {});
  return drawing.objects.flatMap(({ id, symbol }) => (symbol ? { objectId: id, symbol } : []));
}

/** The profile of a scanner that does this to the wizard's symbols, as they are really drawn. */
async function profileOf(mangle, more) {
  const drawn = await symbolsOf(testSheet());
  return learnProfile(
    drawn.map(({ objectId, symbol }) => ({
      symbol: objectId,
      scan: { source: 'keyboard', text: mangle(symbol.scanData), ...more },
    })),
  );
}

describe('scan-back', () => {
  it.each(SYMBOLOGY_NAMES)('passes a %s as it is drawn, and fails another GTIN', async (symbology) => {
    const [data, other] = {
      'ean-8': ['00000095212340', '00000095212357'],
      'upc-a': ['00036000291452', '00042100005264'],
      'upc-e': ['00042100005264', '00012000000058'],
    }[symbology] ?? ['09521234543213', '09521234543220'];
    const [right, wrong] = await Promise.all(
      [data, other].map((gtin) => symbolsOf(labelOf([{ symbology, data: `(01)${gtin}` }]))),
    );
    expect(judge(right[0].symbol.scanData, right).outcome).toBe('pass');
    expect(judge(wrong[0].symbol.scanData, right).outcome).toBe('fail');
  });

  it.each([
    [`]d5${MESSAGE}\r\n`, /^pass/],
    [`P0G${MESSAGE}`, /^pass/],
    [onFrenchHost(`]d2${MESSAGE}`), /^pass/],
    ...[
      MESSAGE,
      `w${MESSAGE}`,
      `]d2${MESSAGE.replace(GS, '')}`,
      `]d2${MESSAGE.replace(GS, 'è')}`,
      `]d2${GS}${MESSAGE}`,
    ].map((text) => [text, /^unproved: Data matches, FNC1 not proved$/]),
    [`]d2${MESSAGE} `, /^unproved/],
    [`]d2${MESSAGE.replace(GS, GS + GS)}`, /^unproved/],
    [`]d1${MESSAGE}`, /^fail: FNC1 is missing/],
    [`]d1${MESSAGE.replace(GS, '')}`, /^fail: FNC1 is missing/],
    [`]C1${MESSAGE}`, /^fail: .*wrong kind/],
    [`]d2${GTIN}10Yz-1${GS}1728123121Aq`, /^fail: .*another order/],
    [`]d2${MESSAGE}${GS}hello`, /^fail: .*more than it should/],
    [`]d2${MESSAGE.toLowerCase()}`, /^fail: 2 values differ/],
    [']A0HELLO', /^fail: .*not on the label/],
  ])('%j is %s', (text, verdict) => expect(said(judge(text))).toMatch(verdict));

  it('names each AI that differs, is absent or is extra, even where separators were lost', () => {
    expect(judge(`]d2${GTIN}1728133110Yz-1${GS}3012`).differences).toEqual([
      { name: 'Expiry date (17)', expected: '281231', scanned: '281331' },
      { name: expect.stringContaining('(21)'), expected: 'Aq', scanned: null },
      { name: expect.stringContaining('(30)'), expected: null, scanned: '12' },
    ]);
    expect(judge(`${GTIN}1728123110Yz-221Aq`).differences).toMatchObject([
      { expected: 'Yz-1', scanned: 'Yz-2' },
    ]);
  });

  it('does not doubt a scan that is the label’s data, whatever else it could be read as', () => {
    const scanData = `]d2${GTIN}21123456789012`;
    expect(judge(scanData, [symbol('gs1-datamatrix', scanData)]).outcome).toBe('pass');
  });

  it('finds the symbol among several, and of two alike the unread one', () => {
    const symbols = [
      symbol('gs1-128', ']C11528123110AB'),
      symbol('ean-13', ']E09521234543213'),
      symbol('itf-14', ']I109521234543213'),
    ];
    expect(judge('K1528123110AB', symbols)).toMatchObject({ outcome: 'pass', objectId: 'gs1-128' });
    expect(judge('9521234543213', symbols)).toMatchObject({ outcome: 'pass', objectId: 'ean-13' });
    expect(judge(']I009521234543213', symbols)).toMatchObject({ outcome: 'pass', objectId: 'itf-14' });
    expect(judge('09521234543213', symbols)).toMatchObject({ outcome: 'pass', objectId: 'itf-14' });
    expect(
      judge(`]d2${MESSAGE}`, [
        { ...MATRIX, read: true },
        { ...MATRIX, objectId: 'twin' },
      ]).objectId,
    ).toBe('twin');
    expect(said(judge(']E3952123454321312', symbols))).toBe('fail: The symbol has an add-on');
    expect(said(judge(`]d2${MESSAGE}`, []))).toMatch(/^fail: .*no barcode/);
  });

  it('does not pass half a composite, or a link to another site', () => {
    const composite = symbol('ean-13', ']E09521234543213|]e010AB', { linearScanData: ']E09521234543213' });
    expect(judge(composite.symbol.scanData, [composite]).outcome).toBe('pass');
    expect(said(judge(']E09521234543213', [composite]))).toMatch(/^unproved: .*composite/);
    const link = symbol('digital-link-qr', ']Q1https://id.gs1.org/01/09521234543213');
    expect(said(judge(']Q1https://example.com/01/09521234543213', [link]))).toBe('fail: The link differs');
  });
});

describe('the wizard', () => {
  const invert = (text) =>
    text.replace(/[a-z]/gi, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));
  const bracket = (text) =>
    text.startsWith(']d1') ? text : text.slice(0, 3) + normaliseScan({ text }).aiData;

  it.each([
    [
      'well set',
      (text) => text,
      { identifier: 'aim', separator: GS, layout: 'us', letterCase: 'kept' },
      'pass',
    ],
    ['with affixes', (text) => `A1${text}Z9`, { prefix: 'A1', suffix: 'Z9' }, 'pass'],
    ['with a stand-in', (text) => text.replace(GS, '@'), { separator: '@' }, 'pass'],
    [
      'with a leading GS',
      (text) => text.replace(/^\](d2|C1)/, `$&${GS}`),
      { leadingSeparator: true },
      'pass',
    ],
    ['that brackets', bracket, { brackets: true }, 'pass'],
    ['that inverts case', invert, { letterCase: 'inverted' }, 'pass'],
    ['on a French host', onFrenchHost, { layout: 'french-host' }, 'pass'],
    [
      'on a German host, with no identifier',
      (text) => onGermanHost(text.slice(3)),
      { layout: 'german-host', identifier: 'none' },
      'unproved',
    ],
    [
      'set to German',
      (text) => text.replace(/[yz-]/gi, (key) => ({ Y: 'Z', y: 'z', z: 'y', Z: 'Y', '-': '/' })[key]),
      { layout: 'german-scanner' },
      'pass',
    ],
    ['that drops GS', (text) => text.replace(GS, ''), { separator: '' }, 'unproved'],
    [
      'with code IDs',
      (text) => (text[1] === 'd' ? 'w' : 'I') + text.slice(3),
      { identifier: 'code', prefix: '' },
      'unproved',
    ],
    ['that never says ]d2', (text) => text.replace(']d2', ']d1'), { identifier: 'blind' }, 'unproved'],
    ['that always says ]d2', (text) => text.replace(']d1', ']d2'), { identifier: 'blind' }, 'unproved'],
  ])('learns a scanner %s', async (_, mangle, expected, outcome) => {
    const profile = await profileOf(mangle);
    expect(profile).toMatchObject(expected);
    expect(judge(mangle(`]d2${MESSAGE}`), [MATRIX], profile).outcome).toBe(outcome);
    expect(judge(mangle(`]d2${MESSAGE.replace('Yz', 'Zy')}`), [MATRIX], profile).outcome).toBe('fail');
    if (outcome === 'unproved') expect(findingsOf(profile).some(({ advice }) => advice)).toBe(true);
  });

  it('gives a cause once where two faults share it', async () => {
    const profile = await profileOf((text) => text);
    expect(judge(`]d2${GS}${MESSAGE} `, [MATRIX], profile)).toMatchObject({
      outcome: 'fail',
      details: ['This scanner did not do that to the test symbols.'],
    });
  });

  it('blames the label for what a well set scanner does not do, and no longer looks for lost separators', async () => {
    const profile = await profileOf((text) => text);
    expect(findingsOf(profile).filter(({ advice }) => advice)).toEqual([]);
    for (const text of [
      MESSAGE.replace(GS, ''),
      MESSAGE.replace(GS, 'è'),
      GS + MESSAGE,
      `${MESSAGE} `,
      '(01)09521234543213(17)281231(10)Yz-1(21)Aq',
    ])
      expect(said(judge(`]d2${text}`, [MATRIX], profile))).toMatch(
        /^fail: (A separator is missing|The symbol holds)/,
      );
    expect(normaliseScan({ text: `]d2${GTIN}10A17281231` }, { profile }).status).toBe('ok');
  });

  it('trusts no letter from a scanner that forces capitals', async () => {
    const profile = await profileOf((text) => text.slice(3).toUpperCase());
    expect(normaliseScan({ text: `${GTIN}10AB` }, { profile }).status).toBe('ambiguous');
    expect(normaliseScan({ text: `${GTIN}1012` }, { profile }).status).toBe('repaired');
  });

  it('inverts only while Caps Lock is on, for a scanner that makes up for it', async () => {
    const profile = await profileOf((text) => invert(text.slice(3)), { capsLock: true });
    expect(normaliseScan({ text: `${GTIN}10ab`, capsLock: true }, { profile }).aiData).toMatch(/AB$/);
    expect(normaliseScan({ text: `${GTIN}10AB` }, { profile }).aiData).toMatch(/AB$/);
  });
});

describe('scan to fill', () => {
  it('gives each field its value as fields hold them, so that the label then scans the same', async () => {
    const fields = [
      { name: 'gtin' },
      { name: 'lot' },
      { name: 'expiry', type: 'date' },
      { name: 'weight', type: 'measure' },
    ];
    const label = labelOf(
      [{ symbology: 'gs1-datamatrix', data: '(01){gtin}(17){expiry}(3103){weight}(10)L-{lot}' }],
      fields,
    );
    const values = fieldValuesOf(label, '(01)09521234543213(17)280200(3103)001250(10)L-A\\(1(21)unused');
    expect(values).toEqual({ gtin: '09521234543213', expiry: '2028-02-00', weight: '1.250', lot: 'A(1' });
    const { drawing } = await previewOf({ label, assets: new Map() }, values);
    expect(drawing.objects[0].symbol.scanData).toBe(`]d2${GTIN}17280200310300125010L-A(1`);
    expect(fieldValuesOf(label, '(10)M-A')).toEqual({});
  });
});
