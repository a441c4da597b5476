// The one way in. Every host calls `perform`, and the linter lets none reach an operation by another way.
import { z } from 'zod';
import { CANCELLED, Refusal } from '../../src-shared/refusal.ts';
import { type CallControl, type Permission, PERMISSIONS } from './operation.ts';
import { findOperation, type Group, loadGroup, type OperationName, type OperationNamed } from './table.ts';

export type { CallControl, OperationName };
export type InputOf<Name extends OperationName> = z.input<OperationNamed<Name>['input']>;
export type ResultOf<Name extends OperationName> = Awaited<ReturnType<OperationNamed<Name>['run']>>;

export type Perform = <Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
  control?: CallControl,
) => Promise<ResultOf<Name>>;

export interface Caller {
  /** Asked on every call, since who is signed in may change. */
  may(permission: Permission): boolean;
  /** True for a host whose own thread must stay free, as a window's must for typing and scanning. */
  usesWorkers: boolean;
}

/** Without accounts, whoever is at the station may do everything. */
export const ANYONE: Pick<Caller, 'may'> = { may: () => true };

/** `name` stands for the input as a whole, where no part of it is to blame. */
export function checkedInput(schema: z.ZodType, input: unknown, name: string): unknown {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw new Refusal(
    'usage',
    `${z.core.toDotPath(issue?.path ?? []) || name} is not valid: ${issue?.message}.`,
  );
}

async function perform(caller: Caller, name: string, given: unknown, control: CallControl): Promise<unknown> {
  const { input: schema, permission, lane, run } = await findOperation(name);
  if (!caller.may(permission)) throw new Refusal('refused', `You may not ${PERMISSIONS[permission]}.`);
  const input = checkedInput(schema, given, name);
  try {
    if (!lane || !caller.usesWorkers) return await run(input, control);
    return await (await import('./workers.ts')).runOnWorker(lane, name, input, control);
  } catch (error) {
    // What interrupted work throws is no fault of Quietzone's.
    throw control.signal?.aborted && !(error instanceof Refusal) ? new Refusal('failed', CANCELLED) : error;
  }
}

export const performerFor =
  (caller: Caller): Perform =>
  <Name extends OperationName>(name: Name, input: InputOf<Name>, control: CallControl = {}) =>
    perform(caller, name, input, control) as Promise<ResultOf<Name>>;

/** Loads code ahead of its first call, for a host that has a moment to spare. */
export function preload(...groups: Group[]): void {
  // A failure comes again with the call, where there is somebody to tell.
  for (const group of groups) loadGroup(group).catch(() => undefined);
}
