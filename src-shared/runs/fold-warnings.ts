import { reworded } from '../sentence.ts';
import { counted } from '../counted.ts';
import { isError, type Problem } from '../problem.ts';

/** Fewer are as quickly read one by one. */
const LEAST_FOLDED = 3;

const keyOf = (problem: Problem): string | undefined =>
  isError(problem) || problem.row === undefined ? undefined : reworded(problem, { rows: undefined }).message;

/** For people: a warning that many rows have is said once, so that it hides no other. Errors keep a line each. */
export function foldWarnings(problems: readonly Problem[]): Problem[] {
  const alike = new Map<string | undefined, Problem[]>();
  for (const problem of problems) {
    const key = keyOf(problem);
    if (key === undefined) continue;
    const group = alike.get(key) ?? [];
    group.push(problem);
    alike.set(key, group);
  }
  return problems.flatMap((problem) => {
    const group = alike.get(keyOf(problem)) ?? [];
    if (group.length < LEAST_FOLDED) return problem;
    if (problem !== group[0]) return [];
    return {
      ...problem,
      message: `${problem.message} The same in ${counted(group.length - 1, 'more row')}.`,
    };
  });
}
