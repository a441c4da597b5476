import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { output, userEnv } from './as-user.js';

/** `messages` resolves only when every process that shares npm's output has ended. */
async function npmStart(env) {
  const npm = spawn('npm', ['start', '--silent'], {
    env: { ...userEnv, QUIETZONE_HOME: scratchFolder(), ...env },
    detached: true,
  });
  const messages = text(npm.stderr).then((all) => all.trim().split('\n'));
  const [url] = await once(createInterface(npm.stdout), 'line');
  return { npm, url, messages };
}

describe('npm start', () => {
  it.each([
    ['Ctrl+C', (npm) => process.kill(-npm.pid, 'SIGINT')],
    ['SIGTERM to npm alone', (npm) => npm.kill('SIGTERM')],
  ])('serves the designer without a display, and leaves nothing running after %s', async (_, stop) => {
    const { npm, url, messages } = await npmStart();
    expect((await fetch(url)).status).toBe(200);
    stop(npm);
    expect(await messages).toEqual([
      'There is no display, so the designer opens in your browser.',
      expect.stringContaining('Quietzone is running'),
    ]);
    await expect(fetch(url)).rejects.toThrow();
  });

  it.each([
    ['refused', (_, response) => response.writeHead(403).end()],
    ['never answered', () => {}],
  ])("falls back in one line when Electron's download is %s", async (_, answer) => {
    const mirror = createServer(answer).listen(0, '127.0.0.1');
    await once(mirror, 'listening');
    onTestFinished(() => mirror.close().closeAllConnections());
    const { npm, messages } = await npmStart({
      DISPLAY: 'unix:9999',
      BROWSER: 'true',
      ELECTRON_MIRROR: `http://127.0.0.1:${mirror.address().port}/`,
      electron_config_cache: scratchFolder(),
    });
    npm.kill();
    expect(await messages).toEqual([
      expect.stringMatching(/^Electron.+, so the designer opens in your browser\.$/),
      expect.stringContaining('Quietzone is running'),
    ]);
  });
});

it('lets one set-up work at a time, and is not held up by one that was killed', async () => {
  const cwd = scratchFolder();
  cpSync('resources/build', join(cwd, 'resources', 'build'), { recursive: true });
  const takeTurn = (work) => {
    const code = `import { appendFileSync } from 'node:fs';
      import { setTimeout } from 'node:timers/promises';
      import { inTurn } from './resources/build/turn.mjs';
      await inTurn(async () => { ${work} });`;
    return output('node', ['--input-type=module', '-e', code], { cwd });
  };
  await expect(takeTurn("process.kill(process.pid, 'SIGKILL')")).rejects.toThrow();
  writeFileSync(join(cwd, 'log'), '');
  const work = "appendFileSync('log', '('); await setTimeout(200); appendFileSync('log', ')')";
  await Promise.all(Array.from({ length: 4 }, () => takeTurn(work)));
  expect(readFileSync(join(cwd, 'log'), 'utf8')).toBe('()()()()');
});
