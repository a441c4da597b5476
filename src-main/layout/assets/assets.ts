import { createHash } from 'node:crypto';
import type { Asset } from '../../../src-shared/label/label.ts';
import type { ObjectOf } from '../../../src-shared/label/objects.ts';
import { LIMITS } from '../../../src-shared/limits.ts';
import type { Problem } from '../../../src-shared/problem.ts';
import { messageOf, Refusal } from '../../../src-shared/refusal.ts';
import { snapToDots } from '../../../src-shared/units.ts';
import { type Artwork, frameOnDots, standIn } from '../artwork.ts';
import { faceOfAsset } from '../fonts.ts';
import { loadCanvas } from '../../system/canvas.ts';
import { damaged, measureRaster, type PictureSize, rasterType } from './raster.ts';
import { measureSvg, type SvgFacts } from './svg.ts';

const measured = new WeakMap<Uint8Array, SvgFacts>();

/** Refuses a picture that is damaged, too large or unsafe. A label's file may hold one that was never imported. */
function measurePicture({ name, type, bytes }: Asset): SvgFacts {
  if (rasterType(bytes) !== (type === 'svg' ? undefined : type)) throw damaged(name);
  const facts =
    measured.get(bytes) ??
    (type === 'svg' ? measureSvg(name, bytes) : { ...measureRaster(name, bytes), hasText: false });
  measured.set(bytes, facts);
  return facts;
}

export function drawPicture(picture: ObjectOf<'picture'>, asset: Asset | undefined, dpi: number): Artwork {
  if (!asset || asset.type === 'font') {
    const message = `The picture "${picture.asset}" is not in the label. Add its file again.`;
    return standIn(picture, dpi, [{ code: 'missing-asset', severity: 'error', message }]);
  }
  let facts: SvgFacts;
  try {
    facts = measurePicture(asset);
  } catch (error) {
    return standIn(picture, dpi, [{ code: 'broken-asset', severity: 'error', message: messageOf(error) }]);
  }

  const frame = frameOnDots(picture, dpi);
  const scale = Math.min(frame.width / facts.width, frame.height / facts.height);
  const { width, height } = frameOnDots({ width: facts.width * scale, height: facts.height * scale }, dpi);
  const x = snapToDots((frame.width - width) / 2, dpi);
  const y = snapToDots((frame.height - height) / 2, dpi);
  const bounds = { x, y, width, height };

  const problems: Problem[] = [];
  if (facts.hasText) {
    const message = `The picture "${asset.name}" holds live text, which each computer draws with its own fonts. Export it with text as outlines.`;
    problems.push({ code: 'picture-text', severity: 'warning', message });
  }
  return { size: frame, shapes: [{ kind: 'image', asset: picture.asset, ...bounds }], bounds, problems };
}

interface ImportedAsset {
  id: string;
  asset: Asset;
  /** A picture's proportions, upright: pixels, or an SVG's own units. */
  size?: PictureSize;
}

const ID_DIGITS = 16;

const FONT_SIGNATURES = new Set(['\0\x01\0\0', 'true', 'OTTO', 'wOFF']);

/** Fonts that a PDF cannot embed as they are. */
const OTHER_FONTS = new Map([
  ['wOF2', 'a WOFF2 font'],
  ['ttcf', 'a collection of fonts'],
]);

/** Far enough to pass an editor's comments and document type. */
const SVG_PROLOGUE_BYTES = 65_536;

function typeOf(name: string, bytes: Uint8Array): Asset['type'] {
  const start = Buffer.from(bytes.subarray(0, SVG_PROLOGUE_BYTES)).toString('latin1');
  const signature = start.slice(0, 4);
  const type = rasterType(bytes) ?? (FONT_SIGNATURES.has(signature) ? 'font' : undefined);
  if (type) return type;
  if (/^[^<\w]*<[^]*svg[\s>]/.test(start.replaceAll('\0', ''))) return 'svg';

  const otherFont = OTHER_FONTS.get(signature);
  if (otherFont)
    throw new Refusal('refused', `"${name}" is ${otherFont}. Use the font's TTF, OTF or WOFF file.`);
  throw new Refusal('refused', `"${name}" is not a PNG, JPEG or SVG picture, or a TTF, OTF or WOFF font.`);
}

function checkFont(asset: Asset): void {
  const { font, outline } = faceOfAsset(asset);
  if (font['OS/2']?.fsType.noEmbedding) {
    throw new Refusal(
      'refused',
      `The licence of the font "${asset.name}" forbids embedding it, as a label must.`,
    );
  }
  if (!font.characterSet.some((code) => outline(font.glyphForCodePoint(code).id).length > 0)) {
    throw new Refusal('refused', `The font "${asset.name}" has no outlines to print.`);
  }
}

/** Checks a user's picture or font, recognised by its content, and gives the asset that a label carries. */
export async function importAsset(name: string, bytes: Uint8Array): Promise<ImportedAsset> {
  if (bytes.length > LIMITS.labelBytes)
    throw new Refusal('refused', `"${name}" is larger than a label may be: 50 MB.`);
  const asset: Asset = { name, type: typeOf(name, bytes), bytes };
  const id = createHash('sha256').update(bytes).digest('hex').slice(0, ID_DIGITS);
  if (asset.type === 'font') {
    checkFont(asset);
    return { id, asset };
  }
  const { width, height } = measurePicture(asset);
  if (asset.type !== 'svg') {
    const { loadImage } = await loadCanvas();
    await loadImage(bytes).catch(() => Promise.reject(damaged(name)));
  }
  return { id, asset, size: { width, height } };
}
