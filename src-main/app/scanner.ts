import { basename } from 'node:path';
import type { Handlers } from '../../src-shared/api/call.ts';
import type { scannerCalls } from '../../src-shared/api/scanner.ts';
import type { RawScan } from '../../src-shared/scanner/scan.ts';
import { loadDictionary } from '../documents/dictionary.ts';
import type { Driver } from '../scanner/devices/driver.ts';
import { scannerSettings } from '../scanner/settings.ts';
import { writeAtomically } from '../system/files.ts';
import type { AppContext } from './context.ts';
import { previewOf } from './preview.ts';
import { runTask } from './tasks/run-task.ts';

/** Loaded after the first label is drawn. */
const loadScanner = () => import('../scanner/index.ts');

async function optionsFor({ source }: RawScan) {
  const [dictionary, { profiles }] = await Promise.all([loadDictionary(), scannerSettings.read()]);
  return { dictionary, profile: profiles[source] };
}

export function scannerHandlers({ shell, documentOf, cleanUps }: AppContext): Handlers<typeof scannerCalls> {
  let driver: Driver | undefined;
  let closed = false;
  /** The scans so far of a label with several barcodes. */
  let pending: RawScan[] = [];
  cleanUps.push(() => {
    closed = true;
    return driver?.stop();
  });

  return {
    async 'scanner.start'() {
      const [{ joinDriver }, settings] = await Promise.all([loadScanner(), scannerSettings.read()]);
      if (closed) return settings;
      const earlier = driver;
      // A window that reloads joins anew, to be told the state again.
      driver = joinDriver(settings.picked, {
        scan: (scan, deviceId) => shell.emit('scanner.scan', { scan, deviceId }),
        state: (state) => shell.emit('scanner.state', state),
      });
      await earlier?.stop();
      return settings;
    },
    async 'scanner.pick'({ model, picked }) {
      const settings = await scannerSettings.update((current) => ({
        ...current,
        picked: [...current.picked.filter((other) => other !== model), ...(picked ? [model] : [])],
      }));
      await driver?.pick(settings.picked);
      return settings;
    },
    'scanner.setSound': (sound) => scannerSettings.update((current) => ({ ...current, sound })),
    'scanner.setProfile': ({ source, profile }) =>
      scannerSettings.update(({ profiles: { [source]: _replaced, ...others }, ...current }) => ({
        ...current,
        profiles: profile ? { ...others, [source]: profile } : others,
      })),
    'scanner.read': async (scan) => (await loadScanner()).normaliseScan(scan, await optionsFor(scan)),
    async 'scanner.check'({ scan, deviceId, label, values, read, choice }) {
      const document = documentOf(label);
      const { drawing } = await previewOf(document, values);
      const { scanBack, symbolsOf } = await loadScanner();
      const symbols = symbolsOf(drawing, read);
      const { reading, verdict: onScreen } = scanBack(scan, symbols, await optionsFor(scan));
      const elements = symbols.flatMap(({ symbol }) => symbol.elements);
      const screen = { elements, verdict: onScreen, design: { label: document.label, values } };
      const { verdict, ...rest } = await runTask('verifyScan', { scan, pending, screen, choice });
      pending = rest.pending;
      if (verdict.ledger.label) shell.emit('history.changed', null);
      if (deviceId) void driver?.beep(deviceId, verdict.outcome !== 'fail');
      return { reading, verdict };
    },
    'scanner.jobs': (wanted) => runTask('listScanJobs', wanted),
    'scanner.fieldValues': async ({ label, aiData }) =>
      (await loadScanner()).fieldValuesOf(label, aiData, { dictionary: await loadDictionary() }),
    'scanner.testSymbols': async () =>
      Promise.all(
        (await loadScanner()).testSymbols().map(async ({ label, ...named }) => {
          const { drawing, outlines } = await previewOf(documentOf(label), {});
          return { ...named, picture: { drawing, outlines } };
        }),
      ),
    async 'scanner.saveTestSheet'() {
      const [{ testSheet }, { writeOutput }] = await Promise.all([
        loadScanner(),
        import('../output/index.ts'),
      ]);
      const document = documentOf(testSheet());
      const { drawing } = await previewOf(document, {});
      const title = document.label.name;
      const saved = await shell.saveFile({ title: 'PDF', extensions: ['pdf'] }, `${title}.pdf`, (path) =>
        writeOutput(path, [drawing], { assets: document.assets, title }),
      );
      return saved && basename(saved.path);
    },
    async 'scanner.learn'(scans) {
      const { learnProfile, findingsOf } = await loadScanner();
      const profile = learnProfile(scans);
      return { profile, findings: findingsOf(profile) };
    },
    async 'scanner.saveUdevRule'() {
      const { UDEV_RULE_NAME, udevRule } = await loadScanner();
      const saved = await shell.saveFile(
        { title: 'udev rule', extensions: ['rules'] },
        UDEV_RULE_NAME,
        async (path) => {
          await writeAtomically(path, await udevRule());
          return [path];
        },
      );
      return saved && basename(saved.path);
    },
  };
}
