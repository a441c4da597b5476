import type { Command } from 'commander';
import type { DataMatrixSettings } from '../../../src-shared/label/datamatrix-options.ts';
import { SYMBOLOGIES, type SymbologyFacts } from '../../../src-shared/label/symbologies.ts';
import { headNotice } from '../../../src-shared/printing/density.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import type { InputOf } from '../../operations/index.ts';
import { type EncodeFlags, OPTION_GROUPS } from './encode-options.ts';
import { perform } from './perform.ts';
import { printJson, problemLine, tell } from './terminal.ts';

/** In mm. EAN/UPC and DataBar are sized for a till, and the other bars for a conveyor. */
const USUAL_SIZES: Record<SymbologyFacts['family'], { x: number; height?: number }> = {
  datamatrix: { x: 0.5 },
  qr: { x: 0.5 },
  'ean-upc': { x: 0.33, height: 22.85 },
  databar: { x: 0.33, height: 15.19 },
  'code-128': { x: 0.5, height: 31.75 },
  itf: { x: 0.5, height: 31.75 },
};

const MACROS = { '05': 5, '06': 6, none: false } as const;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\\': '\\' };

function unescaped(data: string): string {
  return data.replace(
    /\\(?:x([\da-fA-F]{2})|(.?))/gs,
    (escape, hex: string | undefined, letter: string, at: number) => {
      const character = hex === undefined ? ESCAPES[letter] : String.fromCharCode(parseInt(hex, 16));
      if (character !== undefined) return character;
      throw new Refusal('refused', `"${escape}" at position ${at + 1} is not \\xHH, \\n, \\r, \\t or \\\\.`);
    },
  );
}

function settingsOf(flags: EncodeFlags): DataMatrixSettings {
  const { shape, size, minSize, maxSize, dmre, scheme, separator, order144 } = flags;
  const { eci, macro, append, fileId, readerProgramming, extension, raw } = flags;
  return {
    ...{
      shape,
      size,
      minSize,
      maxSize,
      dmre,
      scheme,
      separator,
      order144,
      eci,
      readerProgramming,
      extension,
      raw,
    },
    macro: macro && MACROS[macro],
    structuredAppend: append && { ...append, fileId },
  };
}

function symbolOf(data: string, flags: EncodeFlags): InputOf<'symbol.measure'> {
  const { symbology, linkStem, errorCorrection, bearer, segments, dpi, partial, dictionary, split, fileId } =
    flags;
  const { family, gs1 } = SYMBOLOGIES[symbology];
  const position = flags.hri ?? (gs1 && 'below');
  const barcode: InputOf<'symbol.measure'>['barcode'] = {
    ...{ symbology, linkStem, errorCorrection, bearer, segments },
    data: flags.escapes ? unescaped(data) : data,
    xDimension: flags.x ?? USUAL_SIZES[family].x,
    barHeight: flags.height ?? USUAL_SIZES[family].height,
    hri: { position: position || 'none' },
    dataMatrix: settingsOf(flags),
  };
  const total = split === true ? undefined : split;
  return { barcode, dpi, partial, dictionary, split: split ? { total, fileId } : undefined };
}

async function printDryRun(data: string, flags: EncodeFlags): Promise<void> {
  for (const { size, measurement } of await perform('symbol.measure', symbolOf(data, flags))) {
    const { used, capacity, spare } = measurement;
    if (flags.json) printJson(measurement);
    else console.log(`${size}: ${used} of ${capacity} data codewords, ${spare} spare`);
  }
}

/** An option that would do nothing is refused, since its user expects it to do something. */
function checkNeeds(flags: EncodeFlags): void {
  for (const { options, needs } of OPTION_GROUPS) {
    const given = options.find((option) => option.attributeName() in flags);
    if (given && needs && !needs[1](flags)) throw new Refusal('usage', `${given.long} needs ${needs[0]}.`);
  }
}

async function encode(data: string, flags: EncodeFlags): Promise<void> {
  checkNeeds(flags);
  const { output: path, pixels: format } = flags;
  if (flags.dryRun) return printDryRun(data, flags);
  if (path === undefined)
    throw new Refusal('usage', 'Name the file to write with -o, such as -o symbol.pdf.');
  const asked = { ...symbolOf(data, flags), path };
  if (format) {
    const { sizes, problems } = await perform('symbol.writePixels', {
      ...asked,
      pixels: { ...flags, format },
    });
    for (const problem of problems) tell(problemLine(problem));
    for (const { width, height } of sizes) console.log(`${width} ${height}`);
    return;
  }
  const { files, problems, headDpi } = await perform('symbol.write', asked);
  if (headDpi) tell(headNotice(headDpi));
  for (const problem of problems) tell(problemLine(problem));
  if (files.length > 1) tell(`Wrote ${files.join(', ')}.`);
}

export function addEncode(program: Command): void {
  const command = program
    .command('encode')
    .description('write one barcode to a file, with its quiet zone, and prove that it reads')
    .argument('<data>', "GS1 data, such as '(01)09521234543213(10)A1', or text for a plain Data Matrix")
    .action(encode);
  for (const { heading = 'Options:', options } of OPTION_GROUPS) {
    for (const option of options) command.addOption(option.helpGroup(heading));
  }
}
