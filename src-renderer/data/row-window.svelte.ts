import type { ShownRow } from '../../src-shared/api/data.ts';
import { clamp } from '../../src-shared/clamp.ts';
import { api } from '../bridge/api.ts';
import { latestOnly } from '../bridge/latest.ts';
import { reportFailure } from '../frame/notices.svelte.ts';
import { data } from './data.svelte.ts';

const STEP = 100;
/** From a step before the first row in view to well past the last. */
const ROWS_HELD = 4 * STEP;

interface RowsRequest {
  start: number;
  onlyBad: boolean;
  opened: unknown;
}

export async function fetchRow(place: number): Promise<ShownRow | undefined> {
  return (await api.call('data.rows', { start: place, count: 1, onlyBad: data.onlyBad }))[0];
}

interface RowWindow {
  /** By its place in the grid. */
  rowAt(place: number): ShownRow | undefined;
  /** The place nearest to `top` from which so many rows are at hand. */
  nearest(top: number, count: number): number;
}

/** The rows around those in view, for as long as the calling component lives. */
export function rowWindow(firstInView: () => number): RowWindow {
  let answer = $state.raw<RowsRequest & { rows: ShownRow[] }>();
  const held = $derived(
    answer?.onlyBad === data.onlyBad && answer.opened === data.opened ? answer : undefined,
  );
  const start = $derived(Math.max(0, Math.floor(firstInView() / STEP) - 1) * STEP);
  const load = latestOnly(
    ({ start, onlyBad }: RowsRequest) => api.call('data.rows', { start, count: ROWS_HELD, onlyBad }),
    (rows, request) => (answer = { ...request, rows }),
    reportFailure,
  );
  $effect(() => {
    // A new report means other bad rows.
    void data.report;
    load({ start, onlyBad: data.onlyBad, opened: data.opened });
  });
  return {
    rowAt: (place) => held?.rows[place - held.start],
    nearest: (top, count) => (held ? clamp(top, held.start, held.start + ROWS_HELD - count) : top),
  };
}
