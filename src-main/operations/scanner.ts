// Reading barcodes, from scanners and from pictures, and judging a scan against the screen and the ledger.
import { z } from 'zod';
import { bytesSchema, valuesSchema } from '../../src-shared/api/label.ts';
import { scannerCalls, scanSchema as windowScanSchema } from '../../src-shared/api/scanner.ts';
import { LARGEST_PICTURE_BYTES } from '../../src-shared/inspection.ts';
import type { Label } from '../../src-shared/label/label.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { TRANSPORTS } from '../../src-shared/scanner/devices.ts';
import { type JobChoice, jobIdsSchema } from '../../src-shared/scanner/jobs.ts';
import type { RawScan } from '../../src-shared/scanner/scan.ts';
import { loadDictionary } from '../documents/dictionary.ts';
import type { DriverListener } from '../scanner/devices/driver.ts';
import type { VerifyRequest } from '../scanner/ledger/index.ts';
import { scannerSettings } from '../scanner/settings.ts';
import type { ReadOptions } from '../symbols/reading/index.ts';
import { readLimited, writeAtomically } from '../system/files.ts';
import { documentSchema, operation, outlined, pathSchema, streamSchema } from './operation.ts';

// Each on first use: reading a line of text needs neither the ledger nor the layout.
const loadScanner = () => import('../scanner/index.ts');
const loadVerifying = () => import('../scanner/ledger/index.ts');
const loadLedger = () => import('../ledger/index.ts');
const loadLabel = () => import('./label.ts');

/** From any source, and of any length: one that is too long is answered by name. */
const scanSchema = windowScanSchema.extend({ source: z.string(), text: z.string() });

async function optionsBySource() {
  const [dictionary, { profiles }] = await Promise.all([loadDictionary(), scannerSettings.read()]);
  return ({ source }: RawScan) => ({ dictionary, profile: profiles[source] });
}

async function drawTestLabel(label: Label) {
  const { drawing, outlines } = await (await loadLabel()).previewOf({ label, assets: new Map() }, {});
  return { drawing, outlines };
}

/** With no screen to fall back on, a ledger that has gone away fails the scan. */
async function verifyAlone(request: VerifyRequest) {
  const [{ examine, named, verifyScan }, { withDatabase }] = await Promise.all([
    loadVerifying(),
    loadLedger(),
  ]);
  try {
    return { ...(await withDatabase((database) => verifyScan(database, request))), hasLedger: true };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const verdict = named(
      {
        outcome: 'fail',
        headline: 'The ledger cannot be used',
        details: [error.message],
        differences: [],
        ledger: { status: 'unavailable', label: null },
      },
      examine(request.scan, request).product,
    );
    return { verdict, pending: request.pending, hasLedger: false };
  }
}

const requestSchema = z.strictObject({
  scan: scanSchema,
  /** The scans so far of a label with several barcodes, as the last answer gave them. */
  pending: z.array(scanSchema),
  choice: outlined<JobChoice>({}).optional(),
});

