import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { Refusal } from '../../src-shared/refusal.ts';
import { decodeUnicode, errorCode, fileFailure, makeFolder, writeAtomically } from './files.ts';
import { homePath } from './home.ts';
import { oneAtATime, withFileLock } from './locks.ts';

const VERSION = 1;

/** Sections that this build does not know are kept as they are. */
const fileSchema = z.looseObject({ version: z.int().min(1) });

const settingsPath = (): string => homePath('settings.json');

const damaged = (cause: string): Refusal =>
  new Refusal('failed', `The settings in ${settingsPath()} are damaged: ${cause}. Mend or remove the file.`);

async function readSettings(): Promise<z.infer<typeof fileSchema>> {
  const bytes = await readFile(settingsPath()).catch((error: unknown) => {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw fileFailure('read', settingsPath(), error);
  });
  if (!bytes) return { version: VERSION };
  let settings;
  try {
    settings = fileSchema.parse(JSON.parse(decodeUnicode(bytes) ?? ''));
  } catch {
    throw damaged('they are not JSON with a version');
  }
  if (settings.version > VERSION) {
    throw new Refusal('failed', `${settingsPath()} was written by a newer Quietzone. Update this one.`);
  }
  return settings;
}

interface SettingsSection<Value> {
  read(): Promise<Value>;
  update(change: (current: Value) => Value): Promise<Value>;
}

/** The lock alone would let one process's updates overtake each other. */
const inTurn = oneAtATime();

/** One feature's part of settings.json. The schema must give a default for `{}`. */
export function settingsSection<Value>(name: string, schema: z.ZodType<Value>): SettingsSection<Value> {
  function sectionOf(settings: Record<string, unknown>): Value {
    const parsed = schema.safeParse(settings[name] ?? {});
    if (parsed.success) return parsed.data;
    const [issue] = parsed.error.issues;
    throw damaged(`${[name, ...(issue?.path ?? [])].join('.')} is not valid (${issue?.message})`);
  }

  async function write(change: (current: Value) => Value): Promise<Value> {
    const settings = await readSettings();
    const value = change(sectionOf(settings));
    // Private to the user, since it may hold a database password.
    await writeAtomically(
      settingsPath(),
      `${JSON.stringify({ ...settings, [name]: value }, null, 2)}\n`,
      0o600,
    );
    return value;
  }

  return {
    read: async () => sectionOf(await readSettings()),
    update: (change) =>
      inTurn(async () => {
        await makeFolder(homePath());
        // Or an update would write back what it read before another's.
        return withFileLock(settingsPath(), () => write(change));
      }),
  };
}
