import { z } from 'zod';
import type { Picture } from '../drawing/changes.ts';
import type { FieldValues } from '../label/field.ts';
import { labelSchema } from '../label/label.ts';
import { LIMITS } from '../limits.ts';
import type { DriverState } from '../scanner/devices.ts';
import { jobChoiceSchema, jobIdsSchema, type JobList } from '../scanner/jobs.ts';
import {
  scannerProfileSchema,
  TEST_SYMBOL_IDS,
  type Finding,
  type ScannerProfile,
  type TestSymbolId,
} from '../scanner/profile.ts';
import type { RawScan, ScanReading } from '../scanner/scan.ts';
import type { Verdict } from '../scanner/verdict.ts';
import { takes } from './call.ts';
import { valuesSchema } from './label.ts';

export interface ScannerSettings {
  /** The models of the keyboards and serial ports that the user called scanners. */
  picked: string[];
  /** By a scan's source. */
  profiles: Record<string, ScannerProfile>;
  sound: boolean;
}

export interface TestSymbol {
  id: TestSymbolId;
  title: string;
  picture: Picture;
}

const sourceSchema = z.string().regex(/^(keyboard|[0-9a-f]{4}:[0-9a-f]{4}:[a-z-]{1,20})$/);

// Roomier than the limit, so that a scan past it is answered by name.
const scanText = z.string().max(2 * LIMITS.gs1Characters);

export const scanSchema = z.object({
  source: sourceSchema,
  text: scanText,
  typed: scanText.optional(),
  capsLock: z.boolean().optional(),
  unended: z.boolean().optional(),
});

export const scannerCalls = {
  /** Opens the devices. From now on their scans and states come as events. */
  'scanner.start': takes(z.null()).gives<ScannerSettings>(),
  'scanner.pick': takes(
    z.strictObject({ model: sourceSchema, picked: z.boolean() }),
  ).gives<ScannerSettings>(),
  'scanner.setSound': takes(z.boolean()).gives<ScannerSettings>(),
  'scanner.setProfile': takes(
    z.strictObject({ source: sourceSchema, profile: scannerProfileSchema.nullable() }),
  ).gives<ScannerSettings>(),
  'scanner.read': takes(scanSchema).gives<ScanReading>(),
  /** Scan-back. The device that sent the scan beeps the verdict, if it can. */
  'scanner.check': takes(
    z.strictObject({
      scan: scanSchema,
      deviceId: z.string().max(1000).optional(),
      label: labelSchema,
      values: valuesSchema,
      /** The symbols that are read already: of two alike, a scan counts for the other. */
      read: z.array(z.string().max(64)).max(LIMITS.labelObjects),
      choice: jobChoiceSchema.optional(),
    }),
  ).gives<{ reading: ScanReading; verdict: Verdict }>(),
  /** The jobs that a scan may be judged against: the latest, and those of these runs. */
  'scanner.jobs': takes(jobIdsSchema).gives<JobList>(),
  /** The values that the label's fields must have for its barcodes to hold this bracketed data. */
  'scanner.fieldValues': takes(z.strictObject({ label: labelSchema, aiData: scanText })).gives<FieldValues>(),
  'scanner.testSymbols': takes(z.null()).gives<TestSymbol[]>(),
  /** A PDF of the test symbols. Gives the file's name, or null where the user cancels. */
  'scanner.saveTestSheet': takes(z.null()).gives<string | null>(),
  /** Refuses a scan that is not of its test symbol. */
  'scanner.learn': takes(
    z
      .array(z.strictObject({ symbol: z.enum(TEST_SYMBOL_IDS), scan: scanSchema }))
      .max(TEST_SYMBOL_IDS.length),
  ).gives<{ profile: ScannerProfile; findings: Finding[] }>(),
  /** Gives the file's name, or null where the user cancels. */
  'scanner.saveUdevRule': takes(z.null()).gives<string | null>(),
};

export interface ScannerEvents {
  'scanner.state': DriverState;
  'scanner.scan': { scan: RawScan; deviceId: string };
}
