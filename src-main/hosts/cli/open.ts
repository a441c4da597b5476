import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { Refusal } from '../../../src-shared/refusal.ts';
import { builtPath } from '../../operations/host.ts';
import { interruptSignal, tell } from './terminal.ts';

/** Electron that fails within this time never got going, as when its sandbox or a library is missing. */
const START_MS = 10_000;

const END_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Read from the package's own record, because requiring the package would start a download. */
function electronBinary(): string | undefined {
  if (process.env.ELECTRON_DIST) return join(process.env.ELECTRON_DIST, 'electron');
  try {
    const folder = dirname(createRequire(builtPath('main', 'cli.cjs')).resolve('electron/package.json'));
    return join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim());
  } catch {
    return undefined;
  }
}

/** Runs the desktop app until it closes. Where it cannot run, gives the reason. */
async function runDesktop(label?: string): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display';
  const binary = electronBinary();
  if (!binary || !existsSync(binary)) return "Electron's binary is not installed";

  // Chromium refuses to start as root with its sandbox on.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const started = Date.now();
  const child = spawn(binary, [...flags, builtPath('..'), ...(label ? [label] : [])], {
    stdio: 'ignore',
    env,
  });
  // Asked to end, the app closes its window and keeps unsaved work for the next start.
  const end = () => child.kill('SIGTERM');
  for (const name of END_SIGNALS) process.on(name, end);
  const status = await new Promise((resolve) => child.on('error', () => resolve(null)).on('exit', resolve));
  for (const name of END_SIGNALS) process.off(name, end);
  if (status === 0 || child.killed) return undefined;
  if (Date.now() - started < START_MS) return 'Electron could not start on this computer';
  throw new Refusal('failed', 'The designer stopped unexpectedly. Start it again to recover unsaved work.');
}

function showInBrowser(url: string): void {
  const openers: Record<string, string[]> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [command = 'xdg-open', ...rest] = openers[process.platform] ?? [];
  // Without an opener, the printed address still serves.
  spawn(command, [...rest, url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

async function open(label: string | undefined, { browser }: { browser?: boolean }): Promise<void> {
  // A wrong name is refused here, where the user is looking.
  if (label !== undefined) await (await import('./perform.ts')).perform('label.read', label);
  if (!browser) {
    const obstacle = await runDesktop(label);
    if (obstacle === undefined) return;
    tell(`${obstacle}, so the designer opens in your browser.`);
  }
  const { startBrowserHost } = await import('../browser/server.ts');
  const interrupted = once(interruptSignal(), 'abort');
  const host = await startBrowserHost(label);
  console.log(host.url);
  tell('Quietzone is running at the address above. Press Ctrl+C to stop it.');
  if (hasDisplay()) showInBrowser(host.url);
  await interrupted;
  await host.close();
}

export function addOpen(program: Command): void {
  program
    .command('open', { isDefault: true })
    .description('open the designer (the default)')
    .argument('[label]', "a .qzl file or a template's name")
    .option('--browser', 'serve the designer to your browser, on this computer only')
    .action(open);
}
