// All that a host needs of the station besides its operations: where things are, and what becomes of a failure.
import { Refusal, type RefusalData, toRefusalData } from '../../src-shared/refusal.ts';

export { errorCode, fileFailure } from '../system/files.ts';
export { homePath } from '../system/home.ts';
export { builtPath, resourcePath } from '../system/resources.ts';

/** What the user is told of a failure during `what`. One that nobody expected is in the log by then, with its stack. */
export async function explainFailure(error: unknown, what: string): Promise<RefusalData> {
  if (!(error instanceof Refusal)) await (await import('../system/log.ts')).logError(error, what);
  return toRefusalData(error);
}
