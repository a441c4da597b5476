import fc from 'fast-check';
import { expect, it } from 'vitest';
import { previewOf } from '../../src-main/operations/label.ts';
import { changesBetween, withChanges } from '../../src-shared/drawing/changes.ts';
import { labelSchema } from '../../src-shared/label/label.ts';

async function pictureOf(texts) {
  const objects = texts.map((text, y) => ({
    type: 'text',
    id: `t${y}`,
    x: 0,
    y,
    width: 40,
    height: 9,
    text,
  }));
  const label = labelSchema.parse({ width: 50, height: 30, objects });
  const { drawing, outlines } = await previewOf({ label, assets: new Map() }, {});
  return { drawing, outlines };
}

it('sends only the object and the glyph that a keystroke changed', async () => {
  const before = await pictureOf(['ab', 'cd']);
  const { objects, outlines } = changesBetween(before, await pictureOf(['ab', 'cde']));
  expect(objects).toEqual(['t0', expect.objectContaining({ id: 't1' })]);
  expect(Object.keys(outlines['sans-regular'])).toHaveLength(1);
});

it('gives the receiver the same picture after any run of edits', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(fc.constantFrom('', 'a', 'ab', 'xy'), { maxLength: 3 }), { maxLength: 4 }),
      async (edits) => {
        let sent, received;
        for (const texts of edits) {
          const picture = await pictureOf(texts);
          received = withChanges(received, structuredClone(changesBetween(sent, picture)));
          sent = picture;
          expect(received.drawing).toEqual(picture.drawing);
          expect(received.outlines).toMatchObject(picture.outlines);
        }
      },
    ),
  ));
