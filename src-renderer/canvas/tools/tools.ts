import { DRAWABLE_TYPES, type DrawableType } from '../../objects/object-editors.ts';
import type { ToolName } from '../interaction.svelte.ts';
import { drawTool } from './draw.ts';
import { handTool } from './hand.ts';
import { selectTool } from './select.ts';
import type { Tool } from './tool.ts';

const drawTools = Object.fromEntries(DRAWABLE_TYPES.map((type) => [type, drawTool(type)])) as Record<
  DrawableType,
  Tool
>;

export const TOOLS: Record<ToolName, Tool> = { select: selectTool, hand: handTool, ...drawTools };
