import { describe, expect, it } from 'vitest';
import {
  bracketPasted,
  parseGs1,
  toBracketed,
  toDigitalLink,
  toHri,
  toMessage,
  toScanData,
  toUnbracketed,
} from '../../src-main/gs1/index.ts';
import { codesOf, GS, GTIN, ITEM, mark, unmarked } from './marks.js';

const PACK = `${ITEM}(10)A/1\\(x)(17)281231(21)7`;
const { elements } = parseGs1(PACK);
const LINK = `https://example.com/01/${GTIN}`;

describe('reading', () => {
  it.each([
    ['bracketed', PACK],
    ['unbracketed', `^01${GTIN}10A/1(x)^17281231217`],
    ['unbracketed', `^01${GTIN}^10A/1(x)^17281231^217^`],
    ['scan', `]d201${GTIN}10A/1(x)${GS}17281231217`],
  ])('recognises %s data', (form, input) => {
    expect(parseGs1(input)).toMatchObject({ ok: true, form });
    expect(parseGs1(input).elements).toStrictEqual([
      { ai: '01', value: GTIN },
      { ai: '10', value: 'A/1(x)' },
      { ai: '17', value: '281231' },
      { ai: '21', value: '7' },
    ]);
  });

  it('takes a Digital Link from its last key, and lists what it ignores', () => {
    const result = parseGs1(
      `https://example.com/01/shop/01/${GTIN}/10/A%2F1+?utm=a%20b&17=281231&&flag#21=1`,
    );
    expect(toBracketed(result.elements)).toBe(`${ITEM}(10)A/1+(17)281231`);
    expect(result).toMatchObject({
      ok: true,
      form: 'digital-link',
      ignoredQueryParams: ['utm=a%20b', 'flag'],
    });
  });

  it('accepts a short GTIN in a link only when asked to', () => {
    const link = 'https://example.com/01/9521234543213';
    expect(codesOf(link)).toEqual(['too-short']);
    expect(parseGs1(link, { permitZeroSuppressedGTINinDLuris: true }).elements).toEqual([
      { ai: '01', value: GTIN },
    ]);
  });

  it.each([']E09521234543213', ']E3952123454321312', `]I1${GTIN}`])('reads %s as a GTIN', (scan) => {
    expect(parseGs1(scan)).toMatchObject({ ok: true, elements: [{ ai: '01', value: GTIN }] });
  });

  it.each([`${ITEM}|(10)A`, `^01${GTIN}|^10A`, '9521234543213|^10A', ']E09521234543213|]e010A'])(
    'finds the composite component in %s',
    (input) => {
      const result = parseGs1(input);
      expect(result.ok).toBe(true);
      expect(toBracketed(result.elements, result)).toBe(`${ITEM}|(10)A`);
    },
  );

  it.each([
    ['«»', 'no-data'],
    ['«hello world»', 'not-gs1'],
    [`«GTIN»${ITEM}`, 'missing-ai'],
    [`${ITEM}«(1»`, 'unclosed-ai'],
    [`${ITEM}«(1O)»A`, 'unknown-ai'],
    [`${ITEM}(10)A«(»B)`, 'unescaped-bracket'],
    [`${ITEM}«|»`, 'composite'],
    [`^01${GTIN}«89A»^10A`, 'unknown-ai'],
    [`^01${GTIN}10A^«^»21B`, 'extra-separator'],
    [`«]X0»01${GTIN}`, 'aim-identifier'],
    [`«]d1»01${GTIN}`, 'not-gs1'],
    [']E0952123454321«4»', 'check-digit'],
    [']E4«952»', 'scan-digits'],
    [`https://exa«_»mple.com/01/${GTIN}`, 'link-character'],
    ['https://example.com«/shop/item»', 'link-path'],
    [`${LINK}/«21/1/10/A»`, 'link-path'],
    [`${LINK}?«10=A»`, 'link-query'],
    [`${LINK}?«8200=A»`, 'link-query'],
    [`${LINK}?99=A&«99=A»`, 'link-query'],
    [`${LINK}?«89=A»`, 'unknown-ai'],
    [`${LINK}/10/%41«%23»B`, 'character'],
  ])('refuses %s as %s', (marked, code) => {
    expect(mark(unmarked(marked))).toBe(marked);
    expect(codesOf(unmarked(marked))).toEqual([code]);
  });

  it('accepts unknown AIs when asked to, where their length is possible', () => {
    const permitted = { permitUnknownAIs: true };
    expect(codesOf(`${ITEM}(89)A(3199)123456`, permitted)).toEqual([]);
    expect(codesOf(`${ITEM}(4199)1`, permitted)).toEqual(['unknown-ai']);
    expect(codesOf(`${LINK}?89=A`, permitted)).toEqual(['link-query']);
    expect(codesOf(`${LINK}?89=A`, { ...permitted, unknownAInotDLattr: false })).toEqual([]);
  });

  it('names its limits', () => {
    expect(parseGs1('(90)A'.repeat(64)).ok).toBe(true);
    expect(parseGs1('(90)A'.repeat(65)).problems).toMatchObject([
      { message: 'GS1 data holds at most 64 AIs.' },
    ]);
    expect(parseGs1(' '.repeat(1e6)).problems).toMatchObject([
      { message: expect.stringContaining('the limit is 8,191') },
    ]);
  });
});

