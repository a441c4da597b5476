import { z } from 'zod';
import { takes } from './call.ts';

const title = z.string().max(300);

const menuItemSchema = z.strictObject({
  id: z.string().max(100),
  title,
  enabled: z.boolean(),
  checked: z.boolean().optional(),
  /** Such as `Mod+Shift+S`, where Mod is Ctrl or Command. */
  shortcut: z.string().max(40).optional(),
  /** The system's own command, which also serves text fields. */
  role: z.enum(['cut', 'copy', 'paste']).optional(),
});

/** A separator stands between the groups. */
const menuSchema = z.strictObject({ title, groups: z.array(z.array(menuItemSchema).max(50)).max(20) });

export type Menu = z.infer<typeof menuSchema>;

export const preferencesSchema = z.object({
  unit: z.enum(['mm', 'in']).default('mm'),
  theme: z.enum(['system', 'light', 'dark']).default('system'),
  showQuietZones: z.boolean().default(true),
  snap: z.boolean().default(true),
});

export type Preferences = z.infer<typeof preferencesSchema>;

export const windowCalls = {
  'window.preferences': takes(z.null()).gives<Preferences>(),
  'window.setPreferences': takes(preferencesSchema).gives(),
  'window.setMenus': takes(z.array(menuSchema).max(20)).gives(),
  /** While there are unsaved changes, the host asks the window before it closes. */
  'window.setUnsaved': takes(z.boolean()).gives(),
  'window.close': takes(z.null()).gives(),
  /** The stack of an error that the window did not expect. */
  'window.logFault': takes(z.string().max(10_000)).gives(),
  /** Versions, settings and the log. Gives the file's name, or null where the user cancels. */
  'window.saveSupportFile': takes(z.null()).gives<string | null>(),
};

export interface WindowEvents {
  /** A native menu item was chosen. */
  'window.command': string;
  'window.closeAsked': null;
}
