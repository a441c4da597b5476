import Redo2 from '@lucide/svelte/icons/redo-2';
import Undo2 from '@lucide/svelte/icons/undo-2';
import { api } from '../bridge/api.ts';
import { interaction } from '../canvas/interaction.svelte.ts';
import type { Command } from '../commands/command.ts';
import { isTextField } from '../commands/shortcuts.ts';
import { doc } from '../label/document.svelte.ts';
import { selection } from '../label/selection.svelte.ts';
import { addCopies, addObject, addPicture, deleteSelection } from './add.ts';
import { copySelection, pasteObjects } from './clipboard.ts';
import { titleAndIcon } from './describe.ts';
import { DRAWABLE_TYPES, editorOf } from './object-editors.ts';
import { anySelected, anyUnlocked } from './when.ts';

export const EDIT = {
  undo: {
    id: 'edit.undo',
    title: 'Undo',
    icon: Undo2,
    shortcuts: ['Mod+Z'],
    keys: 'editing',
    enabled: () => doc.canUndo,
    run: () => doc.undo(),
  },
  redo: {
    id: 'edit.redo',
    title: 'Redo',
    icon: Redo2,
    shortcuts: ['Mod+Shift+Z', 'Mod+Y'],
    keys: 'editing',
    enabled: () => doc.canRedo,
    run: () => doc.redo(),
  },
  cut: {
    id: 'edit.cut',
    title: 'Cut',
    shortcuts: ['Mod+X'],
    role: 'cut',
    enabled: anyUnlocked,
    run() {
      copySelection();
      deleteSelection();
    },
  },
  copy: {
    id: 'edit.copy',
    title: 'Copy',
    shortcuts: ['Mod+C'],
    role: 'copy',
    enabled: anySelected,
    run: copySelection,
  },
  paste: { id: 'edit.paste', title: 'Paste', shortcuts: ['Mod+V'], role: 'paste', run: () => pasteObjects() },
  duplicate: {
    id: 'edit.duplicate',
    title: 'Duplicate',
    shortcuts: ['Mod+D'],
    enabled: anySelected,
    run: () => addCopies(selection.objects),
  },
  delete: {
    id: 'edit.delete',
    title: 'Delete',
    shortcuts: ['Delete', 'Backspace'],
    enabled: anyUnlocked,
    run: deleteSelection,
  },
  selectAll: {
    id: 'edit.selectAll',
    title: 'Select all',
    shortcuts: ['Mod+A'],
    run() {
      // On macOS the menu also gets this key when it is meant for a text field.
      if (isTextField(document.activeElement)) document.execCommand('selectAll');
      else selection.set(doc.label.objects.filter(({ locked }) => !locked));
    },
  },
  content: {
    id: 'edit.content',
    title: 'Edit text or data',
    shortcuts: ['F2'],
    enabled: () => selection.only !== undefined && editorOf(selection.only.type).typedIn !== undefined,
    run() {
      const { only } = selection;
      if (only && editorOf(only.type).typedIn === 'canvas') interaction.editedText = only.id;
      else
        document
          .querySelector<HTMLElement>('[aria-label="Barcode data"] :is([contenteditable], textarea)')
          ?.focus();
    },
  },
} satisfies Record<string, Command>;

export const INSERT_COMMANDS = DRAWABLE_TYPES.map((type): Command => ({
  id: `insert.${type}`,
  ...titleAndIcon(type),
  run: () => addObject(type),
}));

export const INSERT_PICTURE: Command = {
  id: 'insert.picture',
  title: 'Picture…',
  icon: editorOf('picture').icon,
  shortcuts: ['P'],
  async run() {
    const asset = await api.call('asset.pick', 'picture');
    if (asset) addPicture(asset);
  },
};
