// Ties the key capture to the window, ahead of every field and shortcut.
import { on } from 'svelte/events';
import type { RawScan } from '../../src-shared/scanner/scan.ts';
import { isTextField } from '../commands/shortcuts.ts';
import { printedBy } from './burst.ts';
import { keyCapture } from './key-capture.ts';
import type { Habits } from './scan-shapes.ts';
import { checkpoint } from './take-back.ts';

/** Windows types the character of an Alt code straight after Alt is let go. */
const ALT_ECHO_MS = 20;

const isTyping = (target: EventTarget | null): boolean =>
  isTextField(target) && !(target instanceof HTMLSelectElement);

/** A list of choices does not act on a key that a script sends. */
function chooseByLetters(select: HTMLSelectElement, letters: string): void {
  const from = select.selectedIndex + (letters.length === 1 ? 1 : 0);
  const options = [...select.options].slice(from).concat([...select.options].slice(0, from));
  const match = options.find(
    ({ text, disabled }) => !disabled && text.toLowerCase().startsWith(letters.toLowerCase()),
  );
  if (!match || match.selected) return;
  match.selected = true;
  select.dispatchEvent(new Event('change', { bubbles: true }));
}

function giveBack(events: KeyboardEvent[]): void {
  let letters = '';
  for (const event of events) {
    const target = document.activeElement ?? document.body;
    const printed = printedBy(event);
    if (!target.dispatchEvent(new KeyboardEvent('keydown', event)) || printed === undefined) continue;
    // Of the ways to insert text, only this one keeps a field's own undo history and input events.
    if (isTyping(target)) document.execCommand('insertText', false, printed);
    else if (target instanceof HTMLSelectElement) chooseByLetters(target, (letters += printed));
  }
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** Returns the way to stop. */
export function connectKeys(habits: () => Habits, scan: (scan: RawScan) => void): () => void {
  const capture = keyCapture<KeyboardEvent>({
    habits,
    scan,
    giveBack,
    checkpoint: ({ target }) => (target ? checkpoint(target) : undefined),
  });
  /** Where the last key went, and the character that it has yet to put there. */
  let field: EventTarget | null = null;
  let due: string | undefined;
  let altCodeAt = -Infinity;
  let refocusing = false;
  /** How far the caret stands short of where it should. */
  let caretLag = 0;

  function catchUp(): void {
    for (; caretLag > 0; caretLag--) getSelection()?.modify('move', 'forward', 'character');
  }

  /** Text that comes without a key follows the held keys. Chromium then places the caret as if they were not there. */
  function onBeforeInput(event: InputEvent): void {
    const isOfKey = event.inputType === 'insertText' && event.data === due;
    due = undefined;
    if (isOfKey) return;
    const lag = caretLag + capture.heldKeys();
    catchUp();
    capture.settle();
    if (lag === 0 || event.inputType !== 'insertText') return;
    caretLag = lag;
    setTimeout(catchUp);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!event.isTrusted) return;
    catchUp();
    // A burst is of one field, unless its own keys have made that field go.
    if (field !== event.target && field instanceof Node && field.isConnected && isTyping(field))
      capture.settle();
    field = event.target;
    const isTaken = capture.keyDown(event, isTyping(field));
    due = isTaken ? undefined : printedBy(event);
    if (isTaken) swallow(event);
  }

  function onKeyUp(event: KeyboardEvent): void {
    if (event.key !== 'Alt' || !capture.finishAltCode(event.timeStamp, isTyping(event.target))) return;
    altCodeAt = event.timeStamp;
    swallow(event);
  }

  /** Held keys belong to the field that is being left, so the focus goes back there for a moment. */
  function onBlur(event: FocusEvent): void {
    const { target, relatedTarget } = event;
    if (capture.heldKeys() === 0 || refocusing) return;
    if (!(target instanceof HTMLElement) || !document.hasFocus()) return capture.settle();
    event.stopImmediatePropagation();
    refocusing = true;
    target.focus();
    refocusing = false;
    capture.settle();
    if (relatedTarget instanceof HTMLElement) relatedTarget.focus();
    else target.blur();
  }

  const first = { capture: true };
  const stops = [
    on(window, 'keydown', onKeyDown, first),
    on(window, 'beforeinput', onBeforeInput, first),
    on(window, 'keyup', onKeyUp, first),
    on(
      window,
      'keypress',
      (event) => event.timeStamp - altCodeAt < ALT_ECHO_MS && event.code.startsWith('Alt') && swallow(event),
      first,
    ),
    on(window, 'blur', onBlur, first),
    // A field may select its text on focus, and the held keys would then replace it.
    on(window, 'focus', (event) => refocusing && event.stopImmediatePropagation(), first),
    ...['pointerdown', 'compositionstart', 'paste'].map((name) => on(window, name, capture.settle, first)),
  ];
  return () => stops.forEach((stop) => stop());
}
