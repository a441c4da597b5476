// What a printer language must say and understand. It touches no device, so one serves TCP, USB, spooler and file.
import type { Drawing } from '../../../src-shared/drawing/drawing.ts';
import type { PrintSettings } from '../../../src-shared/printing/profile.ts';
import type { Condition } from '../../../src-shared/printing/status.ts';
import type { Dots } from '../../../src-shared/units.ts';
import type { Bitmap } from '../dots/bitmap.ts';
import type { DotPainter } from '../dots/painter.ts';

/** What goes to a printer or comes from it: a character for each byte, as Latin-1 has it. */
export type ByteString = string;

export interface EncoderOptions extends PrintSettings {
  /** Of each label. */
  copies: number;
  /** Up to six letters or digits, to name the graphics that the printer keeps. Without it each label goes whole. */
  storeAs?: string;
  /** For a language that stores part of a label, and so needs that part's dots. */
  paint: DotPainter;
}

export interface HostStatus {
  conditions: Condition[];
  /**
   * Labels that have arrived and are not yet printed in full. Infinity where the printer says only that it has some,
   * so that none is confirmed until it has none.
   */
  formatsWaiting: number;
  /** Of the label that is being printed. */
  copiesLeft?: number;
  isBufferFull?: boolean;
  /** A label has begun to arrive and has not ended. */
  hasPartialFormat?: boolean;
}

export interface Reply {
  status?: HostStatus;
  dotsPerMm?: number;
}

export interface PrinterLanguage {
  /** The longest side of a label. */
  mostDots: Dots;
  /** Goes once, before the first label of a connection, a spooled document or a file. */
  setUp(settings: PrintSettings, label: { width: Dots; height: Dots }): ByteString;
  /** Gives the function that encodes the labels of one job in turn. It may change `dots`, and must not keep them. */
  encoder(options: EncoderOptions): (dots: Bitmap, drawing: Drawing) => ByteString | Promise<ByteString>;
  /** Sent only between labels. The first of a connection may also ask for the head's density. */
  statusQuery(isFirst: boolean): ByteString;
  /** Gives the function that takes a printer's bytes in whatever pieces they come, and tells what each completes. */
  replyReader(): (piece: ByteString) => Reply;
  /** Makes the printer drop a label of which only a part has arrived. */
  cancelPartialFormat?: ByteString;
}
