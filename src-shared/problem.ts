/** A stretch of text in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface TextEdit extends Span {
  insert: string;
}

/** A correction that one click may apply. It is certain unless it has `needsChoice`. */
export interface Fix {
  title: string;
  /** Edits to the text that the problem's span points into: in order, not overlapping, in its offsets. */
  edits: TextEdit[];
  /** New values for properties of the problem's object, such as `xDimension`. */
  properties?: Record<string, string | number | boolean>;
  /** It is right for only one reading of the mistake, so a person must choose it: never apply it in bulk or unasked. */
  needsChoice?: true;
}

/** An error blocks export and print. A warning or a hint does not. */
export type Severity = 'error' | 'warning' | 'hint';

/** What a message is made of, each as it is written there. `sentence.ts` joins them. */
export interface Parts {
  /** `Row 9` or `Every row` */
  rows?: string;
  column?: string;
  /** `Text "Recipient", field "ship_to"` */
  object?: string;
  /** `GTIN (01)` */
  ai?: string;
  /** What is wrong, and what to do. */
  cause: string;
  /** Where the cause names a field: the same, said of that field's cell. */
  inCell?: string;
}

export interface Problem {
  /** Stable and in kebab case, for programs. */
  code: string;
  severity: Severity;
  /** What is wrong, where, and what to do, in a label designer's words. */
  message: string;
  /** Absent where the message is nothing but its cause. */
  parts?: Parts;
  span?: Span;
  ai?: string;
  objectId?: string;
  field?: string;
  /** The row as a spreadsheet numbers it. */
  row?: number;
  column?: string;
  fix?: Fix;
  /** Makes an error a stop: it is probably wrong, and a person may accept it by its code, with a reason. */
  acceptable?: true;
  /** On a stop that was accepted, and is an error no more. */
  accepted?: { reason: string; inLabel?: true };
  /** On a stop that the label may accept once for all its runs: just what is breached, so that no other breach passes. */
  breach?: string;
}

/** Spread into a problem, in place of a severity. */
export const STOP = { severity: 'error', acceptable: true } as const;

export const isError = (problem: Problem): boolean => problem.severity === 'error';

export const isStop = (problem: Problem): boolean => isError(problem) && problem.acceptable === true;

/** An error that nobody can accept. */
export const isCertain = (problem: Problem): boolean => isError(problem) && !isStop(problem);

export const errorsFirst = (problems: readonly Problem[]): Problem[] => [
  ...problems.filter(isError),
  ...problems.filter((problem) => !isError(problem)),
];

/**
 * For a list, where problems that differ only in their span would read alike: the first stands for the others, and its
 * fix mends them too.
 */
export function withoutRepeats(problems: readonly Problem[]): Problem[] {
  const firsts = new Map<string, Problem>();
  for (const problem of problems) {
    const { severity, message, objectId, field, row, column, fix } = problem;
    const key = JSON.stringify([severity, message, objectId, field, row, column, fix?.title]);
    const first = firsts.get(key);
    if (!first) firsts.set(key, problem);
    else if (first.fix && fix) {
      const { edits } = first.fix;
      const later = fix.edits.filter(({ start }) =>
        edits.every((edit) => start > edit.start && start >= edit.end),
      );
      firsts.set(key, { ...first, fix: { ...first.fix, edits: [...edits, ...later] } });
    }
  }
  return [...firsts.values()];
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  return edits.reduceRight(
    (edited, edit) => edited.slice(0, edit.start) + edit.insert + edited.slice(edit.end),
    text,
  );
}
