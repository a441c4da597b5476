// The Windows spooler. It has no call that prints a PDF, so its drivers get each page as the dots that the PDF would give.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, win32 } from 'node:path';
import type { Condition } from '../../../src-shared/printing/status.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { MM_PER_INCH, mmToDots } from '../../../src-shared/units.ts';
import { type Bitmap, blankBitmap, stamp } from '../../output/dots/bitmap.ts';
import { dotPainter } from '../../output/dots/painter.ts';
import { positionOnSheet } from '../../output/sheet.ts';
import { fileFailure } from '../../system/files.ts';
import { type PageJob, type ProgramOptions, runProgram, type Spooler } from './spooler.ts';
import { WINDOWS_PROGRAM } from './windows-program.ts';

async function* bitmapPages({ pages, assets, dpi, sheet, startAt }: PageJob): AsyncGenerator<Bitmap> {
  const paint = dotPainter(assets, dpi);
  let paper: Bitmap | undefined;
  let position = startAt - 1;
  for (const drawing of pages) {
    const dots = await paint(drawing);
    if (!sheet) {
      yield dots;
      continue;
    }
    paper ??= blankBitmap(mmToDots(sheet.width, dpi), mmToDots(sheet.height, dpi));
    const { x, y } = positionOnSheet(sheet, position++, drawing);
    stamp(paper, dots, mmToDots(x, dpi), mmToDots(y, dpi), true);
    if (position < sheet.columns * sheet.rows) continue;
    yield paper;
    [paper, position] = [undefined, 0];
  }
  if (paper) yield paper;
}

const FILE_HEADER = 14;
const INFO_HEADER = 40;
const WHITE_THEN_BLACK = [0xffffff, 0];

/** A BMP file of one bit a pixel. Its rows run from the bottom up, and fill whole words as ours do. */
function bmpOf({ width, height, stride, words }: Bitmap): Buffer {
  const start = FILE_HEADER + INFO_HEADER + 4 * WHITE_THEN_BLACK.length;
  const file = Buffer.alloc(start + words.byteLength);
  file.write('BM');
  const onePlaneOneBit = 0x0001_0001;
  const info = [INFO_HEADER, width, height, onePlaneOneBit, 0, words.byteLength, 0, 0, 2, 0];
  [file.length, 0, start, ...info, ...WHITE_THEN_BLACK].forEach((value, index) =>
    file.writeUInt32LE(value, 2 + 4 * index),
  );
  words.forEach((word, at) => {
    const row = height - 1 - Math.floor(at / stride);
    file.writeInt32BE(word, start + 4 * (row * stride + (at % stride)));
  });
  return file;
}

const COMMAND =
  'Add-Type -TypeDefinition $env:QUIETZONE_SPOOL_PROGRAM -ReferencedAssemblies System.Drawing -ErrorAction Stop; exit [QuietzoneSpooler]::Run()';

/** PRINTER_STATUS_ flags: paper out; no toner; door open; error, jam, paper problem or offline; paused. */
const FLAGS: [number, Condition][] = [
  [0x10, 'paper-out'],
  [0x4_0000, 'ribbon-out'],
  [0x40_0000, 'head-open'],
  [0x2 | 0x8 | 0x40 | 0x80, 'fault'],
  [0x1, 'paused'],
];

/** By its full path, so that no program of that name in the working folder is run. */
function inPowerShell(options: ProgramOptions): Promise<string> {
  const folder = win32.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'WindowsPowerShell', 'v1.0');
  const env = { ...options.env, QUIETZONE_SPOOL_PROGRAM: WINDOWS_PROGRAM };
  const args = ['-NoProfile', '-NonInteractive', '-Command', COMMAND];
  return runProgram(win32.join(folder, 'powershell.exe'), args, { ...options, env });
}

/** Gives `work` a folder with these files, named 0, 1 and so on. */
async function withFiles(
  files: readonly Uint8Array[],
  work: (folder: string) => Promise<unknown>,
): Promise<void> {
  let folder: string | undefined;
  try {
    folder = await mkdtemp(join(tmpdir(), 'quietzone-spool-'));
    for (const [index, bytes] of files.entries()) await writeFile(join(folder, String(index)), bytes);
    await work(folder);
  } catch (error) {
    throw fileFailure('write', folder ?? tmpdir(), error);
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true }).catch(() => undefined);
  }
}

/** `run` runs the program of windows-program.ts. */
export function windowsSpooler(run = inPowerShell): Spooler {
  function ask(
    action: string,
    given: Record<string, string | number>,
    signal?: AbortSignal,
  ): Promise<string> {
    const entries = Object.entries({ ...given, action });
    const env = Object.fromEntries(
      entries.map(([name, value]) => [`QUIETZONE_SPOOL_${name.toUpperCase()}`, String(value)]),
    );
    return run({ failure: `Cannot use ${given.queue ?? 'the printers of Windows'}`, env, signal });
  }
  const densityOf = async (queue: string) => Number(await ask('density', { queue })) || undefined;

  return {
    queues: async () => (await ask('list', {})).split('\n').filter(Boolean),
    densityOf,

    async poll(queue, signal) {
      const [flags = 0, queued = 0] = (await ask('poll', { queue }, signal)).split(' ').map(Number);
      const conditions = FLAGS.filter(([flag]) => flags & flag).map(([, condition]) => condition);
      return {
        status: conditions.length > 0 ? { state: 'stopped', conditions } : { state: 'unknown' },
        queued,
      };
    },

    printRaw: (queue, title, bytes, signal) =>
      withFiles([bytes], (folder) => ask('raw', { queue, title, folder }, signal)),

    async preparePages(job, signal) {
      const { queue, title, dpi } = job;
      const driverDpi = await densityOf(queue);
      if (driverDpi !== dpi) {
        throw new Refusal(
          'refused',
          `The driver of ${queue} is set to ${driverDpi ?? 'an unknown'} dpi, so a label drawn for ${dpi} dpi would come out at the wrong size. Correct the printer’s density.`,
        );
      }
      const files: Buffer[] = [];
      for await (const page of bitmapPages(job)) files.push(bmpOf(page));
      const { width = 0, height = 0 } = job.sheet ?? job.pages[0] ?? {};
      const hundredths = (mm: number) => Math.round((mm * 100) / MM_PER_INCH);
      const given = {
        queue,
        title,
        pages: files.length,
        width: hundredths(width),
        height: hundredths(height),
      };
      return () => withFiles(files, (folder) => ask('pages', { ...given, folder }, signal));
    },
  };
}
