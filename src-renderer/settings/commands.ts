import { api } from '../bridge/api.ts';
import type { Command } from '../commands/command.ts';
import { showDialog } from '../frame/dialogs.svelte.ts';
import { notify } from '../frame/notices.svelte.ts';
import SettingsDialog from './SettingsDialog.svelte';

export const SETTINGS: Command = {
  id: 'settings',
  title: 'Settings…',
  shortcuts: ['Mod+,'],
  keys: 'anywhere',
  run: () => showDialog(SettingsDialog, {}),
};

export const SAVE_SUPPORT_FILE: Command = {
  id: 'help.saveSupportFile',
  title: 'Save a support file…',
  async run() {
    const name = await api.call('window.saveSupportFile', null);
    if (name) notify(`Saved ${name}. It is plain text, so you can read it before you send it.`);
  },
};
