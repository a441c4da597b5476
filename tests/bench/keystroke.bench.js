// From a key going down in the editor until the canvas holds the new symbol, in the packaged app and the browser host.
import { readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { canRunDesktop, packageApp, withDesigner } from './designer.js';
import { percentile, report } from './measure.js';

const WARM_UP = 40;
const KEYSTROKES = 400;
/** A quick typist's. */
const PAUSE_MS = 100;
/** After a pause this long, a digit may be the start of a scan. */
const LONG_PAUSE_MS = 400;
const PALLET = JSON.parse(readFileSync('resources/templates/logistics-pallet.qzl', 'utf8'));
const LOT_BARCODE = PALLET.objects.find(({ data }) => data?.endsWith('{lot}')).name;

/** Runs in the page. It misses a key that the window holds back, which then counts as never drawn. */
const noteKeys = () =>
  window.addEventListener('keydown', (event) => event.isTrusted && (window.pressed = event.timeStamp), true);

/** Runs in the page. A symbol counts as redrawn when the canvas is current again and its modules differ. */
function watchCanvas() {
  const canvas = document.querySelector('svg[data-current]');
  const modules = () => [...canvas.querySelectorAll('path')].map((path) => path.getAttribute('d')).join();
  let before = modules();
  window.times = [];
  new MutationObserver(() => {
    if (canvas.dataset.current !== 'true' || window.pressed === undefined) return;
    const [start, redrawn, now] = [window.pressed, performance.now(), modules()];
    if (now === before) return;
    [before, window.pressed] = [now, undefined];
    // A task posted from the frame's callback runs once that frame is painted.
    requestAnimationFrame(() =>
      setTimeout(() => window.times.push({ redrawn: redrawn - start, painted: performance.now() - start })),
    );
  }).observe(canvas, { attributes: true, subtree: true, childList: true });
}

/** The serial or the lot grows by four digits and shrinks again, so the data stays valid and the symbol changes its size. */
const keyOf = (stroke) => (stroke % 8 < 4 ? String(stroke % 10) : 'Backspace');

/** One digit in four, and so more keys than the 95th percentile leaves out. */
const followsPause = (stroke) => stroke % 8 === 0;

/** Gives a time for each key. One that was not drawn before the next counts as late as can be. */
async function type(page, strokes) {
  const times = [];
  for (let stroke = 0; stroke < strokes; stroke++) {
    if (followsPause(stroke)) await delay(LONG_PAUSE_MS);
    await page.keyboard.down(keyOf(stroke));
    await delay(PAUSE_MS / 2);
    await page.keyboard.up(keyOf(stroke));
    await delay(PAUSE_MS / 2);
    const [time] = await page.evaluate(() => window.times.splice(0).slice(-1));
    times.push(time ?? { redrawn: Infinity, painted: Infinity });
  }
  return times;
}

/** `barcode` is the one to type in, where the label has several. */
const measure = (name, barcode) => async (page) => {
  await page.evaluate(noteKeys);
  if (barcode) await page.getByRole('option', { name: barcode }).first().click();
  await page.getByRole('textbox', { name: 'GS1 data' }).press('End');
  await page.evaluate(watchCanvas);
  await type(page, WARM_UP);
  const all = await type(page, KEYSTROKES);
  const afterPause = all.filter((_, stroke) => followsPause(stroke));

  const at = (times, until, share) =>
    percentile(
      times.map((time) => time[until]),
      share,
    );
  report(`${name}: key to redrawn symbol, median`, at(all, 'redrawn', 0.5), 'ms');
  report(`${name}: key to redrawn symbol, 95th percentile`, at(all, 'redrawn', 0.95), 'ms', { atMost: 16 });
  report(`${name}: until its frame is painted, 95th percentile`, at(all, 'painted', 0.95), 'ms');
  report(`${name}: of those, the digits after a pause, median`, at(afterPause, 'redrawn', 0.5), 'ms');
};

async function measureHost(host, options) {
  await withDesigner(measure(`${host}, starter`), undefined, options);
  await withDesigner(measure(`${host}, pallet`, LOT_BARCODE), PALLET, options);
}

await measureHost('Browser');
if (canRunDesktop()) {
  packageApp();
  await measureHost('Desktop', { desktop: true });
}
