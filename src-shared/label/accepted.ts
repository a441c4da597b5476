// A customer may prescribe a label that breaks a pairing or a size rule. The label accepts that once, for all its runs.
import { z } from 'zod';
import { isStop, type Problem } from '../problem.ts';
import { asAccepted, stopCodeSchema, stopReasonSchema } from '../runs/stops.ts';

/** It covers one breach by one object: not the rule as a whole, and not a worse breach of it. */
export const acceptedBreachSchema = z.strictObject({
  code: stopCodeSchema,
  objectId: z.string().max(64).optional(),
  breach: z.string().min(1).max(300),
  reason: stopReasonSchema,
});

export type AcceptedBreach = z.infer<typeof acceptedBreachSchema>;

interface Accepting {
  accepted?: AcceptedBreach[];
}

type Breach = Pick<Problem, 'code' | 'objectId' | 'breach'>;

const isSame = (a: Breach, b: Breach): boolean =>
  a.code === b.code && a.breach === b.breach && a.objectId === b.objectId;

export const canAcceptInLabel = (problem: Problem): problem is Problem & { breach: string } =>
  isStop(problem) && problem.breach !== undefined;

export function acceptInLabel<Label extends Accepting>(
  label: Label,
  problem: Problem,
  reason: string,
): Label {
  if (!canAcceptInLabel(problem)) return label;
  const { code, objectId, breach } = problem;
  const others = (label.accepted ?? []).filter((other) => !isSame(other, problem));
  const added = { code, ...(objectId !== undefined && { objectId }), breach, reason: reason.trim() };
  return { ...label, accepted: [...others, added] };
}

export function withdrawAcceptance<Label extends Accepting>(label: Label, breach: Breach): Label {
  const accepted = label.accepted?.filter((other) => !isSame(other, breach)) ?? [];
  const changed = { ...label, accepted };
  if (accepted.length === 0) delete (changed as Accepting).accepted;
  return changed;
}

/** A breach that the label accepts stays in sight, as a hint. */
export function withLabelAcceptance(problem: Problem, { accepted }: Accepting): Problem {
  const found = canAcceptInLabel(problem) ? accepted?.find((breach) => isSame(breach, problem)) : undefined;
  return found ? asAccepted(problem, 'hint', { reason: found.reason, inLabel: true }) : problem;
}
