import type { InspectedMatrix, InspectedSymbol } from '../../../src-shared/inspection.ts';
import { isError, type Problem } from '../../../src-shared/problem.ts';
import {
  DataMatrixError,
  explainDataMatrix,
  findSize,
  type DataMatrix,
  type Explained,
  type PixelBuffer,
} from '../../datamatrix/index.ts';
import {
  checkAssociations,
  findAi,
  toBracketed,
  type Dictionary,
  type DictionaryOption,
} from '../../gs1/index.ts';
import { correctedDataOf, diagnose, isMarkedGs1, type Diagnosis } from './diagnose.ts';
import { readSymbols, type FoundSymbol, type ReadOptions } from './read-symbols.ts';

/** A symbol as ZXing found it and, for a Data Matrix, as our own decoder explains it. */
interface ExplainedSymbol extends FoundSymbol {
  explained?: Explained;
  problems: Problem[];
}

const GS1_TITLES: Record<string, string> = {
  DataMatrix: 'GS1 DataMatrix',
  QRCode: 'GS1 QR Code',
  Code128: 'GS1-128',
};

const warning = (code: string, message: string): Problem => ({ code, severity: 'warning', message });

function explain(found: FoundSymbol): ExplainedSymbol {
  const problems = found.mirrored
    ? [warning('mirrored', 'The symbol is a mirror image, which not every scanner reads.')]
    : [];
  if (!found.matrix) return { ...found, problems };
  try {
    const explained = explainDataMatrix(found.matrix);
    const { identifier, bytes, text, ecis } = explained;
    if (identifier === ']d8') {
      problems.push(
        warning(
          'dmre-size',
          'This is a DMRE size, so scanners report ]d8 and not ]d2, if they read it at all.',
        ),
      );
    }
    // Without an ECI, ZXing's guess at the character set serves a person better than the standard's ISO 8859-1.
    return { ...found, identifier, bytes, text: ecis.length > 0 ? text : found.text, explained, problems };
  } catch (error) {
    if (!(error instanceof DataMatrixError)) throw error;
    problems.push(
      warning(error.code, `The symbol breaks the standard, so scanners may differ. ${error.message}`),
    );
    return { ...found, problems };
  }
}

const latin1 = ({ bytes }: ExplainedSymbol) => Buffer.from(bytes).toString('latin1');

/** One symbol of a structured append set holds only part of the data: the first speaks for a set that is all there. */
function diagnoseAmong(
  found: ExplainedSymbol,
  all: readonly ExplainedSymbol[],
  dictionary?: Dictionary,
): Diagnosis {
  const set = found.explained?.structuredAppend;
  if (!set) return diagnose(found.identifier, latin1(found), dictionary);
  const members = Array.from({ length: set.total }, (_, index) =>
    all.filter(({ explained }) => {
      const { position, total, fileId } = explained?.structuredAppend ?? {};
      return position === index + 1 && total === set.total && fileId === set.fileId;
    }),
  ).flatMap((copies) => copies.slice(0, 1));
  const isWhole = members.length === set.total;
  if (isWhole && set.position === 1)
    return diagnose(found.identifier, members.map(latin1).join(''), dictionary);
  const rest = isWhole
    ? 'Symbol 1 shows the data of the whole set.'
    : 'Its data cannot be checked without the others.';
  const message = `This is symbol ${set.position} of ${set.total} in a structured append set. ${rest}`;
  return { elements: [], problems: [{ code: 'part-of-set', severity: 'hint', message }] };
}

function describeMatrix(matrix: DataMatrix, explained: Explained): InspectedMatrix {
  const { rows, columns, modules } = matrix;
  const { groups, corrected, unusedErrorCorrection } = explained;
  const capacity = findSize(matrix).dataCodewords;
  return {
    rows,
    columns,
    capacity,
    used: groups.find(({ role }) => role === 'pad')?.start ?? capacity,
    codewords: [...explained.codewords],
    corrected,
    unusedErrorCorrection,
    groups,
    modules: Array.from({ length: rows }, (_, row) =>
      modules.subarray(row * columns, (row + 1) * columns).join(''),
    ),
    moduleCodewords: [...explained.moduleCodewords],
  };
}

function describe(
  found: ExplainedSymbol,
  { elements, problems }: Diagnosis,
  dictionary?: Dictionary,
): InspectedSymbol {
  const { format, title, identifier, text, corners, rotation, inverted, mirrored, matrix, explained } = found;
  const correctedData = correctedDataOf({ elements, problems }, dictionary);
  return {
    symbology: (isMarkedGs1(identifier) && GS1_TITLES[format]) || title,
    identifier,
    text,
    bytes: Buffer.from(found.bytes).toString('hex'),
    aiData: elements.length > 0 && !problems.some(isError) ? toBracketed(elements) : null,
    ...(correctedData && { correctedData }),
    elements: elements.map(({ ai, value }) => ({ ai, name: findAi(ai, dictionary)?.name ?? '', value })),
    problems: [...problems, ...found.problems],
    corners,
    rotation,
    inverted,
    mirrored,
    ...(matrix && explained && { dataMatrix: describeMatrix(matrix, explained) }),
  };
}

/** A required AI may be in any symbol of the label. It is only a warning, since the picture may show part of one. */
function warnOfMissingAis(symbols: readonly InspectedSymbol[], dictionary?: Dictionary): void {
  const byAi = new Map(
    symbols.flatMap(({ elements }) => elements.map((element) => [element.ai, element] as const)),
  );
  const missing = checkAssociations([...byAi.values()], { dictionary }).filter(
    ({ code }) => code === 'missing-partner',
  );
  for (const { elements, problems } of symbols.filter(({ aiData }) => aiData !== null)) {
    const own = missing.filter((problem) => elements.some(({ ai }) => ai === problem.ai));
    problems.push(...own.map(({ code, message, ai }) => ({ ...warning(code, message), ai })));
  }
}

const topOf = ({ corners }: FoundSymbol) => Math.min(...corners.map(({ y }) => y));
const leftOf = ({ corners }: FoundSymbol) => Math.min(...corners.map(({ x }) => x));

/** Every symbol in a picture, from the top down, with its AIs, its codewords and its faults. */
export async function inspectPicture(
  image: Uint8Array | PixelBuffer,
  { dictionary, ...options }: ReadOptions & DictionaryOption = {},
): Promise<InspectedSymbol[]> {
  const found = await readSymbols(image, options);
  const explainedSymbols = found.sort((a, b) => topOf(a) - topOf(b) || leftOf(a) - leftOf(b)).map(explain);
  const symbols = explainedSymbols.map((one) =>
    describe(one, diagnoseAmong(one, explainedSymbols, dictionary), dictionary),
  );
  warnOfMissingAis(symbols, dictionary);
  return symbols;
}
