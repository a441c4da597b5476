import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PACKAGED_APP } from '../package/packaged-app.js';
import { setProperty } from './canvas.js';
import { expect, test } from './designer.js';

test('the window has no Node, runs no injected script and reaches no server @both', async ({
  designer: { page },
}) => {
  const reachable = await page.evaluate(() =>
    ['require', 'process', 'module', 'Buffer', 'global'].filter((name) => name in window),
  );
  expect(reachable).toEqual([]);

  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const outcome = await page.evaluate(async (url) => {
    document.body.append(
      Object.assign(document.createElement('script'), { textContent: 'window.injected = true' }),
    );
    const fetched = await fetch(url, { mode: 'no-cors' }).then(
      () => true,
      () => false,
    );
    return { injected: 'injected' in window, fetched };
  }, `http://127.0.0.1:${server.address().port}/`);
  server.close();
  expect({ ...outcome, requests }).toEqual({ injected: false, fetched: false, requests: 0 });
});

test('the desktop window is sandboxed, stays put, and is the only caller @desktop', async ({
  designer: { app, page },
}) => {
  const preferences = await app.evaluate(() =>
    process.mainModule
      .require('electron')
      .BrowserWindow.getAllWindows()[0]
      .webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
  });
  expect(await page.evaluate(() => Object.keys(window.quietzone))).toEqual(['send', 'listen']);
  expect(await page.evaluate(() => window.open('about:blank'))).toBeNull();

  expect(
    await page.evaluate(() => window.quietzone.send('file.open', null, { sameFrame: true })),
  ).toMatchObject({
    ok: false,
    refusal: { message: 'Only a preview may hold the window.' },
  });

  const fromAnotherWindow = await app.evaluate(async () => {
    const electron = process.mainModule.require('electron');
    const preload = `${electron.app.getAppPath()}/dist/main/preload.cjs`;
    const other = new electron.BrowserWindow({ show: false, webPreferences: { preload, sandbox: true } });
    await other.loadURL('about:blank');
    const answers = await other.webContents.executeJavaScript(`Promise.all([
      quietzone.send('file.recent', null).catch(String),
      quietzone.send('file.recent', null, { sameFrame: true }),
    ])`);
    other.destroy();
    return answers;
  });
  expect(fromAnotherWindow).toMatchObject([
    expect.stringContaining('Only the designer may call'),
    { ok: false, refusal: { message: 'Only the designer may call.' } },
  ]);

  const navigationWasStopped = await app.evaluate(() => {
    const { webContents } = process.mainModule.require('electron').BrowserWindow.getAllWindows()[0];
    void webContents.executeJavaScript("location.href = 'quietzone://app/elsewhere'");
    return new Promise((resolve) =>
      webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
    );
  });
  expect(navigationWasStopped).toBe(true);
});

test('a second start hands its label over, and closing asks about changes @desktop', async ({
  designer,
  folder,
}) => {
  const { app, page, exited } = designer;
  copyFileSync('resources/starter.qzl', join(folder, 'second.qzl'));
  await promisify(execFile)(PACKAGED_APP, ['--no-sandbox', 'second.qzl'], {
    cwd: folder,
    env: { ...process.env, QUIETZONE_HOME: join(folder, 'home') },
  });
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('second.qzl');

  await setProperty(page, 'Width', 80);
  await app.evaluate(() => process.mainModule.require('electron').BrowserWindow.getAllWindows()[0].close());
  await page.getByRole('button', { name: 'Don’t save' }).dispatchEvent('click');
  expect((await exited)[0]).toBe(0);
});