export const operations = {
  'scanner.settings': operation({
    input: z.null(),
    permission: 'view',
    changes: false,
    run: () => scannerSettings.read(),
  }),
  'scanner.pick': operation({
    input: scannerCalls['scanner.pick'].input,
    permission: 'configure',
    changes: true,
    run: ({ model, picked }) =>
      scannerSettings.update((current) => ({
        ...current,
        picked: [...current.picked.filter((other) => other !== model), ...(picked ? [model] : [])],
      })),
  }),
  'scanner.setSound': operation({
    input: z.boolean(),
    permission: 'station',
    changes: true,
    run: (sound) => scannerSettings.update((current) => ({ ...current, sound })),
  }),
  'scanner.setProfile': operation({
    input: scannerCalls['scanner.setProfile'].input,
    permission: 'configure',
    changes: true,
    run: ({ source, profile }) =>
      scannerSettings.update(({ profiles: { [source]: _replaced, ...others }, ...current }) => ({
        ...current,
        profiles: profile ? { ...others, [source]: profile } : others,
      })),
  }),
  /** Why no device can be opened, if that is so. */
  'scanner.obstacle': operation({
    input: z.null(),
    permission: 'view',
    changes: false,
    async run() {
      const { ports, fault } = await (await loadScanner()).discovery(TRANSPORTS)(true);
      return (ports.length === 0 && fault) || null;
    },
  }),
  /** Opens the scanners and the `picked` models, until the driver that it gives is stopped. */
  'scanner.listen': operation({
    input: z.strictObject({
      picked: z.array(z.string()),
      listener: outlined<DriverListener>({ scan: z.instanceof(Function), state: z.instanceof(Function) }),
    }),
    permission: 'view',
    changes: false,
    run: async ({ picked, listener }) => (await loadScanner()).joinDriver(picked, listener),
  }),
  /** A scan's text from each line of a stream. */
  'scanner.lines': operation({
    input: streamSchema,
    permission: 'view',
    changes: false,
    run: async (stream) => (await loadScanner()).scanLines(stream),
  }),
  /** Gives the way to read scans under the settings as they are now, so that a stream of them reads those once. */
  'scanner.reader': operation({
    input: z.null(),
    permission: 'view',
    changes: false,
    async run() {
      const [{ normaliseScan }, optionsFor] = await Promise.all([loadScanner(), optionsBySource()]);
      return (scan: RawScan) => normaliseScan(scan, optionsFor(scan));
    },
  }),
  /** A scan against the label on screen. Of two symbols alike, it counts for the one that is not `read` yet. */
  'scanner.compare': operation({
    input: z.strictObject({
      scan: scanSchema,
      document: documentSchema,
      values: valuesSchema,
      read: z.array(z.string()),
    }),
    permission: 'view',
    changes: false,
    async run({ scan, document, values, read }) {
      const { drawing } = await (await loadLabel()).previewOf(document, values);
      const { scanBack, symbolsOf } = await loadScanner();
      const symbols = symbolsOf(drawing, read);
      const { reading, verdict } = scanBack(scan, symbols, (await optionsBySource())(scan));
      const elements = symbols.flatMap(({ symbol }) => symbol.elements);
      return { reading, screen: { elements, verdict, design: { label: document.label, values } } };
    },
  }),
  /** A scan against the line's jobs, and against the `screen` of `scanner.compare` where there is one. */
  'scanner.verify': operation({
    input: requestSchema.extend({
      screen: outlined<NonNullable<VerifyRequest['screen']>>({ verdict: z.object({}) }).optional(),
    }),
    permission: 'verify',
    changes: true,
    lane: 'scan',
    async run({ screen, ...given }) {
      const { loadScanOptions, verifyBesideScreen } = await loadVerifying();
      const request = { ...given, ...(await loadScanOptions()) };
      return screen ? verifyBesideScreen({ ...request, screen }) : verifyAlone(request);
    },
  }),
  /** Refuses a ledger that cannot be used, or a job that it does not have. */
  'scanner.checkLine': operation({
    input: requestSchema.shape.choice,
    permission: 'view',
    changes: false,
    lane: 'scan',
    async run(choice) {
      const [{ refuseUnknownJobs }, { withDatabase }] = await Promise.all([loadVerifying(), loadLedger()]);
      await withDatabase((database) => refuseUnknownJobs(database, choice));
    },
  }),
  /** The jobs that a scan may be judged against: the latest, and those of these runs. */
  'scanner.jobs': operation({
    input: jobIdsSchema,
    permission: 'view',
    changes: false,
    lane: 'query',
    async run(wanted) {
      const [{ listJobs, loadScanOptions }, { withDatabase }] = await Promise.all([
        loadVerifying(),
        loadLedger(),
      ]);
      const options = await loadScanOptions();
      return withDatabase((database) => listJobs(database, wanted, options));
    },
  }),
  'scanner.fieldValues': operation({
    input: scannerCalls['scanner.fieldValues'].input,
    permission: 'view',
    changes: false,
    run: async ({ label, aiData }) =>
      (await loadScanner()).fieldValuesOf(label, aiData, { dictionary: await loadDictionary() }),
  }),
  'scanner.testSymbols': operation({
    input: z.null(),
    permission: 'view',
    changes: false,
    run: async () =>
      Promise.all(
        (await loadScanner())
          .testSymbols()
          .map(async ({ label, ...named }) => ({ ...named, picture: await drawTestLabel(label) })),
      ),
  }),
  'scanner.saveTestSheet': operation({
    input: pathSchema,
    permission: 'configure',
    changes: true,
    async run(path) {
      const [{ testSheet }, { writeOutput }] = await Promise.all([
        loadScanner(),
        import('../output/index.ts'),
      ]);
      const label = testSheet();
      const { drawing } = await drawTestLabel(label);
      await writeOutput(path, [drawing], { assets: new Map(), title: label.name });
    },
  }),
  /** Refuses a scan that is not of its test symbol. */
  'scanner.learn': operation({
    input: scannerCalls['scanner.learn'].input,
    permission: 'view',
    changes: false,
    async run(scans) {
      const { learnProfile, findingsOf } = await loadScanner();
      const profile = learnProfile(scans);
      return { profile, findings: findingsOf(profile) };
    },
  }),
  /** What the test sheet and the udev rule are called. */
  'scanner.fileNames': operation({
    input: z.null(),
    permission: 'view',
    changes: false,
    async run() {
      const { testSheet, UDEV_RULE_NAME } = await loadScanner();
      return { testSheet: `${testSheet().name}.pdf`, udevRule: UDEV_RULE_NAME };
    },
  }),
  'scanner.udevRule': operation({
    input: z.null(),
    permission: 'view',
    changes: false,
    run: async () => (await loadScanner()).udevRule(),
  }),
  'scanner.saveUdevRule': operation({
    input: pathSchema,
    permission: 'configure',
    changes: true,
    run: async (path) => writeAtomically(path, await (await loadScanner()).udevRule()),
  }),
  /** Finds the barcodes in a picture, with their data and their faults. */
  'picture.inspect': operation({
    input: z.strictObject({
      picture: z.union([pathSchema, bytesSchema]),
      options: outlined<ReadOptions>({}).optional(),
    }),
    permission: 'view',
    changes: false,
    lane: 'long',
    async run({ picture, options }) {
      const { inspectPicture } = await import('../symbols/reading/index.ts');
      const isFile = typeof picture === 'string';
      const bytes = isFile ? await readLimited(picture, LARGEST_PICTURE_BYTES, 'a picture') : picture;
      const dictionary = await loadDictionary();
      return inspectPicture(bytes, { ...options, dictionary }).catch((error: unknown) => {
        throw isFile && error instanceof Refusal
          ? new Refusal(error.kind, `${picture}: ${error.message}`)
          : error;
      });
    },
  }),
};
