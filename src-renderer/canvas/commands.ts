import Hand from '@lucide/svelte/icons/hand';
import Maximize from '@lucide/svelte/icons/maximize';
import Minus from '@lucide/svelte/icons/minus';
import MousePointer2 from '@lucide/svelte/icons/mouse-pointer-2';
import Plus from '@lucide/svelte/icons/plus';
import type { Command } from '../commands/command.ts';
import { preferences } from '../frame/preferences.svelte.ts';
import { titleAndIcon } from '../objects/describe.ts';
import { DRAWABLE_TYPES, toolOf } from '../objects/object-editors.ts';
import { interaction, type ToolName } from './interaction.svelte.ts';
import { ACTUAL_SIZE, viewport } from './viewport.svelte.ts';

const tool = (name: ToolName, caption: Pick<Command, 'title' | 'icon'>, key: string): Command => ({
  id: `tool.${name}`,
  ...caption,
  shortcuts: [key],
  checked: () => interaction.tool === name,
  run() {
    interaction.tool = name;
    interaction.focusCanvas();
  },
});

export const TOOL_COMMANDS = [
  tool('select', { title: 'Select', icon: MousePointer2 }, 'V'),
  tool('hand', { title: 'Pan', icon: Hand }, 'H'),
  ...DRAWABLE_TYPES.map((type) => tool(type, titleAndIcon(type), toolOf(type).key)),
];

const toggle = (name: 'showQuietZones' | 'snap', title: string): Command => ({
  id: `view.${name}`,
  title,
  checked: () => preferences.chosen[name],
  run: () => preferences.set({ [name]: !preferences.chosen[name] }),
});

const zoomBy = (factor: number) => () => viewport.zoomTo(viewport.view.scale * factor);

export const VIEW = {
  zoomIn: {
    id: 'view.zoomIn',
    title: 'Zoom in',
    icon: Plus,
    shortcuts: ['Mod+Plus', 'Mod+='],
    keys: 'anywhere',
    run: zoomBy(1.25),
  },
  zoomOut: {
    id: 'view.zoomOut',
    title: 'Zoom out',
    icon: Minus,
    shortcuts: ['Mod+-'],
    keys: 'anywhere',
    run: zoomBy(0.8),
  },
  fit: {
    id: 'view.fit',
    title: 'Zoom to fit',
    icon: Maximize,
    shortcuts: ['Mod+0'],
    keys: 'anywhere',
    run: () => viewport.fit(),
  },
  actualSize: {
    id: 'view.actualSize',
    title: 'Actual size',
    shortcuts: ['Mod+1'],
    keys: 'anywhere',
    run: () => viewport.zoomTo(ACTUAL_SIZE),
  },
  quietZones: toggle('showQuietZones', 'Show quiet zones'),
  snap: toggle('snap', 'Snap to guides'),
  inches: {
    id: 'view.inches',
    title: 'Measure in inches',
    checked: () => preferences.chosen.unit === 'in',
    run: () => preferences.set({ unit: preferences.chosen.unit === 'in' ? 'mm' : 'in' }),
  },
} satisfies Record<string, Command>;
