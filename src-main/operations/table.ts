import { Refusal } from '../../src-shared/refusal.ts';
import type { Operation } from './operation.ts';

/** By the first word of their names. Each file loads on first use, so that no start pays for code that it never runs. */
const GROUPS = {
  check: () => import('./check.ts'),
  data: () => import('./data.ts'),
  dictionary: () => import('./gs1.ts'),
  gs1: () => import('./gs1.ts'),
  history: () => import('./history.ts'),
  jobs: () => import('./jobs.ts'),
  label: () => import('./label.ts'),
  ledger: () => import('./ledger.ts'),
  picture: () => import('./scanner.ts'),
  print: () => import('./print.ts'),
  printers: () => import('./printers.ts'),
  run: () => import('./run.ts'),
  scanner: () => import('./scanner.ts'),
  station: () => import('./station.ts'),
  symbol: () => import('./symbol.ts'),
} satisfies Record<string, () => Promise<{ operations: Record<string, Operation> }>>;

export type Group = keyof typeof GROUPS;

type OperationsIn<In extends Group> = Awaited<ReturnType<(typeof GROUPS)[In]>>['operations'];

export type OperationName = { [In in Group]: keyof OperationsIn<In> & `${In}.${string}` }[Group];

export type OperationNamed<Name extends OperationName> = Name extends `${infer In extends Group}.${string}`
  ? Extract<OperationsIn<In>[Name & keyof OperationsIn<In>], Operation>
  : never;

const isGroup = (word: string): word is Group => Object.hasOwn(GROUPS, word);

export const loadGroup = async (group: Group): Promise<Record<string, Operation>> =>
  (await GROUPS[group]()).operations;

export async function findOperation(name: string): Promise<Operation> {
  const [group = ''] = name.split('.');
  const operations = isGroup(group) ? await loadGroup(group) : {};
  const found = Object.hasOwn(operations, name) && operations[name];
  if (!found) throw new Refusal('usage', 'There is no such operation.');
  return found;
}

/** The whole table, by name. */
export async function allOperations(): Promise<Map<string, Operation>> {
  const groups = await Promise.all(Object.keys(GROUPS).filter(isGroup).map(loadGroup));
  return new Map(groups.flatMap((operations) => Object.entries(operations)));
}
