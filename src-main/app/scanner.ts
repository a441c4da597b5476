import type { Handlers } from '../../src-shared/api/call.ts';
import type { inspectorCalls } from '../../src-shared/api/inspector.ts';
import type { scannerCalls } from '../../src-shared/api/scanner.ts';
import type { RawScan } from '../../src-shared/scanner/scan.ts';
import type { ResultOf } from '../operations/index.ts';
import { type AppContext, passedOn, saveAs } from './context.ts';

export function scannerHandlers(context: AppContext): Handlers<typeof scannerCalls & typeof inspectorCalls> {
  const { shell, documentOf, cleanUps, perform } = context;
  let driver: ResultOf<'scanner.listen'> | undefined;
  let closed = false;
  /** The scans so far of a label with several barcodes. */
  let pending: RawScan[] = [];
  /** Each scan needs the `pending` that the one before it leaves. */
  let lastVerdict: Promise<unknown> = Promise.resolve();
  cleanUps.push(() => {
    closed = true;
    return driver?.stop();
  });

  return {
    ...passedOn(perform, [
      'scanner.setSound',
      'scanner.setProfile',
      'scanner.jobs',
      'scanner.fieldValues',
      'scanner.testSymbols',
      'scanner.learn',
    ]),
    async 'scanner.start'() {
      const settings = await perform('scanner.settings', null);
      if (closed) return settings;
      // A window that reloads joins anew, to be told the state again.
      const joined = await perform('scanner.listen', {
        picked: settings.picked,
        listener: {
          scan: (scan, deviceId) => shell.emit('scanner.scan', { scan, deviceId }),
          state: (state) => shell.emit('scanner.state', state),
        },
      });
      const unwanted = closed ? joined : driver;
      driver = joined;
      await unwanted?.stop();
      return settings;
    },
    async 'scanner.pick'(choice) {
      const settings = await perform('scanner.pick', choice);
      await driver?.pick(settings.picked);
      return settings;
    },
    'scanner.read': async (scan) => (await perform('scanner.reader', null))(scan),
    async 'scanner.check'({ scan, deviceId, label, values, read, choice }) {
      const document = documentOf(label);
      const { reading, screen } = await perform('scanner.compare', { scan, document, values, read });
      const judged = lastVerdict.then(async () => {
        const answer = await perform('scanner.verify', { scan, pending, screen, choice });
        pending = answer.pending;
        return answer.verdict;
      });
      lastVerdict = judged.catch(() => undefined);
      const verdict = await judged;
      if (verdict.ledger.label) shell.emit('history.changed', null);
      if (deviceId) void driver?.beep(deviceId, verdict.outcome !== 'fail');
      return { reading, verdict };
    },
    async 'scanner.saveTestSheet'() {
      const { testSheet } = await perform('scanner.fileNames', null);
      return saveAs(shell, { title: 'PDF', extensions: ['pdf'] }, testSheet, (path) =>
        perform('scanner.saveTestSheet', path),
      );
    },
    async 'scanner.saveUdevRule'() {
      const { udevRule } = await perform('scanner.fileNames', null);
      return saveAs(shell, { title: 'udev rule', extensions: ['rules'] }, udevRule, (path) =>
        perform('scanner.saveUdevRule', path),
      );
    },
    'inspector.inspect': (picture) => perform('picture.inspect', { picture }),
  };
}
