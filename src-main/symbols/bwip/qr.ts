import { GS } from '../../gs1/index.ts';
import { type Encoder, matrixSymbol, type SymbolData, type SymbolSettings, type Unfit } from '../symbol.ts';
import { encodeRaw, tooLong } from './raw.ts';

/** In modules (ISO/IEC 18004, 9.1). */
const QUIET_ZONE = 4;

function encodeQr(
  text: string,
  parsefnc: boolean,
  settings: SymbolSettings,
  scanData: string,
): ReturnType<Encoder> {
  const eclevel = settings.errorCorrection ?? 'M';
  const pattern = encodeRaw('qrcode', text, { eclevel, parsefnc });
  if (!pattern) {
    return tooLong(
      `a QR Code at level ${eclevel}`,
      eclevel === 'L' ? 'Shorten it.' : 'Shorten it, or lower the level.',
    );
  }
  const { rows, columns } = pattern;
  const grid = { rows: rows.length, columns, modules: Uint8Array.from(rows.flat()) };
  return matrixSymbol(grid, settings.module, QUIET_ZONE, scanData);
}

/** Data that needs no byte mode (ISO/IEC 18004, 7.4.4), a separator included. */
const ALPHANUMERIC = /^[0-9A-Z%*+\-./:\x1d]*$/;

/**
 * In alphanumeric mode % is a separator and %% a percent sign. bwip-js doubles it before it chooses the modes, so in
 * byte mode a reader would get two. Only data that has no use for byte mode is safe.
 */
function findDoubledPercent({ elements, text }: SymbolData): Unfit | undefined {
  const element = elements.findIndex(({ value }) => value.includes('%'));
  if (element < 0 || ALPHANUMERIC.test(text)) return undefined;
  const message = `GS1 QR Code can carry the "%" in (${elements[element]?.ai}) only if all its data is digits, capitals or the signs * + - . / and colon. Use GS1 DataMatrix or GS1-128.`;
  return { kind: 'unfit', code: 'value-not-carried', element, message };
}

export const gs1Qr: Encoder = (data, settings) =>
  findDoubledPercent(data) ??
  encodeQr((GS + data.text).replaceAll(GS, '^FNC1'), true, settings, `]Q3${data.text}`);

export const digitalLinkQr: Encoder = ({ text }, settings) => encodeQr(text, false, settings, `]Q1${text}`);
