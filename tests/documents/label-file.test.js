import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatLabelFile, parseLabelFile } from '../../src-main/documents/label-file.ts';
import { labelSchema } from '../../src-shared/label/label.ts';
import { Refusal } from '../../src-shared/refusal.ts';

const STARTER = readFileSync('resources/starter.qzl', 'utf8');
const parse = (content) => parseLabelFile(Buffer.from(content), 'a.qzl');
const changed = (change) => JSON.stringify({ ...JSON.parse(STARTER), ...change });

const length = fc.integer({ min: 1, max: 100_000 }).map((hundredths) => hundredths / 100);
const frame = {
  x: length,
  y: length,
  width: length,
  height: length,
  rotation: fc.constantFrom(0, 90, 180, 270),
};
const object = fc.oneof(
  fc.record({
    type: fc.constant('text'),
    text: fc.string({ unit: 'binary' }),
    inverse: fc.boolean(),
    ...frame,
  }),
  fc.record({ type: fc.constantFrom('box', 'ellipse'), stroke: length, ...frame }),
  fc.record({ type: fc.constant('picture'), asset: fc.constant('logo'), ...frame }),
);

describe('a label file', () => {
  it('comes back as it was saved, and saves to the same text again', () => {
    fc.assert(
      fc.property(fc.array(object), fc.uint8Array(), (objects, bytes) => {
        const label = labelSchema.parse({
          width: 50,
          height: 30,
          objects: objects.map((entry, index) => ({ ...entry, id: `o${index}` })),
        });
        const text = formatLabelFile({
          label,
          assets: new Map([['logo', { name: 'a.png', type: 'png', bytes }]]),
        });
        const opened = parse(text);
        expect(opened.label).toEqual(label);
        const used = objects.some(({ type }) => type === 'picture');
        expect([...opened.assets.values()].map((asset) => [...asset.bytes])).toEqual(
          used ? [[...bytes]] : [],
        );
        expect(formatLabelFile(opened)).toBe(text);
      }),
    );
  });

  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${STARTER}`)],
    ['Windows line ends', Buffer.from(STARTER.replaceAll('\n', '\r\n'))],
    ['UTF-16', Buffer.from(`\ufeff${STARTER}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(STARTER, 'utf16le').swap16()],
  ])('opens the same with %s', (_, bytes) => {
    expect(parse(bytes)).toEqual(parse(STARTER));
  });

  const box = { type: 'box', id: 'a', x: 0, y: 0, width: 1, height: 1 };
  it.each([
    [
      'a newer version',
      changed({ version: 3, novelty: 1 }),
      'a.qzl was saved by a newer Quietzone (format 3',
    ],
    ['a cut-off file', STARTER.slice(0, 40), 'a.qzl is damaged'],
    ['broken JSON', STARTER.replace('"name":', '"name"'), 'its JSON breaks at line 4'],
    ['an empty file', '', 'a.qzl is damaged'],
    ['other JSON', '[1]', 'a.qzl is not a Quietzone label'],
    ['a code page', Buffer.from(STARTER, 'latin1'), 'not UTF-8 or UTF-16'],
    ['a wrong value', changed({ objects: [{ ...box, width: 'wide' }] }), 'objects[0].width'],
    ['a property that would be lost', changed({ objects: [{ ...box, colour: 'red' }] }), '"colour"'],
    ['a repeated id', changed({ objects: [box, box] }), 'two objects have the same id'],
    ['a label too wide', changed({ width: 1000.1 }), 'at most 1,000 mm a side'],
    ['too many objects', changed({ objects: Array(2001).fill(box) }), 'at most 2,000'],
    ['a broken asset', changed({ assets: { a: { name: 'a', type: 'png', data: '%%%%' } } }), 'assets.a.data'],
  ])('refuses %s by name', (_, content, message) => {
    expect(() => parse(content)).toThrow(message);
  });

  it('opens or is refused, however it is damaged', () => {
    const damage = fc.tuple(fc.nat(STARTER.length), fc.nat(12), fc.oneof(fc.string(), fc.json()));
    fc.assert(
      fc.property(damage, ([at, cut, insert]) => {
        let opened;
        try {
          opened = parse(STARTER.slice(0, at) + insert + STARTER.slice(at + cut));
        } catch (error) {
          return error instanceof Refusal && error.message.startsWith('a.qzl');
        }
        return labelSchema.safeParse(opened.label).success;
      }),
    );
  });
});
