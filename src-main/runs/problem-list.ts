import { isError, isStop, type Problem } from '../../src-shared/problem.ts';
import type { RunReport } from '../../src-shared/runs/report.ts';
import type { RunStop } from '../../src-shared/runs/stops.ts';
import { placed } from './place.ts';

/** Of errors, and again of the rest. */
const MOST_LISTED = 1000;

const keyOf = ({ code, objectId, field, message }: Problem): string =>
  `${code} ${objectId} ${field} ${message}`;

interface ProblemList {
  /** One row's problems, each with its row and without its place in the message. */
  addRow(problems: readonly Problem[]): void;
  /** The problems of the run as a whole come first. */
  result(
    general: readonly Problem[],
    hasUnchecked?: boolean,
  ): Pick<RunReport, 'problems' | 'unlisted' | 'stops'>;
}

/** A caption's complaint of a value that a barcode refuses too. The barcode's names the AI and says more. */
const isEcho = ({ code, ai, field }: Problem, problems: readonly Problem[]): boolean =>
  code === 'bad-value' &&
  ai === undefined &&
  problems.some((other) => other.field === field && other.ai !== undefined && isError(other));

/** A barcode and its caption often say the same of one cell. */
export function distinct(problems: readonly Problem[]): Problem[] {
  const byMessage = new Map<string, Problem>();
  for (const problem of problems) {
    if (isEcho(problem, problems)) continue;
    const key = problem.field === undefined ? keyOf(problem) : `${problem.field} ${problem.message}`;
    if (!byMessage.has(key)) byMessage.set(key, problem);
  }
  return [...byMessage.values()];
}

/** Adds the stops among one row's problems, which count as `rows` rows, to those that a run has so far. */
function tallyStops(stops: Map<string, RunStop>, problems: readonly Problem[], rows: number): void {
  const tallied: string[] = [];
  for (const problem of problems) {
    const { code, accepted } = problem;
    if (!accepted && !isStop(problem)) continue;
    const key = accepted?.inLabel ? `${code} ${problem.breach}` : code;
    const stop = stops.get(key) ?? { code, message: placed(problem).message, rows: 0, ...accepted };
    stops.set(key, stop);
    if (!tallied.includes(key)) stop.rows += rows;
    tallied.push(key);
  }
}

/** Gathers a run's problems in bounded memory. What every row has is said once, as a problem of the whole run. */
export function problemList(): ProblemList {
  const listed = { errors: [] as Problem[], others: [] as Problem[] };
  /** The first row's problems, each with the number of rows that have it. */
  const opening = new Map<string, { problem: Problem; rows: number }>();
  /** Their repeats, kept apart so that they crowd out nothing else. */
  const echoes: Problem[] = [];
  const stops = new Map<string, RunStop>();
  let [rows, total] = [0, 0];

  return {
    addRow(problems) {
      rows++;
      total += problems.length;
      tallyStops(stops, problems, 1);
      for (const problem of problems) {
        const key = keyOf(problem);
        if (rows === 1) opening.set(key, { problem, rows: 0 });
        const known = opening.get(key);
        if (known) known.rows++;
        const list = known ? echoes : isError(problem) ? listed.errors : listed.others;
        if (list.length < MOST_LISTED) list.push(problem);
      }
    },
    result(general, hasUnchecked) {
      tallyStops(stops, general, 0);
      const common = [...opening.values()].filter((known) => rows > 1 && known.rows === rows);
      const commonKeys = new Set(common.map(({ problem }) => keyOf(problem)));
      const ofRows = echoes
        .filter((problem) => !commonKeys.has(keyOf(problem)))
        .concat(listed.errors, listed.others)
        .sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
      const every = hasUnchecked ? 'Every checked row' : 'Every row';
      const ofRun = common.map(({ problem: { row, ...problem } }) =>
        placed(problem, problem.column === undefined && problem.code !== 'bad-row' ? '' : every),
      );
      return {
        problems: [...general, ...ofRun, ...ofRows.map((problem) => placed(problem))],
        unlisted: total - common.length * rows - ofRows.length,
        stops: [...stops.values()],
      };
    },
  };
}
