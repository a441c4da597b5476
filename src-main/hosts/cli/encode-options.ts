import { InvalidArgumentError, Option } from 'commander';
import type { DataMatrixSettings } from '../../../src-shared/label/datamatrix-options.ts';
import type { BarcodeObject } from '../../../src-shared/label/objects.ts';
import { SYMBOLOGIES, SYMBOLOGY_NAMES, type Symbology } from '../../../src-shared/label/symbologies.ts';
import type { InputOf } from '../../operations/index.ts';
import { density, matrixSize, numberBetween, wholeNumberBetween } from './arguments.ts';

type PixelOptions = InputOf<'symbol.writePixels'>['pixels'];

export interface EncodeFlags
  extends
    Omit<DataMatrixSettings, 'macro' | 'structuredAppend'>,
    Omit<PixelOptions, 'format'>,
    Pick<BarcodeObject, 'linkStem' | 'errorCorrection' | 'bearer' | 'segments'> {
  output?: string;
  symbology: Symbology;
  x?: number;
  dpi?: number;
  hri?: BarcodeObject['hri']['position'] | false;
  dictionary?: string;
  height?: number;
  partial?: true;
  dryRun?: true;
  json?: true;
  escapes?: true;
  macro?: '05' | '06' | 'none';
  append?: { position: number; total: number };
  split?: number | true;
  fileId?: number;
  pixels?: PixelOptions['format'];
}

function parsePlace(text: string): EncodeFlags['append'] {
  const [, position, total] = /^(\d\d?)\/(\d\d?)$/.exec(text) ?? [];
  if (position === undefined) throw new InvalidArgumentError('Give the position and the total, such as 2/6.');
  return { position: Number(position), total: Number(total) };
}

