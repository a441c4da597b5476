import type { LabelDocument } from '../../src-shared/label/label.ts';
import type { Problem, Severity } from '../../src-shared/problem.ts';
import type { RunRequest } from '../../src-shared/runs/request.ts';
import type { Table } from '../data/table.ts';
import type { Dictionary } from '../gs1/index.ts';
import type { IssuedLabel } from '../ledger/index.ts';

/** All that a run is made from. */
export interface RunJob {
  document: LabelDocument;
  request: RunRequest;
  table?: Table;
  dictionary?: Dictionary;
  /**
   * How grave it is that earlier runs issued a serial or an SSCC that the data gives again. Without this it is a
   * warning, since exporting a file twice is no fault. A void one is an error whatever this says.
   */
  judgeRepeat?: (earlier: readonly IssuedLabel[]) => Severity | undefined;
  /** Refuses the run with this, if a label turns out to have a serial or an SSCC. A field may hold a whole link. */
  ifSerialised?: Problem;
  /** Stops that come of where the labels go, such as a printer's settings. They are accepted and kept as any other. */
  outputStops?: readonly Problem[];
}
