// Printers that take a whole document at a time: a queue of the system's spooler, and a folder.
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import type { Drawing } from '../../../src-shared/drawing/drawing.ts';
import { makeFolder, writeAtomically } from '../../system/files.ts';
import { homePath } from '../../system/home.ts';
import { sheetOf } from '../media.ts';
import type { Spooler } from '../spoolers/spooler.ts';
import type { Link, LinkOptions, Look } from './link.ts';
import { encoderFor } from './zpl-link.ts';

const LABELS_IN_SPOOL_JOB = 200;
const LABELS_IN_FILE = 1000;

/** One document is printing and the next is ready. The rest wait here, where they can still be paused. */
const MOST_QUEUED = 2;

/** A document counts as sent as soon as it is taken. */
const TAKEN: Look = {
  status: { state: 'unknown' },
  unconfirmed: 0,
  hasRoom: true,
  isWorthWatching: false,
  isWorking: false,
};

const nothingOpen = { finish: () => Promise.resolve(), close: () => Promise.resolve() };

/** Another's document may come between two of ours, so each brings its own graphics. */
async function zplDocument(drawings: readonly Drawing[], options: LinkOptions): Promise<Buffer> {
  const encode = encoderFor({ ...options, isRun: drawings.length > 1 });
  const labels: Buffer[] = [];
  for (const drawing of drawings) labels.push(Buffer.from(await encode(drawing), 'latin1'));
  return Buffer.concat(labels);
}

export async function folderLink(folder: string | undefined, options: LinkOptions): Promise<Link> {
  const path = folder ?? homePath('printed');
  await makeFolder(path);
  // In the order of their writing, and never the name of a resumed job's file or of another station's.
  const freshName = () =>
    `${options.title}-${new Date().toISOString().replace(/\D/g, '')}-${randomBytes(2).toString('hex')}.zpl`;
  return {
    ...nothingOpen,
    batchSize: () => LABELS_IN_FILE,
    look: () => Promise.resolve(TAKEN),
    async prepare(drawings) {
      const zpl = await zplDocument(drawings, options);
      return [{ labels: drawings.length, send: () => writeAtomically(join(path, freshName()), zpl) }];
    },
  };
}

export function queueLink(spooler: Spooler, queue: string, options: LinkOptions): Link {
  const { printer, document, title, copies, signal } = options;
  const sheet = sheetOf(document.label, printer);
  const places = sheet ? sheet.columns * sheet.rows : 1;
  let startAt = sheet ? options.startAt : 1;
  let isFirst = true;

  async function pagesOf(drawings: readonly Drawing[]): Promise<() => Promise<void>> {
    // The spooler's own copies would be of the whole document, and some drivers ignore them.
    const pages = drawings.flatMap((drawing) => Array<Drawing>(copies).fill(drawing));
    const job = { queue, title, pages, assets: document.assets, dpi: printer.dpi, sheet, startAt };
    const submit = await spooler.preparePages(job, signal);
    return () => {
      startAt = 1;
      return submit();
    };
  }

  return {
    ...nothingOpen,

    /** So many that a document ends with a full sheet. */
    batchSize() {
      const least = Math.ceil(LABELS_IN_SPOOL_JOB / copies);
      const sizes = Array.from({ length: places }, (_, more) => least + more);
      return sizes.find((size) => (startAt - 1 + size * copies) % places === 0) ?? least;
    },

    async look() {
      const { status, queued } = await spooler.look(queue, signal);
      const isWorking = status.state !== 'stopped';
      return { ...TAKEN, status, isWorking, hasRoom: isWorking && (isFirst || queued < MOST_QUEUED) };
    },

    async prepare(drawings) {
      isFirst = false;
      const labels = drawings.length;
      if (printer.connection.kind === 'system') return [{ labels, send: await pagesOf(drawings) }];
      const zpl = await zplDocument(drawings, options);
      return [{ labels, send: () => spooler.printRaw(queue, title, zpl, signal) }];
    },
  };
}
