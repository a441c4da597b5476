import {
  factsOf,
  joinGroups,
  LARGEST_PICTURE_BYTES,
  NO_SYMBOL_ADVICE,
  ROLE_TITLES,
  type InspectedMatrix,
  type InspectedSymbol,
} from '../../../src-shared/inspection.ts';
import { isError } from '../../../src-shared/problem.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { spellOut } from '../../../src-shared/spell-out.ts';
import type { Dimensions } from '../../datamatrix/index.ts';
import { loadDictionary } from '../../documents/dictionary.ts';
import { inspectPicture, type ReadOptions } from '../../symbols/reading/index.ts';
import { readLimited } from '../../system/files.ts';
import { EXIT, printable, printJson, problemLine, tell } from './report.ts';

export interface ReadFlags extends Pick<ReadOptions, 'region' | 'scale'> {
  json?: true;
  codewords?: true;
  size?: Dimensions;
}

function codewordLines({ groups, codewords, corrected }: InspectedMatrix): string[] {
  return joinGroups(groups).map(({ start, length, role, data, note }) => {
    const values = codewords
      .slice(start, start + length)
      .map((value, index) => (corrected.includes(start + index) ? `${value}!` : value));
    const meaning = [data && `"${spellOut(data)}"`, note].filter(Boolean).join(', ');
    return `${String(start + 1).padStart(4)}  ${ROLE_TITLES[role].padEnd(8)}  ${values.join(' ')}${meaning && `  = ${meaning}`}`;
  });
}

function describe(path: string, symbol: InspectedSymbol, flags: ReadFlags): string {
  const { symbology, identifier, text, aiData, elements, problems, corners, dataMatrix } = symbol;
  const nameWidth = Math.max(...elements.map(({ ai, name }) => ai.length + name.length + 3));
  const lines = [
    aiData ?? spellOut(text),
    ...elements.map(({ ai, name, value }) => `  ${`(${ai}) ${name}`.padEnd(nameWidth)}  ${spellOut(value)}`),
    ...problems.map(problemLine),
    symbol.correctedData && `corrected data: ${symbol.correctedData}`,
    factsOf(symbol).join(', '),
    `corners ${corners.map(({ x, y }) => `${x},${y}`).join(' ')}`,
    ...(flags.codewords && dataMatrix ? codewordLines(dataMatrix) : []),
  ];
  return [`${path}: ${symbology} ${identifier}`, ...lines.filter(Boolean)].join('\n  ');
}

async function inspectFile(path: string, { region, scale, size }: ReadFlags): Promise<InspectedSymbol[]> {
  const picture = await readLimited(path, LARGEST_PICTURE_BYTES, 'a picture');
  const options = { region, scale, expectedSize: size, dictionary: await loadDictionary() };
  try {
    const symbols = await inspectPicture(picture, options);
    if (symbols.length === 0) throw new Refusal('refused', `No barcode was found. ${NO_SYMBOL_ADVICE}`);
    return symbols;
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.kind, `${path}: ${error.message}`) : error;
  }
}

/** Goes on past a bad picture, and gives the gravest exit status. */
export async function runRead(paths: readonly string[], flags: ReadFlags): Promise<number> {
  let status = 0;
  for (const file of paths) {
    try {
      const symbols = await inspectFile(file, flags);
      if (flags.json) printJson({ file, symbols });
      else for (const symbol of symbols) console.log(printable(describe(file, symbol, flags)));
      if (symbols.some(({ problems }) => problems.some(isError))) status = Math.max(status, EXIT.refused);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (flags.json) printJson({ file, symbols: [], error: error.message });
      tell(error.message);
      status = Math.max(status, EXIT[error.kind]);
    }
  }
  return status;
}
