// What is probably wrong blocks a run until a person accepts it by its code, with a reason that the ledger keeps.
import { z } from 'zod';
import { counted } from '../counted.ts';
import { isStop, type Problem, type Severity } from '../problem.ts';

export const stopCodeSchema = z.string().regex(/^[a-z][a-z\d-]{0,59}$/, 'give the code of one stop');

export const stopReasonSchema = z
  .string()
  .trim()
  .min(1, 'a stop is accepted only with a reason')
  .max(500, 'a reason has at most 500 characters');

/** Reasons, by the stop's code. */
export const acceptancesSchema = z.record(stopCodeSchema, stopReasonSchema);

export type Acceptances = z.infer<typeof acceptancesSchema>;

/** All of a run's stops that have one code. */
export interface RunStop {
  code: string;
  /** Of the first. */
  message: string;
  /** How many rows have it; 0 where it is of the run as a whole. */
  rows: number;
  /** Absent until it is accepted. */
  reason?: string;
  /** Where the label itself accepts it, for every run. */
  inLabel?: true;
}

export const acceptedStopSchema = z.object({
  code: z.string(),
  message: z.string(),
  rows: z.int(),
  reason: z.string(),
  inLabel: z.literal(true).optional(),
});

export type AcceptedStop = z.infer<typeof acceptedStopSchema>;

export const isAccepted = (stop: RunStop): stop is AcceptedStop => stop.reason !== undefined;

export const asAccepted = (
  { acceptable, ...problem }: Problem,
  severity: Severity,
  accepted: Problem['accepted'],
): Problem => ({ ...problem, severity, accepted });

/** An accepted stop stays in sight, as a warning. Any other problem is left as it is, whatever its code. */
export function withAcceptance(problem: Problem, acceptances: Acceptances): Problem {
  const reason = isStop(problem) && Object.hasOwn(acceptances, problem.code) && acceptances[problem.code];
  return reason ? asAccepted(problem, 'warning', { reason }) : problem;
}

/** `Old stock for a trial (expired, 3 rows): Row 2, …` */
export function describeAccepted({ code, reason, rows, inLabel, message }: AcceptedStop): string {
  const scope = [code, ...(rows > 1 ? [counted(rows, 'row')] : []), ...(inLabel ? ['in the label'] : [])];
  return `${reason} (${scope.join(', ')}). ${message}`;
}

/** `expired: Old stock for a trial | zero-measure: A free sample` */
export const describeReasons = (stops: readonly AcceptedStop[]): string =>
  stops.map(({ code, reason }) => `${code}: ${reason}`).join(' | ');

/** Of the reasons that a dialog holds, those that accept: a tick alone does not. */
export const acceptancesOf = (reasons: Record<string, string>): Acceptances =>
  Object.fromEntries(
    Object.entries(reasons).flatMap(([code, reason]) => (reason.trim() ? [[code, reason.trim()]] : [])),
  );