describe('a placeholder', () => {
  const values = { gtin: GTIN, lot: 'A(21)B', bar: 'A|\\(', wrong: '09521234543214', empty: '' };
  const options = { fill: (name) => values[name] ?? { error: `there is no field ${name}.` } };

  it('is filled with data, never with structure', () => {
    expect(parseGs1('(01){gtin}(10)x{lot}y', options)).toMatchObject({
      ok: true,
      elements: [{ value: GTIN }, { value: 'xA(21)By' }],
    });
    expect(parseGs1('(01){gtin}(10){bar}', options)).toMatchObject({ ok: false, compositeStart: undefined });
  });

  it('takes the blame for a problem in its text, with no fix', () => {
    expect(parseGs1('(01){wrong}', options).problems).toStrictEqual([
      {
        code: 'check-digit',
        severity: 'error',
        ai: '01',
        field: 'wrong',
        span: { start: 4, end: 11 },
        message: 'GTIN (01): the check digit is 4 but should be 3.',
        parts: { ai: 'GTIN (01)', cause: 'the check digit is 4 but should be 3.' },
      },
    ]);
  });

  it.each([
    '(01){gtin}(10){lot}«#»{lot}',
    '(01){gtin}(10)«{empty}»',
    '(01)«{no (such) field}»',
    '(01){gtin}(10)«{»lot(21){lot}',
    '(01)« »{gtin}',
  ])('leaves the spans right in %s', (marked) => expect(mark(unmarked(marked), options)).toBe(marked));
});

describe('writing', () => {
  it('gives each form', () => {
    expect(toBracketed(elements)).toBe(PACK);
    expect(toMessage(elements)).toBe(`01${GTIN}10A/1(x)${GS}17281231217`);
    expect(toUnbracketed(elements, { compositeStart: 2 })).toBe(`^01${GTIN}10A/1(x)|^17281231217`);
    expect(toHri(elements).at(1)).toBe('(10) A/1(x)');
    expect(toHri(elements, { titles: true }).at(2)).toBe('USE BY or EXPIRY (17) 281231');
    expect(toDigitalLink(elements, { stem: 'https://example.com/' })).toBe(
      `${LINK}/10/A%2F1%28x%29/21/7?17=281231`,
    );
  });

  it.each([
    ['DM', PACK, `]d201${GTIN}10A/1(x)${GS}17281231217`],
    ['DotCode', ITEM, `]J101${GTIN}`],
    ['GS1_128_CCC', `${ITEM}(10)A|(21)B`, `]e001${GTIN}10A${GS}21B`],
    ['DataBarLimited', `${ITEM}|(21)B`, `]e001${GTIN}21B`],
    ['EAN13', `${ITEM}|(21)B`, ']E09521234543213|]e021B'],
    ['EAN8', '(01)00000095212340', ']E495212340'],
  ])('gives the scan of %s', (symbology, input, scan) => {
    const result = parseGs1(input);
    expect(toScanData(result.elements, symbology, result)).toBe(scan);
  });

  it('refuses what a form cannot carry', () => {
    expect(() => toDigitalLink([{ ai: '90', value: 'A' }])).toThrow('needs a primary key');
    expect(() => toDigitalLink(parseGs1(`${ITEM}(8200)A`).elements)).toThrow(
      'Product URL (8200) has no place',
    );
    expect(() => toScanData(elements, 'EAN13')).toThrow('only a GTIN of 13 digits');
    expect(() => toScanData(elements, 'DM', { compositeStart: 1 })).toThrow('no composite component');
  });
});

describe('pasted text', () => {
  it.each([
    `${LINK}/10/A1?17=281231\n`,
    'https://example.com/01/9521234543213/10/A1?17=281231',
    `^01${GTIN}10A1^17281231`,
    `]d201${GTIN}10A1${GS}17281231\r\n`,
    `]C101${GTIN}10A1<GS>17281231`,
    `(01) ${GTIN} (10) A1 (17) 281231`,
    `(01) ${GTIN}(10) A1(17) 281231`,
    `(01)${GTIN} (10)A1(17)281231`,
    '(01) 0 9521234 54321 3\u00a0(10)\u00a0A1 (17) 28 12 31',
    `GTIN (01) ${GTIN}\r\nBATCH/LOT (10) A1\r\nUSE BY or EXPIRY (17) 281231`,
  ])('%j becomes a bracketed string', (text) => expect(bracketPasted(text)).toBe(`${ITEM}(10)A1(17)281231`));

  it('keeps a wrong value, a bracket in a value, and the composite component', () => {
    expect(bracketPasted('^0109521234543214')).toBe('(01)09521234543214');
    expect(bracketPasted(`(01) ${GTIN}\n--\n(10) A(21)B`)).toBe(`${ITEM}|(10)A\\(21)B`);
  });

  it.each(['A1', GTIN, ITEM, 'https://example.com/', `^01${GTIN}89A`, `${LINK}?89=1`])(
    '%s is left as it is',
    (text) => {
      expect(bracketPasted(text)).toBeUndefined();
    },
  );
});

it.each([']I10952123454321«4»', ']E3952123454321«4»12', '952123454321«4»|^99A'])(
  'names the wrong check digit of the GTIN in %s',
  (marked) => {
    expect(mark(unmarked(marked))).toBe(marked);
    expect(codesOf(unmarked(marked))).toEqual(['check-digit']);
  },
);
