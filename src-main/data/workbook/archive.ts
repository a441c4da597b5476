// An .xlsx or .ods workbook is a ZIP archive of XML parts (ECMA-376 part 2, ODF 1.3 part 2).
import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import crc32 from 'crc-32';
import { SaxesParser } from 'saxes';
import { type Entry, fromRandomAccessReaderPromise, RandomAccessReader } from 'yauzl';
import { LIMITS } from '../../../src-shared/limits.ts';
import { messageOf, Refusal } from '../../../src-shared/refusal.ts';
import { chunksOf, type DataFile, tooLarge } from '../data-file.ts';
import { damaged } from './sheet.ts';

const MOST_PARTS = 10_000;
const DEEPEST = 64;
/** A cell holds at most 32,767 characters. */
const LONGEST_WITHOUT_TAG = 2 ** 20;
/** Sheets pack to about a tenth, and to a hundredth where every row is alike. */
const MOST_PACKED = 300;
const HARMLESS_BYTES = 2 ** 20;

/** Names come without their namespace prefix, which some writers use and others do not. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

export interface Archive {
  has(part: string): boolean;
  /** Visits a part's XML, and pauses after each piece of it. */
  pieces(part: string, visitor: XmlVisitor): AsyncGenerator<void>;
  visit(part: string, visitor: XmlVisitor): Promise<void>;
  /** Whether a part has a word anywhere. This is many times as fast as a visit. */
  mentions(part: string, word: string): Promise<boolean>;
}

/** yauzl's own readers close the descriptor, which is not theirs here. */
class ScratchReader extends RandomAccessReader {
  readonly #file: DataFile;

  constructor(file: DataFile) {
    super();
    this.#file = file;
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(chunksOf(this.#file, start, end), { objectMode: false });
  }
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Feeds XML to a visitor, and refuses what would have the parser hoard memory. */
function xmlReader(visitor: XmlVisitor): (text: string | null) => void {
  const parser = new SaxesParser<{ xmlns: false; position: false }>({ xmlns: false, position: false });
  let [depth, sinceTag] = [0, 0];
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > DEEPEST) throw new Error('its XML is nested too deeply');
    sinceTag = 0;
    visitor.open?.(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    visitor.close?.(localName(name));
  });
  for (const event of ['text', 'cdata'] as const) parser.on(event, (text) => visitor.text?.(text));
  return (text) => {
    sinceTag += text?.length ?? 0;
    if (sinceTag > LONGEST_WITHOUT_TAG) throw new Error('it has more than 1 MB in one cell');
    parser.write(text);
  };
}

/** The sizes are the archive's own claims. yauzl stops any part that turns out larger. */
function refuseBomb(name: string, entries: readonly Entry[]): void {
  if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > LIMITS.dataBytes)
    throw tooLarge(name);
  const isBomb = ({ uncompressedSize, compressedSize, fileName }: Entry): boolean =>
    /\.(xml|rels)$/i.test(fileName) && uncompressedSize > HARMLESS_BYTES + compressedSize * MOST_PACKED;
  if (entries.some(isBomb))
    throw damaged(name, `it unpacks to more than ${MOST_PACKED} times its size, as a zip bomb does`);
}

export async function openArchive(file: DataFile, signal?: AbortSignal): Promise<Archive> {
  const explained = (error: unknown): unknown =>
    error instanceof Refusal || signal?.aborted ? error : damaged(file.name, messageOf(error));
  const entries = new Map<string, Entry>();
  const zip = await fromRandomAccessReaderPromise(new ScratchReader(file), file.size, {
    autoClose: false,
  }).catch(() => {
    throw damaged(file.name, 'its end is missing or unreadable');
  });
  try {
    if (zip.entryCount > MOST_PARTS) throw new Error('it has more than 10,000 parts');
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
  } catch (error) {
    throw explained(error);
  }
  refuseBomb(file.name, [...entries.values()]);

  async function* textOf(part: string): AsyncGenerator<string> {
    try {
      const entry = entries.get(part.toLowerCase());
      if (!entry) throw new Error(`it lacks ${part}`);
      const decoder = new TextDecoder('utf-8', { fatal: true });
      const chunks: AsyncIterable<Buffer> = await zip.openReadStreamPromise(entry);
      let checksum = 0;
      for await (const chunk of chunks) {
        signal?.throwIfAborted();
        checksum = crc32.buf(chunk, checksum);
        yield decoder.decode(chunk, { stream: true });
      }
      if (checksum >>> 0 !== entry.crc32) throw new Error(`the checksum of ${part} is wrong`);
    } catch (error) {
      throw explained(error);
    }
  }

  async function* pieces(part: string, visitor: XmlVisitor): AsyncGenerator<void> {
    try {
      const read = xmlReader(visitor);
      for await (const text of textOf(part)) {
        read(text);
        yield;
      }
      read(null);
    } catch (error) {
      throw explained(error);
    }
  }

  return {
    has: (part) => entries.has(part.toLowerCase()),
    pieces,
    async mentions(part, word) {
      let seen = '';
      for await (const text of textOf(part)) {
        seen = seen.slice(-word.length) + text;
        if (seen.includes(word)) return true;
      }
      return false;
    },
    async visit(part, visitor) {
      const reading = pieces(part, visitor);
      while (!(await reading.next()).done) await nextTurn();
    },
  };
}
