// A key shows at once, though it may be the start of a scan. This notes how a field and the label stood before it,
// and puts them back as if the scan's keys had never come.
import { on } from 'svelte/events';
import { doc } from '../label/document.svelte.ts';

/** Given how many keys have shown. */
export type TakeBack = (keys: number) => void;

/** An editor that keeps its own text and cursor says here how to note them, by the element that takes its keys. */
export const editorCheckpoints = new WeakMap<EventTarget, () => TakeBack>();

type Box = HTMLInputElement | HTMLTextAreaElement;

function setValue(box: Box, value: string): void {
  if (box.value === value) return;
  box.value = value;
  box.dispatchEvent(new Event('input', { bubbles: true }));
}

/** The browser's redo steps cannot be removed, but the next edit drops them. Until then, they hold the scan. */
function forbidRedo(): void {
  let undone = 0;
  const stop = on(window, 'beforeinput', (event) => {
    if (event.inputType === 'historyUndo') undone++;
    else if (event.inputType !== 'historyRedo') stop();
    else if (undone > 0) undone--;
    else event.preventDefault();
  });
}

function textCheckpoint(box: Box, start: number, end: number): TakeBack {
  const { value, scrollLeft, scrollTop } = box;
  const direction = box.selectionDirection ?? undefined;
  const reselect = () => box.setSelectionRange(start, end, direction);
  // Moving the selection ends the browser's undo step, which would otherwise join these keys to earlier typing.
  box.setSelectionRange(0, start === end ? value.length : 0);
  reselect();

  return (keys) => {
    // Setting the value would leave the keys in the browser's undo history, and spoil the steps before them.
    for (let step = 0; step < keys && box.value !== value && box === document.activeElement; step++) {
      const before = box.value;
      if (!document.execCommand('undo') || box.value === before) break;
    }
    forbidRedo();
    setValue(box, value);
    reselect();
    box.scrollTo(scrollLeft, scrollTop);
  };
}

function dateCheckpoint(box: HTMLInputElement): TakeBack {
  const { value } = box;
  return () => {
    // Also where the value is the same, since a date that is half typed has none.
    box.value = value;
    for (const type of ['input', 'change']) box.dispatchEvent(new Event(type, { bubbles: true }));
  };
}

function fieldCheckpoint(field: EventTarget): TakeBack | undefined {
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement))
    return editorCheckpoints.get(field)?.();
  if (field instanceof HTMLInputElement && field.type === 'date') return dateCheckpoint(field);
  const { selectionStart: start, selectionEnd: end } = field;
  return start === null || end === null ? undefined : textCheckpoint(field, start, end);
}

/** Undefined for a field that could not be put back. */
export function checkpoint(field: EventTarget): TakeBack | undefined {
  const restoreField = fieldCheckpoint(field);
  if (!restoreField) return undefined;
  const restoreLabel = doc.checkpoint();
  return (keys) => {
    // The field first, since it edits the label as it changes.
    restoreField(keys);
    restoreLabel();
  };
}
