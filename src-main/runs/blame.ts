// Which column, if any, is the cause of a label's problem. A sound cell must never be marked for a fault of the design.
import type { FieldValues } from '../../src-shared/label/field.ts';
import { fieldsOfObject } from '../../src-shared/label/placeholders.ts';
import { isCertain, type Problem } from '../../src-shared/problem.ts';
import type { Binding } from '../../src-shared/runs/report.ts';
import { valueOf } from '../data/fields/index.ts';
import { preparePreflight } from '../preflight/index.ts';
import { designValues } from './design-values.ts';
import type { RunJob } from './job.ts';

/** What an object's growth leads to. Where one of these names a field, that is only the object's longest value. */
const GROWTH = new Set(['quiet-zone', 'quiet-zone-off-label', 'off-label', 'too-long', 'text-overflow']);

/** An AI's value that is too long is wrong in itself, whatever room it has. */
const isOfGrowth = ({ code, ai }: Problem): boolean => GROWTH.has(code) && ai === undefined;

type Blame = (problem: Problem, values: FieldValues) => Promise<Problem>;

/** Gives each problem of a row the column that caused it, where one did. */
export function columnBlamer({ document, request, dictionary }: RunJob, { inputs }: Binding): Blame {
  const { label } = document;
  const columns = new Map(
    inputs.flatMap((input) => (input.from === 'column' ? [[input.field, input.column]] : [])),
  );
  let preflight: ReturnType<typeof preparePreflight> | undefined;
  let ofDesign: Problem[] | undefined;

  async function problemsWith(values: FieldValues): Promise<Problem[]> {
    preflight ??= preparePreflight(document, { dpi: request.dpi, dictionary });
    return (await preflight)(await designValues(label, values)).problems;
  }

  /** The field whose sample, in place of its value, ends the problem. Those that have grown most are tried first. */
  async function grownField(problem: Problem, values: FieldValues): Promise<string | undefined> {
    const object = label.objects.find(({ id }) => id === problem.objectId);
    if (!object) return problem.field;
    const isSame = ({ code, objectId }: Problem) => code === problem.code && objectId === object.id;
    ofDesign ??= await problemsWith({});
    if (ofDesign.some(isSame)) return undefined;
    if (object.type === 'text' && problem.field !== undefined) return problem.field;

    const names = fieldsOfObject(object);
    const suspects = label.fields
      .filter(({ name, sample }) => names.includes(name) && (valueOf(values, name) ?? sample) !== sample)
      .map(({ name, sample }) => ({
        name,
        sample,
        growth: (valueOf(values, name)?.length ?? 0) - sample.length,
      }))
      .sort((a, b) => b.growth - a.growth);
    // A counter's value is not among `values`, and may be the cause.
    if (suspects.length === 0 || !(await problemsWith(values)).some(isSame)) return undefined;
    // An object that cannot be drawn at all has no such problem either.
    const remains = (other: Problem) =>
      isSame(other) || (other.objectId === object.id && isCertain(other) && !isOfGrowth(other));
    for (const { name, sample } of suspects)
      if (!(await problemsWith({ ...values, [name]: sample })).some(remains)) return name;
    return undefined;
  }

  return async (problem, values) => {
    const { field: named, ...unnamed } = problem;
    const field = isOfGrowth(problem) ? await grownField(problem, values) : named;
    const column = columns.get(field ?? '');
    const blamed = field === named ? problem : unnamed;
    return column === undefined ? blamed : { ...blamed, column };
  };
}
