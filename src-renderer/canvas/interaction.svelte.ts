import type { Point, Rect } from '../../src-shared/geometry.ts';
import type { DrawableType } from '../objects/object-editors.ts';
import type { Guide } from './snap.ts';

export type ToolName = 'select' | 'hand' | DrawableType;

/** What a gesture shows while it lasts. None of it is in the label. */
interface Feedback {
  /** How far the selection is being dragged. */
  drag?: Point;
  /** A marquee, or an object that is being drawn. */
  outline?: Rect;
  guides?: Guide[];
}

class Interaction {
  tool = $state<ToolName>('select');
  /** True while a gesture is under way. */
  pressed = $state(false);
  feedback = $state.raw<Feedback>({});
  /** The id of the text that is being edited in place. */
  editedText = $state<string>();
  canvas: HTMLElement | undefined;

  focusCanvas(): void {
    this.canvas?.focus();
  }
}

export const interaction = new Interaction();
