import type { RunReport } from '../runs/report.ts';
import type { Dots, Mm } from '../units.ts';

/** How far inside each edge the test page's frame is drawn. */
export const TEST_FRAME_INSET: Mm = 2;

/** A page as the printer gets it: a bit for each dot, row by row, the leftmost in the top bit, and 1 for dark. */
export interface DotPicture {
  width: Dots;
  height: Dots;
  bytesInRow: number;
  bits: Uint8Array;
}

export interface PrintCheck {
  report: RunReport;
  /** Of the first good label, with a stand-in for any number that the ledger has yet to issue. */
  dots: DotPicture;
  /** False where no row gives a label, so that the dots are those of the samples. */
  hasFirstLabel: boolean;
}