function parseColour(text: string): string {
  if (/^#?[\da-f]{6}([\da-f]{2})?$/i.test(text)) return text.replace(/^#?/, '#');
  throw new InvalidArgumentError('Give a colour as RRGGBB or RRGGBBAA.');
}

const choice = (flags: string, help: string, choices: string[]) => new Option(flags, help).choices(choices);
const value = (flags: string, help: string, parse: (text: string) => unknown) =>
  new Option(flags, help).argParser(parse);

/** Options that only make sense together with others. */
interface OptionGroup {
  heading?: string;
  options: Option[];
  /** What they need, as the user would type it, and whether it is there. */
  needs?: [words: string, isMet: (flags: EncodeFlags) => boolean];
}

const familyOf = ({ symbology }: EncodeFlags) => SYMBOLOGIES[symbology].family;
const OTHERS = 'Other symbologies:';

export const OPTION_GROUPS: OptionGroup[] = [
  {
    options: [
      new Option('-o, --output <file>', 'the file to write; its extension names the format'),
      choice('--symbology <name>', 'the kind of barcode', SYMBOLOGY_NAMES).default('gs1-datamatrix'),
      value(
        '--x <mm>',
        'the X-dimension (default: 0.5, or 0.33 for EAN/UPC and DataBar)',
        numberBetween(0.01, 25),
      ),
      value('--dpi <n>', "snap to a printer's dots; without it the X-dimension is exact", density),
      choice('--hri <place>', 'the readable text (default: below for GS1 data, else none)', [
        'none',
        'below',
        'above',
        'right',
      ]),
      new Option('--no-hri', 'the same as --hri none'),
      new Option('--dictionary <file>', "a GS1 Syntax Dictionary to use in place of the station's"),
      new Option(
        '--partial',
        'the data is one of several symbols on a label, so AIs may lack their partners',
      ),
    ],
  },
  {
    heading: 'Data Matrix:',
    needs: ['a Data Matrix symbology', (flags) => familyOf(flags) === 'datamatrix'],
    options: [
      choice('--shape <shape>', 'default: square', ['square', 'rectangle', 'any']),
      value('--size <RxC>', 'a fixed size, rows by columns', matrixSize).conflicts([
        'shape',
        'minSize',
        'maxSize',
      ]),
      value('--min-size <RxC>', 'at least so many rows and columns', matrixSize),
      value('--max-size <RxC>', 'at most so many rows and columns', matrixSize),
      new Option('--dmre', 'allow the 18 extended rectangles'),
      choice('--scheme <name>', 'default: minimal', [
        'minimal',
        'lookahead',
        'ascii',
        'c40',
        'text',
        'x12',
        'edifact',
        'base256',
      ]),
      choice('--separator <kind>', 'between GS1 elements (default: fnc1)', ['fnc1', 'gs']),
      choice('--order144 <order>', 'of the check codewords in 144x144 (default: common)', ['common', 'iso']),
      new Option('--dry-run', 'print the size and the spare capacity, and write nothing'),
      new Option('--json', 'a dry run, printed as JSON').implies({ dryRun: true }).conflicts('output'),
    ],
  },
  {
    heading: 'Plain Data Matrix (--symbology datamatrix):',
    needs: ['--symbology datamatrix', ({ symbology }) => symbology === 'datamatrix'],
    options: [
      new Option('--escapes', 'read \\xHH, \\n, \\r, \\t and \\\\ in the data'),
      value(
        '--eci <n>',
        'the character set (default: ISO 8859-1, or UTF-8 where needed)',
        wholeNumberBetween(0, 999_999),
      ),
      choice('--macro <number>', 'put the data in an ISO/IEC 15434 envelope; none spells one out', [
        '05',
        '06',
        'none',
      ]),
      value('--append <position/total>', 'one symbol of a structured append set', parsePlace),
      value(
        '--split [total]',
        'share the data among a set (default: as few as will do)',
        wholeNumberBetween(2, 16),
      ).conflicts('append'),
      new Option('--reader-programming', 'a symbol that configures a scanner'),
      new Option('--extension', "the data starts with iText's prefix, such as s020600075fe000005."),
      new Option('--raw', 'the data is codewords, such as "232 131 139"'),
    ],
  },
  {
    heading: 'Plain Data Matrix (--symbology datamatrix):',
    needs: ['--append or --split', ({ append, split }) => Boolean(append ?? split)],
    options: [value('--file-id <n>', 'what the symbols of a set share', wholeNumberBetween(0, 64_515))],
  },
  {
    heading: 'Raw pixels:',
    needs: ['a Data Matrix or QR symbology', (flags) => ['datamatrix', 'qr'].includes(familyOf(flags))],
    options: [
      choice('--pixels <format>', 'write a bare pixel buffer, and print its width and height', [
        'bits',
        'grey',
        'rgb',
        'rgba',
      ]).conflicts(['dryRun', 'x', 'dpi', 'hri']),
    ],
  },
  {
    heading: 'Raw pixels:',
    needs: ['--pixels', ({ pixels }) => pixels !== undefined],
    options: [
      value('--module-size <pixels>', 'default: 5', wholeNumberBetween(1, 1000)),
      value(
        '--margin <pixels>',
        'default: two modules, or four around a QR Code',
        wholeNumberBetween(0, 10_000),
      ),
      value('--row-padding <bytes>', 'unused bytes after each row', wholeNumberBetween(0, 4096)),
      new Option('--flip', 'the bottom row first'),
      value('--foreground <RRGGBB>', 'default: black', parseColour),
      value('--background <RRGGBB>', 'default: white', parseColour),
    ],
  },
  {
    heading: OTHERS,
    needs: ['a symbology whose height is free', ({ symbology }) => SYMBOLOGIES[symbology].freeHeight],
    options: [
      value(
        '--height <mm>',
        "the bars' height (default: the symbology's usual one)",
        numberBetween(0.5, 1000),
      ),
    ],
  },
  {
    heading: OTHERS,
    needs: ['a Digital Link symbology', ({ symbology }) => symbology.startsWith('digital-link')],
    options: [
      new Option('--link-stem <url>', 'what a Digital Link starts with (default: https://id.gs1.org)'),
    ],
  },
  {
    heading: OTHERS,
    needs: ['a QR symbology', (flags) => familyOf(flags) === 'qr'],
    options: [choice('--error-correction <level>', 'of a QR Code (default: M)', ['L', 'M', 'Q', 'H'])],
  },
  {
    heading: OTHERS,
    needs: ['--symbology itf-14', (flags) => familyOf(flags) === 'itf'],
    options: [choice('--bearer <kind>', 'of an ITF-14 (default: bars)', ['bars', 'frame'])],
  },
  {
    heading: OTHERS,
    needs: [
      '--symbology databar-expanded-stacked',
      ({ symbology }) => symbology === 'databar-expanded-stacked',
    ],
    options: [
      value('--segments <n>', 'in a row of DataBar Expanded Stacked (default: 4)', wholeNumberBetween(2, 20)),
    ],
  },
];
