import type { Label } from '../../src-shared/label/label.ts';
import type { Problem } from '../../src-shared/problem.ts';
import { partsOf, reworded } from '../../src-shared/sentence.ts';
import { nameOf } from '../preflight/index.ts';

/** Where no column leads to the cause, the object and the field must: `Text "Recipient", field "ship_to": …`. */
export function named(problem: Problem, { objects }: Label): Problem {
  const { column, field, objectId } = problem;
  const object = objects.find(({ id }) => id === objectId);
  if (!object || column !== undefined) return problem;
  const name = nameOf(object);
  const { cause, inCell } = partsOf(problem);
  // A cause with a form for its cell names its field. Nothing is named twice.
  if (inCell !== undefined || cause.includes(name)) return problem;
  const ofField = field === undefined ? '' : `, field "${field}"`;
  return reworded(problem, { object: name.charAt(0).toUpperCase() + name.slice(1) + ofField });
}

/** The message with its row and column in front: `Row 9, column "gtin": …`. */
export const placed = (
  problem: Problem,
  rows = problem.row === undefined ? '' : `Row ${problem.row}`,
): Problem => (rows === '' ? problem : reworded(problem, { rows, column: problem.column }));
