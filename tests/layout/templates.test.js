import { buffer } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { sampleValues } from '../../src-main/data/fields/index.ts';
import { readTemplate, templateNames } from '../../src-main/documents/templates.ts';
import { prepareLayout } from '../../src-main/layout/index.ts';
import { pdfStream } from '../../src-main/output/index.ts';
import { preparePreflight } from '../../src-main/preflight/index.ts';
import { inventedWording } from '../../src-shared/label/invented-wording.ts';
import { usedFields } from '../../src-shared/label/placeholders.ts';
import { ptToMm } from '../../src-shared/units.ts';
import { pdfText, renderPdf } from '../support/render-pdf.js';
import { scanWithZxing } from '../support/zxing.js';
import { errorsAtAnyDensity } from './templates.js';

const SCANS = {
  'case-itf14': [']I119521234000317'],
  'dscsa-pack': [']d2010952123400017421100000482193\x1d1729033110TK4817'],
  'logistics-pallet': [']C102195212340003173760', ']C11528063010L27A14C', ']C100395212340000018279'],
  'pharma-pack': [']d201095212345432131728123110A12-345\x1d217K2M9QX41B8D'],
  'produce-case': [']C1011952123400048510RK27A14C'],
  'retail-digital-link': [']E09521234000556', ']Q1https://id.gs1.org/01/09521234000556/10/R2714?15=280430'],
  'udi-device': [']d20109521234000242112609141729091310B26091\x1d21SN0048217'],
};

/** Wording of a usual length for each text that names the company, by the object's id. */
const OWN_WORDING = {
  'case-itf14': { brand: 'NORDDEUTSCHE MOLKEREIGENOSSENSCHAFT EG' },
  'dscsa-pack': { manufacturer: 'Mfd. by Great Lakes Pharmaceuticals, Inc., Kalamazoo, MI 49001' },
  'logistics-pallet': {
    sender:
      'Rheinische Fruchtsaftkelterei GmbH & Co. KG\nWerk 2\nAm Güterbahnhof 12–14\n53474 Bad Neuenahr\nGermany',
  },
  'pharma-pack': { holder: 'Oberrhein Arzneimittel International GmbH' },
  'produce-case': {
    packer: 'Packed by Columbia Basin Fruit Growers Cooperative, 1200 Orchard Road, Wenatchee, WA 98801',
  },
  'retail-digital-link': { brand: 'Pennine Coffee Company Ltd, 12 Mill Street, Leeds LS9 8AB' },
  'udi-device': {
    manufacturer: 'Schwarzwald Medizintechnik GmbH',
    address: 'Gewerbestraße 112, 78532 Tuttlingen, Germany · Do not reuse · Read the instructions for use',
  },
};

const withOwnWording = (label, name) => ({
  ...label,
  objects: label.objects.map((object) =>
    object.id in OWN_WORDING[name] ? { ...object, text: OWN_WORDING[name][object.id] } : object,
  ),
});

const samplesOf = async (name) => sampleValues((await readTemplate(name)).label);

async function samplePdf(name, dpi) {
  const document = await readTemplate(name);
  const { drawing } = (await prepareLayout(document, { dpi }))(sampleValues(document.label));
  return buffer(pdfStream([drawing], document));
}

it('has the seven templates', async () => {
  expect(await templateNames()).toEqual(Object.keys(SCANS));
});

describe.each(Object.keys(SCANS))('%s', (name) => {
  it('passes preflight without a warning at its own density, and without an error at the others', async () => {
    const document = await readTemplate(name);
    expect(document.label.profile).not.toBe('none');
    expect((await preparePreflight(document))(await samplesOf(name)).problems).toEqual([]);
    expect(await errorsAtAnyDensity(name, await samplesOf(name))).toEqual([]);
  });

  it('names its objects and uses all its fields', async () => {
    const { label } = await readTemplate(name);
    expect(label.objects.filter((object) => !object.name)).toEqual([]);
    expect(usedFields(label).sort()).toEqual(label.fields.map((field) => field.name).sort());
  });

  it('has an invented company that is called out until it is replaced', async () => {
    const { label } = await readTemplate(name);
    expect(inventedWording(label)).toMatchObject([{ code: 'invented-wording', severity: 'warning' }]);
    expect(inventedWording(withOwnWording(label, name))).toEqual([]);
  });

  it('has room for a real company', async () => {
    const { label, assets } = await readTemplate(name);
    const check = await preparePreflight({ label: withOwnWording(label, name), assets });
    expect(check(await samplesOf(name)).problems).toEqual([]);
  });

  it.each([203, 300, 600])('reads back exactly from the PDF at %i dpi', async (dpi) => {
    const [page] = await renderPdf(await samplePdf(name, dpi), dpi);
    expect((await scanWithZxing(page)).sort()).toEqual([...SCANS[name]].sort());
  });
});

it('keeps the captions of pharma-pack searchable', async () => {
  const [text] = await pdfText(await samplePdf('pharma-pack'));
  for (const caption of ['Calmirex 250 mg', '09521234543213', '7K2M9QX41B8D', 'A12-345', '2028-12-31']) {
    expect(text).toContain(caption);
  }
});

describe('logistics-pallet', () => {
  const ADDRESS = [
    'Müller Großhandel GmbH',
    'Zentrallager, Tor 14',
    'Industriestraße 148',
    '50997 Köln',
    'Germany',
  ];

  it.each([3, 4, 5])(
    'prints an address of %i lines at 12 pt or more, and larger than the sender',
    async (lines) => {
      const document = await readTemplate('logistics-pallet');
      const values = { ...sampleValues(document.label), ship_to: ADDRESS.slice(0, lines).join('\n') };
      const { drawing, problems } = (await preparePreflight(document))(values);
      const sizeOf = (id) => drawing.objects.find((object) => object.id === id).shapes[0].size;
      expect(problems).toEqual([]);
      expect(sizeOf('recipient')).toBeGreaterThanOrEqual(ptToMm(12));
      expect(sizeOf('recipient')).toBeGreaterThan(sizeOf('sender'));
    },
  );
});

describe('the longest values', () => {
  /** Wide letters, and signs that no scheme packs. */
  const awkward = (length) => 'W%m&'.repeat(5).slice(0, length);

  it.each([
    [
      'pharma-pack',
      {
        lot: awkward(20),
        serial: awkward(20),
        product: 'Calmirex forte 250 mg/5 ml powder for oral suspension, sugar free',
      },
    ],
    ['dscsa-pack', { lot: awkward(20), serial: awkward(20) }],
    ['udi-device', { lot: awkward(20), serial: awkward(20) }],
    ['case-itf14', { lot: 'AB-1234567890-XYZ-20' }],
    ['retail-digital-link', { lot: 'AB-1234567890-XYZ-20' }],
    ['logistics-pallet', { lot: awkward(13), count: '999' }],
    ['produce-case', { lot: awkward(9) }],
  ])('fit %s', async (name, values) => {
    expect(await errorsAtAnyDensity(name, { ...(await samplesOf(name)), ...values })).toEqual([]);
  });
});
