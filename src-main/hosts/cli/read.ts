import { type Command, InvalidArgumentError } from 'commander';
import {
  factsOf,
  type InspectedMatrix,
  type InspectedSymbol,
  joinGroups,
  NO_SYMBOL_ADVICE,
  ROLE_TITLES,
} from '../../../src-shared/inspection.ts';
import { isError } from '../../../src-shared/problem.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { spellOut } from '../../../src-shared/spell-out.ts';
import type { InputOf } from '../../operations/index.ts';
import { matrixSize, wholeNumberBetween } from './arguments.ts';
import { perform } from './perform.ts';
import { EXIT, printable, printJson, problemLine, tell } from './terminal.ts';

type ReadOptions = NonNullable<InputOf<'picture.inspect'>['options']>;

interface ReadFlags extends Pick<ReadOptions, 'region' | 'scale'> {
  json?: true;
  codewords?: true;
  size?: ReadOptions['expectedSize'];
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
  const options = { region, scale, expectedSize: size };
  const symbols = await perform('picture.inspect', { picture: path, options });
  if (symbols.length > 0) return symbols;
  throw new Refusal('refused', `${path}: No barcode was found. ${NO_SYMBOL_ADVICE}`);
}

/** Goes on past a bad picture, and ends with the gravest exit status. */
async function read(paths: readonly string[], flags: ReadFlags): Promise<void> {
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
  process.exitCode = status;
}

function parseRegion(text: string): ReadOptions['region'] {
  if (!/^\d+(,\d+){3}$/.test(text))
    throw new InvalidArgumentError('Give X,Y,WIDTH,HEIGHT in pixels, such as 0,0,400,300.');
  const [x = 0, y = 0, width = 0, height = 0] = text.split(',').map(Number);
  return { x, y, width, height };
}

export function addRead(program: Command): void {
  program
    .command('read')
    .description('find the barcodes in pictures, and show their data and their faults')
    .argument('<image...>', 'PNG, JPEG, GIF, BMP or WebP files')
    .option('--json', 'print a line of JSON for each picture')
    .option('--codewords', "list each Data Matrix's codewords")
    .option('--region <X,Y,W,H>', 'look only here, in pixels from the top left', parseRegion)
    .option('--scale <n>', 'shrink the picture so many times first', wholeNumberBetween(1, 32))
    .option('--size <RxC>', 'keep only Data Matrix symbols of this size', matrixSize)
    .action(read);
}
