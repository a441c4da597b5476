import { TOOL_COMMANDS, VIEW } from '../canvas/commands.ts';
import { DATA_COMMANDS } from '../data/commands.ts';
import { EXPORT } from '../export/commands.ts';
import { FILE, recentCommands } from '../files/commands.ts';
import { dock } from '../frame/dock.svelte.ts';
import { PANELS } from '../frame/panels.ts';
import { ALIGN_COMMANDS, ARRANGE, DISTRIBUTE_COMMANDS, ORDER_COMMANDS } from '../objects/arrange-commands.ts';
import { EDIT, INSERT_COMMANDS, INSERT_PICTURE } from '../objects/commands.ts';
import { PRINT_COMMANDS } from '../printing/commands.ts';
import { SAVE_SUPPORT_FILE, SETTINGS } from '../settings/commands.ts';
import type { Command } from './command.ts';

const PANEL_COMMANDS = PANELS.map(({ id, title }, index): Command => ({
  id: `panel.${id}`,
  title,
  shortcuts: [`Mod+Shift+${index + 1}`],
  keys: 'anywhere',
  run: () => dock.show(id),
}));

export function menus(): { title: string; groups: Command[][] }[] {
  const all = {
    File: [
      [FILE.new, FILE.open],
      recentCommands(),
      [FILE.save, FILE.saveAs],
      DATA_COMMANDS,
      [EXPORT, ...PRINT_COMMANDS],
      [SETTINGS],
    ],
    Edit: [
      [EDIT.undo, EDIT.redo],
      [EDIT.cut, EDIT.copy, EDIT.paste, EDIT.duplicate, EDIT.delete],
      [EDIT.selectAll, EDIT.content],
    ],
    Insert: [[...INSERT_COMMANDS, INSERT_PICTURE]],
    Arrange: [
      ORDER_COMMANDS,
      ALIGN_COMMANDS,
      DISTRIBUTE_COMMANDS,
      [ARRANGE.turnRight, ARRANGE.turnLeft, ARRANGE.lock],
    ],
    View: [
      [VIEW.zoomIn, VIEW.zoomOut, VIEW.fit, VIEW.actualSize],
      [VIEW.quietZones, VIEW.snap, VIEW.inches],
      PANEL_COMMANDS,
    ],
    Help: [[SAVE_SUPPORT_FILE]],
  };
  return Object.entries(all).map(([title, groups]) => ({
    title,
    groups: groups.filter((group) => group.length > 0),
  }));
}

export const allCommands = (): Command[] => [
  ...menus().flatMap(({ groups }) => groups.flat()),
  ...TOOL_COMMANDS,
];
