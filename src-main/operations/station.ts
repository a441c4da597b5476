import { z } from 'zod';
import { preferencesSchema } from '../../src-shared/api/window.ts';
import { writeAtomically } from '../system/files.ts';
import { settingsSection } from '../system/settings.ts';
import { operation, pathSchema } from './operation.ts';

const preferences = settingsSection('window', preferencesSchema);

export const operations = {
  'station.preferences': operation({
    input: z.null(),
    permission: 'station',
    changes: false,
    run: () => preferences.read(),
  }),
  'station.setPreferences': operation({
    input: preferencesSchema,
    permission: 'station',
    changes: true,
    run: async (chosen) => void (await preferences.update(() => chosen)),
  }),
  'station.saveSupportFile': operation({
    input: pathSchema,
    permission: 'station',
    changes: true,
    async run(path) {
      const { supportFile } = await import('../system/log.ts');
      await writeAtomically(path, (await supportFile()).bytes);
    },
  }),
};
