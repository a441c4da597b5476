// The link for each kind of connection. A spooler's queue and a folder take a whole document at a time.
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import type { Drawing } from '../../../src-shared/drawing/drawing.ts';
import { languageOf } from '../../../src-shared/printing/languages.ts';
import { makeFolder, writeAtomically } from '../../system/files.ts';
import { homePath } from '../../system/home.ts';
import { sheetOf } from '../media.ts';
import { cups } from '../spoolers/cups.ts';
import type { Spooler } from '../spoolers/spooler.ts';
import { windowsSpooler } from '../spoolers/windows.ts';
import type { Link, LinkOptions, StatusPoll } from './link.ts';
import { openTcp } from './tcp.ts';
import { openUsb } from './usb.ts';
import { encoderFor, streamLink } from './stream-link.ts';

export const systemSpooler = (): Spooler => (process.platform === 'win32' ? windowsSpooler() : cups);

const LABELS_IN_SPOOL_JOB = 200;
const LABELS_IN_FILE = 1000;

/** One document is printing and the next is ready. The rest wait here, where they can still be paused. */
const MOST_QUEUED = 2;

/** A document counts as sent as soon as it is taken. */
const TAKEN: StatusPoll = {
  status: { state: 'unknown' },
  unconfirmed: 0,
  hasRoom: true,
  shouldPoll: false,
  hasProgressed: false,
};

const nothingOpen = { finish: () => Promise.resolve(), close: () => Promise.resolve() };

/** Another's document may come between two of ours, so each brings its own graphics. */
async function rawDocument(drawings: readonly Drawing[], options: LinkOptions): Promise<Buffer> {
  const encode = encoderFor({ ...options, isRun: drawings.length > 1 });
  const labels: Buffer[] = [];
  for (const drawing of drawings) labels.push(Buffer.from(await encode(drawing), 'latin1'));
  return Buffer.concat(labels);
}

async function folderLink(folder: string | undefined, options: LinkOptions): Promise<Link> {
  const path = folder ?? homePath('printed');
  await makeFolder(path);
  // In the order of their writing, and never the name of a resumed job's file or of another station's.
  const freshName = () =>
    `${options.title}-${new Date().toISOString().replace(/\D/g, '')}-${randomBytes(2).toString('hex')}.${languageOf(options.printer)}`;
  return {
    ...nothingOpen,
    labelsToPrepare: () => LABELS_IN_FILE,
    poll: () => Promise.resolve(TAKEN),
    async prepare(drawings) {
      const bytes = await rawDocument(drawings, options);
      return [{ labels: drawings.length, send: () => writeAtomically(join(path, freshName()), bytes) }];
    },
  };
}

function queueLink(spooler: Spooler, queue: string, options: LinkOptions): Link {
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
    labelsToPrepare() {
      const least = Math.ceil(LABELS_IN_SPOOL_JOB / copies);
      const sizes = Array.from({ length: places }, (_, more) => least + more);
      return sizes.find((size) => (startAt - 1 + size * copies) % places === 0) ?? least;
    },

    async poll() {
      const { status, queued } = await spooler.poll(queue, signal);
      const isActive = status.state !== 'stopped';
      return {
        ...TAKEN,
        status,
        hasProgressed: isActive,
        hasRoom: isActive && (isFirst || queued < MOST_QUEUED),
      };
    },

    async prepare(drawings) {
      isFirst = false;
      const labels = drawings.length;
      if (printer.connection.kind === 'system') return [{ labels, send: await pagesOf(drawings) }];
      const bytes = await rawDocument(drawings, options);
      return [{ labels, send: () => spooler.printRaw(queue, title, bytes, signal) }];
    },
  };
}

export async function openLink(options: LinkOptions): Promise<Link> {
  const { name, connection } = options.printer;
  switch (connection.kind) {
    case 'tcp':
      return streamLink(await openTcp(name, connection, options.signal), options);
    case 'usb':
      return streamLink(await openUsb(name, connection, options.signal), options);
    case 'raw':
    case 'system':
      return queueLink(systemSpooler(), connection.queue, options);
    case 'file':
      return folderLink(connection.folder, options);
  }
}
