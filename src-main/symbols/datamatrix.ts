import type { DataMatrixSettings } from '../../src-shared/label/datamatrix-options.ts';
import { DataMatrixError, encodeDataMatrix, type EncodeOptions, expectedScan } from '../datamatrix/index.ts';
import { type Encoder, matrixSymbol } from './symbol.ts';

/** In modules (ISO/IEC 16022, 7.1). */
const QUIET_ZONE = 1;

type Content = 'gs1' | 'digital-link' | 'text';

function optionsFor(content: Content, settings: DataMatrixSettings | undefined): EncodeOptions {
  if (content === 'text') return settings ?? {};
  const gs1 = content === 'gs1';
  if (!settings) return { gs1 };
  // These would change what a scanner sends. They stay in the object, for when it is plain again.
  const { eci, macro, structuredAppend, readerProgramming, extension, raw, ...ofShape } = settings;
  return { ...ofShape, gs1 };
}

const dataMatrix =
  (content: Content): Encoder =>
  ({ text }, { module, dataMatrix: settings }) => {
    const options = optionsFor(content, settings);
    try {
      const symbol = encodeDataMatrix(text, options);
      // Only free text and a DMRE size need the encoder's word, which costs a second pass on every label.
      if (content !== 'text' && !options.dmre) {
        return matrixSymbol(symbol, module, QUIET_ZONE, `]d${content === 'gs1' ? 2 : 1}${text}`);
      }
      const { identifier, bytes } = expectedScan(text, options);
      return matrixSymbol(symbol, module, QUIET_ZONE, identifier + Buffer.from(bytes).toString('latin1'));
    } catch (error) {
      if (error instanceof DataMatrixError)
        return { kind: 'unfit', code: error.code, message: error.message };
      throw error;
    }
  };

export const gs1DataMatrix = dataMatrix('gs1');
export const digitalLinkDataMatrix = dataMatrix('digital-link');
export const plainDataMatrix = dataMatrix('text');
