// Zebra's ZPL II. A label is nothing but graphics, so no text of the user's ever stands in it.
import type { PrinterLanguage } from '../language.ts';
import { graphicsOf, graphicStore } from './graphics.ts';
import { replyReader } from './replies.ts';

/** Undoes what another program may have left: other units, half density, a turned, mirrored or reversed label. */
const PLAIN = '^MUd^JMA^MCY^PON^PMN^LRN^LH0,0';

/** A format without a field feeds no label. */
const BLANK_FIELD = '^FO0,0^GFA,1,1,1,00^FS';

const TRACKING = { gap: '^MNY', mark: '^MNM', continuous: '^MNN' };
const METHOD = { direct: '^MTD', transfer: '^MTT' };

export const zpl: PrinterLanguage = {
  mostDots: 32_000,

  // The other settings are commands of a format, and so go in each label.
  setUp: ({ darkness }) => (darkness === undefined ? '' : `~SD${String(darkness).padStart(2, '0')}\n`),

  // Each label is one format, after whatever must be downloaded for it.
  encoder({ paint, storeAs, copies, speed, tracking, method }) {
    const takeStored = storeAs === undefined ? undefined : graphicStore(storeAs, paint);
    const settings = [
      PLAIN,
      tracking && TRACKING[tracking],
      method && METHOD[method],
      speed && `^PR${speed}`,
    ].join('');
    const quantity = copies > 1 ? `^PQ${copies},0,1,Y` : '';
    return async (dots, drawing) => {
      const { downloads = '', recalls = '' } = (await takeStored?.(drawing, dots)) ?? {};
      let fields = recalls;
      for (const { x, y, bytes, bytesInRow, data } of graphicsOf(dots))
        fields += `^FO${x},${y}^GFA,${bytes},${bytes},${bytesInRow},${data}^FS`;
      return `${downloads}^XA${settings}^PW${dots.width}^LL${dots.height}${fields || BLANK_FIELD}${quantity}^XZ\n`;
    };
  },

  statusQuery: (isFirst) => (isFirst ? '~HI~HS' : '~HS'),
  replyReader,
  cancelPartialFormat: '~JX',
};
