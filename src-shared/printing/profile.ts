import { z } from 'zod';
import { dpiSchema } from '../label/label.ts';
import { LIMITS } from '../limits.ts';
import { LANGUAGE_IDS, languageOf, LANGUAGES, widestRange } from './languages.ts';

const printable = (most: number) =>
  z
    .string()
    .trim()
    .min(1, 'it is empty')
    .max(most)
    .regex(/^\P{Cc}*$/u, 'it holds a control character');

const usbId = z.int().min(0).max(0xffff);

export const connectionSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('tcp'),
    host: printable(253).regex(/^[\w.:%-]*$/, 'give a host’s name or address alone, such as 192.168.1.50'),
    port: z.int().min(1).max(65_535).default(9100),
    /** False for a print server that neither answers nor ever closes its end. */
    waitForClose: z.boolean().default(true),
  }),
  z.strictObject({
    kind: z.literal('usb'),
    vendorId: usbId,
    productId: usbId,
    serialNumber: printable(126).optional(),
  }),
  /** The printer's language through a queue of the system's spooler, past its driver. */
  z.strictObject({ kind: z.literal('raw'), queue: printable(255) }),
  /** Pages through a queue's driver. */
  z.strictObject({ kind: z.literal('system'), queue: printable(255) }),
  /** Files of the printer's language in a folder; by default `printed` in Quietzone's own. */
  z.strictObject({ kind: z.literal('file'), folder: printable(4096).optional() }),
]);

function setting(name: 'darkness' | 'speed') {
  const { min, max } = widestRange(name);
  return z.int().min(min).max(max).optional();
}

/** Whatever is absent stays as it is set on the printer. */
const printSettingsSchema = z.strictObject({
  darkness: setting('darkness'),
  /** Inches a second. */
  speed: setting('speed'),
  /** How the printer finds the next label. */
  tracking: z.enum(['gap', 'mark', 'continuous']).optional(),
  method: z.enum(['direct', 'transfer']).optional(),
});

const side = z.number().min(1).max(LIMITS.labelSideMm);
const shift = z.number().min(-50).max(50).default(0);

export const profileSchema = printSettingsSchema
  .extend({
    name: printable(300),
    connection: connectionSchema,
    /** Read it with `languageOf`. A driver has no use for it. */
    language: z.enum(LANGUAGE_IDS).optional(),
    /** The head's true density, or the driver's for a system printer. */
    dpi: dpiSchema,
    /** The labels that are loaded, in mm across and along the feed. Any label is taken where it is absent. */
    media: z.strictObject({ width: side, height: side }).optional(),
    rotation: z.literal([0, 90, 180, 270]).default(0),
    /** In mm, to the right and down as the printer sees the page. */
    offsetX: shift,
    offsetY: shift,
    /** Dots taken off each bar, to make up for the spread of the ink. */
    barReduction: z.int().min(0).max(10).default(0),
  })
  .superRefine((profile, context) => {
    const { title, ...ranges } = LANGUAGES[languageOf(profile)];
    for (const name of ['darkness', 'speed'] as const) {
      const { min, max } = ranges[name];
      const value = profile[name] ?? min;
      if (value < min || value > max)
        context.addIssue({ code: 'custom', path: [name], message: `${title} takes ${min} to ${max}` });
    }
  });

export type Connection = z.infer<typeof connectionSchema>;
export type PrintSettings = z.infer<typeof printSettingsSchema>;
export type PrinterProfile = z.infer<typeof profileSchema>;

/** A printer that the system or the USB bus offers. */
export type FoundPrinter = Pick<PrinterProfile, 'name' | 'connection'>;
