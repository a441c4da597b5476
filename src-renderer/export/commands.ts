import Download from '@lucide/svelte/icons/download';
import { isCertain } from '../../src-shared/problem.ts';
import type { Command } from '../commands/command.ts';
import { data } from '../data/data.svelte.ts';
import { showDialog } from '../frame/dialogs.svelte.ts';
import { doc } from '../label/document.svelte.ts';
import { preview } from '../label/preview.svelte.ts';
import ExportDialog from './ExportDialog.svelte';

/**
 * An error in a sample or in the picked row says nothing of the values that a run will have. A stop is accepted in the
 * dialog, so it must not keep that shut.
 */
export const canStartRun = (): boolean =>
  doc.label.objects.length > 0 &&
  (data.table !== undefined ||
    preview.problems
      .filter(isCertain)
      .every(({ field }) => doc.label.fields.some(({ name }) => name === field)));

export const EXPORT: Command = {
  id: 'export',
  title: 'Export…',
  icon: Download,
  shortcuts: ['Mod+E'],
  keys: 'anywhere',
  enabled: canStartRun,
  run: () => showDialog(ExportDialog, {}),
};
