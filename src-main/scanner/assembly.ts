// A scan that arrives in pieces, whatever carries it.
import { isUtf8 } from 'node:buffer';
import { grouped } from '../../src-shared/counted.ts';
import { LIMITS } from '../../src-shared/limits.ts';

/** Where a parser delivers. */
export interface ScanSink {
  scan(text: string, bytes: Uint8Array): void;
  /** A scan was thrown away, and why. */
  loss(message: string): void;
}

/** Turns a device's reports or bytes into scans. */
export interface ScanParser {
  push(bytes: Uint8Array): void;
  /** Throws away an unfinished scan, and says whether there was one. */
  abandon(): boolean;
}

/** Enough of what carried a scan for support to go on. */
const MOST_RAW_BYTES = 16_384;

/** Silence is counted in ticks, not by the clock: a busy process uses up only one, and then reads what is waiting. */
const TICK_MS = 25;

/** UTF-8 where it is that, and otherwise Latin-1, in which any bytes are text. */
export const decodeScan = (bytes: Uint8Array): string =>
  Buffer.from(bytes).toString(isUtf8(bytes) ? 'utf8' : 'latin1');

interface Assembly {
  readonly started: boolean;
  addRaw(bytes: Uint8Array): void;
  add(data: Iterable<number>): void;
  /** Gives the scan, or undefined where it is empty or too long, and starts afresh. */
  take(): { data: Uint8Array; raw: Uint8Array } | undefined;
  abandon(): boolean;
}

/** Collects one scan, never past the limit. `onSilence` runs when nothing has been added for `silenceMs`. */
export function assembly(sink: ScanSink, silenceMs: number, onSilence: () => void): Assembly {
  let data: number[] = [];
  let raw: number[] = [];
  let timer: NodeJS.Timeout | undefined;
  let silentTicks = 0;

  function abandon(): boolean {
    const started = timer !== undefined;
    clearInterval(timer);
    [data, raw, timer] = [[], [], undefined];
    return started;
  }

  return {
    get started() {
      return timer !== undefined;
    },
    addRaw(bytes) {
      raw.push(...bytes.subarray(0, MOST_RAW_BYTES - raw.length));
    },
    add(bytes) {
      for (const byte of bytes) if (data.length <= LIMITS.gs1Characters) data.push(byte);
      silentTicks = 0;
      timer ??= setInterval(() => ++silentTicks * TICK_MS > silenceMs && onSilence(), TICK_MS);
    },
    take() {
      const scan = { data: Uint8Array.from(data), raw: Uint8Array.from(raw) };
      abandon();
      if (scan.data.length <= LIMITS.gs1Characters) return scan.data.length > 0 ? scan : undefined;
      sink.loss(`A scan was longer than the limit of ${grouped(LIMITS.gs1Characters)} characters.`);
      return undefined;
    },
    abandon,
  };
}

/** How long a scan without a line end is waited for. */
const SILENCE_MS = 300;

/** For keys and serial data, which have no framing: a scan ends with an ending character, or with silence. */
export function unframedScans(sink: ScanSink, isEnding: (character: string) => boolean) {
  const scan = assembly(sink, SILENCE_MS, finish);
  function finish(): void {
    const whole = scan.take();
    if (whole) sink.scan(decodeScan(whole.data), whole.raw);
  }
  return {
    addRaw: scan.addRaw,
    add: (byte: number) => (isEnding(String.fromCharCode(byte)) ? finish() : scan.add([byte])),
    abandon: scan.abandon,
  };
}

export function serialParser(sink: ScanSink): ScanParser {
  const scans = unframedScans(sink, (character) => '\r\n\x03'.includes(character));
  return {
    push(bytes) {
      for (const byte of bytes) {
        scans.addRaw(Uint8Array.of(byte));
        scans.add(byte);
      }
    },
    abandon: scans.abandon,
  };
}

const CR = 0x0d;
const LF = 0x0a;

/** A character has up to four bytes, so a line cut here is still past the limit, and is refused for that. */
const KEPT_BYTES = 4 * (LIMITS.gs1Characters + 1);

/** Byte order marks, as Windows PowerShell and Notepad write them. */
const UTF_16: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be' };

async function* asUtf8(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let decoder: InstanceType<typeof TextDecoder> | null | undefined;
  for await (const chunk of chunks) {
    const encoding = UTF_16[chunk.toString('hex', 0, 2)];
    if (decoder === undefined) decoder = encoding ? new TextDecoder(encoding) : null;
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
}

/** Each line as soon as it ends, whether by LF, CR LF or CR, in bounded memory. */
export async function* scanLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  const line = Buffer.alloc(KEPT_BYTES);
  let length = 0;
  let previous = 0;
  for await (const chunk of asUtf8(chunks)) {
    for (const byte of chunk) {
      if (byte === CR || (byte === LF && previous !== CR)) {
        yield decodeScan(line.subarray(0, length));
        length = 0;
      } else if (byte !== LF && length < KEPT_BYTES) line[length++] = byte;
      previous = byte;
    }
  }
  if (length > 0) yield decodeScan(line.subarray(0, length));
}
