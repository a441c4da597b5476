// The station's log of unexpected errors, and the support file that carries it.
import { readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { arch, availableParallelism, release, totalmem, type } from 'node:os';
import { inspect } from 'node:util';
import { threadId } from 'node:worker_threads';
import manifest from '../../package.json' with { type: 'json' };
import { decodeUnicode, errorCode } from './files.ts';
import { homePath } from './home.ts';
import { HIDDEN, isSecretVariable, redact, SECRET_NAME } from './redact.ts';

const FILE_BYTES = 2 ** 20;
const OLD_FILES = 3;
const ENTRY_CHARACTERS = 20_000;
const CAUSES = 8;

const CURRENT = 'quietzone.log';

const logPath = (...name: string[]): string => homePath('logs', ...name);

function readText(path: string): string | undefined {
  try {
    return decodeUnicode(readFileSync(path)) ?? readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

const settingsText = (): string | undefined => readText(homePath('settings.json'));

/** The settings are searched as text, since a damaged file holds its password too. */
function knownSecrets(): string[] {
  const pairs = [...(settingsText() ?? '').matchAll(/"(\w+)"\s*:\s*"((?:\\.|[^"\\\n])*)/g)];
  return [
    ...Object.entries(process.env).flatMap(([name, value = '']) => (isSecretVariable(name) ? value : [])),
    ...pairs.flatMap(([, name = '', value = '']) =>
      SECRET_NAME.test(name) ? [value, value.replace(/\\(["\\/])/g, '$1')] : [],
    ),
  ];
}

/** Stacks and codes only: an error's other properties may hold a connection's settings or a user's data. */
function describe(error: unknown): string {
  const chain = new Set([error]);
  const texts: string[] = [];
  for (const link of chain) {
    if (texts.length > CAUSES) break;
    if (!(link instanceof Error)) {
      texts.push(typeof link === 'string' ? link : inspect(link, { breakLength: Infinity }));
      continue;
    }
    const { name, message, stack = '' } = link;
    const code = errorCode(link);
    const trace = stack.includes(message) && stack ? stack : `${name}: ${message}\n${stack}`;
    texts.push(code ? `[${code}] ${trace}` : trace);
    if (link.cause !== undefined) chain.add(link.cause);
    if (link instanceof AggregateError) for (const inner of link.errors) chain.add(inner);
  }
  return texts.join('\nCaused by: ');
}

/** The oldest first. */
const oldFiles = (): string[] =>
  readdirSync(logPath())
    .filter((name) => /^quietzone-\d+-\d+-\d+\.log$/.test(name))
    .sort();

/** Each writer counts only its own bytes, and two may rotate at once: so the size is asked again, and no name is reused. */
function rotate(): void {
  try {
    if (statSync(logPath(CURRENT)).size <= FILE_BYTES) return;
    renameSync(logPath(CURRENT), logPath(`quietzone-${Date.now()}-${process.pid}-${threadId}.log`));
    for (const name of oldFiles().slice(0, -OLD_FILES)) rmSync(logPath(name), { force: true });
  } catch {
    // Another writer was first, or a reader holds the file. The entry is still written.
  }
}

/** electron-log opens, appends and closes for each entry, so processes and workers can share one file. */
async function openLogger() {
  const { default: library } = await import('electron-log/node');
  const logger = library.create({ logId: 'quietzone' });
  // It would tell of its own failures on the console, which belongs to the command's output.
  for (const { transports } of [library, logger]) transports.console.writeFn = () => undefined;
  logger.transports.console.level = false;
  const { file } = logger.transports;
  file.resolvePathFn = () => logPath(CURRENT);
  file.format = '{iso} {text}';
  file.maxSize = FILE_BYTES;
  file.archiveLogFn = rotate;
  file.writeOptions = { flag: 'a', mode: 0o600, encoding: 'utf8' };
  return logger;
}

let opened: ReturnType<typeof openLogger> | undefined;

/** Logs an error with its stack and causes; `what` names the work. Never rejects. Await it only before an exit. */
export async function logError(error: unknown, what: string): Promise<void> {
  try {
    const text = redact(`${what}\n${describe(error)}`, knownSecrets()).slice(0, ENTRY_CHARACTERS);
    // Indented, so that no message can pass for an entry of its own.
    const entry = text.replace(/\r\n?|\n/g, '\n  ').replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
    (await (opened ??= openLogger())).error(`[${manifest.version} ${process.pid}.${threadId}] ${entry}`);
  } catch {
    // The work matters more than its log.
  }
}

function shownSettings(): string {
  const text = settingsText();
  if (text === undefined) return 'There are none, or they cannot be read.';
  try {
    const hide = (name: string, value: unknown): unknown => (SECRET_NAME.test(name) ? HIDDEN : value);
    return JSON.stringify(JSON.parse(text), hide, 2);
  } catch {
    return 'They are not JSON, so they are left out.';
  }
}

function shownLogs(): [string, string][] {
  try {
    return [...oldFiles(), CURRENT].map((name) => [name, readText(logPath(name)) ?? 'It cannot be read.']);
  } catch {
    return [[CURRENT, 'Nothing has been logged.']];
  }
}

/** Versions, system, settings and logs, and nothing of the ledger. Plain text, so that its sender can read it first. */
export async function supportFile(): Promise<{ name: string; bytes: Uint8Array }> {
  const now = new Date().toISOString();
  const { node, electron, chrome } = process.versions;
  const { locale, timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const facts = {
    Saved: now,
    Quietzone: manifest.version,
    Node: node,
    ...(electron && { Electron: electron, Chromium: chrome }),
    System: `${type()} ${release()} ${arch()}`,
    Hardware: `${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 20)} MB`,
    Region: `${locale}, ${timeZone}`,
    Home: homePath(),
    'Variables set':
      Object.keys(process.env)
        .filter((name) => name.startsWith('QUIETZONE_'))
        .join(', ') || 'none',
  };
  const station = Object.entries(facts).map(([name, value]) => `${name}: ${value}`);
  const sections = [['Station', station.join('\n')], ['Settings', shownSettings()], ...shownLogs()];
  // The logs once more, for a secret that became known after it was written.
  const text = redact(
    sections.map(([title, body]) => `== ${title} ==\n${body}\n`).join('\n'),
    knownSecrets(),
  );
  return { name: `quietzone-support-${now.slice(0, 10)}.txt`, bytes: Buffer.from(text) };
}
