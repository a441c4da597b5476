// Tells a scan from typing. In a field, keys show at once and are taken back if they are a scan; elsewhere they would
// be shortcuts, and are held until it is clear what they are. docs/scanners.md gives the rule in words.
import {
  altCodeDigit,
  characterOfAltCode,
  characterOfKey,
  endsScan,
  type Key,
} from '../../src-shared/scanner/keys.ts';
import { GS, type RawScan } from '../../src-shared/scanner/scan.ts';
import {
  addTo,
  isAltGr,
  isInjected,
  printedBy,
  scanOf,
  startBurst,
  type Burst,
  type KeyEvent,
} from './burst.ts';
import { looksLikeScan, mayBecomeScan, needsRealShift, type Habits } from './scan-shapes.ts';

/** Scanners leave 1 to 19 ms between keys, and no person keeps up 50. */
const KEY_GAP_MS = 50;
/** After so many keys at that speed, the burst is given longer, since a scanner or the system may stall. */
const ESTABLISHED_KEYS = 4;
const SILENCE_MS = 300;
const SHORTEST_SCAN = 5;
const TICK_MS = 10;

const MODIFIERS = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock|NumLock)$/;
/** Correcting a slip is no pause in the typing. */
const ERASERS = /^(Backspace|Delete)$/;
const STX = '\x02';

interface CapturePorts<Event> {
  habits(): Habits;
  scan(scan: RawScan): void;
  /** The keys were not a scan, and must now do what they would have done. */
  giveBack(events: Event[]): void;
  /** Before this key shows in its field: gives the way back, if the field has one. Without it, keys are held. */
  checkpoint?(event: Event): Burst<KeyEvent>['takeBack'];
}

const keyOf = (event: KeyEvent): Key => ({
  code: event.code,
  shift: event.shiftKey,
  ctrl: event.ctrlKey,
  alt: event.altKey,
  altGr: isAltGr(event),
});

export function keyCapture<Event extends KeyEvent>({
  habits,
  scan,
  giveBack,
  checkpoint,
}: CapturePorts<Event>) {
  let burst: Burst<Event> | undefined;
  let timer: ReturnType<typeof setInterval> | undefined;
  let silentTicks = 0;
  let lastTypedAt = -Infinity;
  let lastScanAt = -Infinity;
  let altCode = { digits: '', startedAt: 0 };

  const isEstablished = ({ byPosition }: Burst<Event>) => byPosition.length >= ESTABLISHED_KEYS;
  const patience = (held: Burst<Event>) => (isEstablished(held) ? SILENCE_MS : KEY_GAP_MS);
  const spellings = (held: Burst<Event>) => (isInjected(held) ? [held.typed] : [held.byPosition, held.typed]);
  const isToolTyping = (held: Burst<Event>) => isInjected(held) && needsRealShift(held.typed);

  function isScan(held: Burst<Event>, ended: boolean): boolean {
    const { length } = held.byPosition;
    if (length < SHORTEST_SCAN || held.lastAt - held.firstAt > length * KEY_GAP_MS) return false;
    return !held.inField || spellings(held).some((text) => looksLikeScan(text, ended, habits()));
  }

  function withdraw(keys: Burst<Event>): void {
    if (keys.shown > 0) keys.takeBack?.(keys.shown);
    keys.shown = 0;
  }

  /** Decides what the burst's keys were, and says whether they were a scan. */
  function settle(ended = false): boolean {
    const held = burst;
    clearInterval(timer);
    [burst, timer] = [undefined, undefined];
    if (!held) return false;
    if (isScan(held, ended)) {
      withdraw(held);
      scan(scanOf(held, ended));
      return true;
    }
    if (held.inField) lastTypedAt = held.lastAt;
    giveBack(held.events.slice(held.shown));
    return false;
  }

  function follow(held: Burst<Event>): void {
    burst = held;
    silentTicks = 0;
    // Keys that have shown wait for nothing. The next key's own time tells whether it joins them, however late it comes.
    if (!held.isHolding) return;
    // Counted in ticks, not by the clock: a busy window uses up only one, and then takes the keys that are waiting.
    timer ??= setInterval(() => burst && ++silentTicks * TICK_MS >= patience(burst) && settle(), TICK_MS);
  }

  /** Adds the character, and says whether its key is held back. */
  function take(character: string, at: number, inField: boolean, event?: Event): boolean {
    const held = burst ?? startBurst<Event>(inField, at);
    addTo(held, character, at, event);
    const mayBeScan = !isToolTyping(held) && spellings(held).some((text) => mayBecomeScan(text, habits()));
    if (!held.inField || mayBeScan) {
      if (
        !held.isHolding &&
        held.inField &&
        inField &&
        event &&
        printedBy(event) !== undefined &&
        !isScan(held, false)
      ) {
        held.takeBack ??= checkpoint?.(event);
        if (held.takeBack) {
          held.shown++;
          follow(held);
          return false;
        }
      }
      held.isHolding = true;
      follow(held);
      if (isScan(held, false)) withdraw(held);
      return true;
    }
    // This key goes its usual way, after those before it.
    if (event) held.events.pop();
    burst = { ...held, byPosition: '' };
    settle();
    return false;
  }

  function mayStart(character: string, event: Event, inField: boolean): boolean {
    if (event.key === 'Dead' || event.code === 'ArrowDown' || character === ' ') return false;
    if (character === GS || character === STX) return true;
    if (printedBy(event) === undefined) return false;
    // Nobody scans in the middle of a word, so only the first key after a pause can start a scan.
    return !inField || character === ']' || event.timeStamp - lastTypedAt > SILENCE_MS;
  }

  function mayContinue(held: Burst<Event>, character: string, event: Event): boolean {
    if (printedBy(event) !== undefined || (character === GS && event.code !== 'ArrowDown')) return true;
    if (character >= ' ') return isEstablished(held);
    // Any other control key is a shortcut or an arrow, unless a scan is plainly under way.
    return isScan(held, false);
  }

  /** Alt and the keypad give a character when Alt is let go. Says whether it belongs to a scan. */
  function finishAltCode(at: number, inField: boolean): boolean {
    const { digits, startedAt } = altCode;
    altCode = { digits: '', startedAt: 0 };
    if (digits === '' || at - startedAt > digits.length * KEY_GAP_MS) return false;
    const character = characterOfAltCode(digits);
    return endsScan(character) ? settle(true) : take(character, at, inField);
  }

  function end(at: number): boolean {
    const wasScan = burst ? settle(at - burst.lastAt <= 2 * KEY_GAP_MS) : at - lastScanAt <= KEY_GAP_MS;
    // A line feed may follow the Enter.
    if (wasScan) lastScanAt = at;
    return wasScan;
  }

  /** Says whether the event must go no further. */
  function keyDown(event: Event, inField: boolean): boolean {
    if (MODIFIERS.test(event.key)) return false;
    const at = event.timeStamp;
    if (burst && !burst.isHolding && at - burst.lastAt > patience(burst)) settle();
    const digit = altCodeDigit(keyOf(event));
    if (digit !== undefined) {
      altCode = { digits: altCode.digits + digit, startedAt: altCode.digits ? altCode.startedAt : at };
      if (burst) follow(Object.assign(burst, { lastAt: at }));
      return true;
    }
    finishAltCode(at, inField);
    if (burst && at - burst.lastAt > patience(burst)) settle();

    const isUsable = !event.repeat && !event.isComposing && !event.metaKey;
    const character = isUsable
      ? (characterOfKey(keyOf(event)) ?? (event.altKey ? undefined : printedBy(event)))
      : undefined;
    if (character !== undefined && endsScan(character)) return end(at);
    if (
      character !== undefined &&
      (burst ? mayContinue(burst, character, event) : mayStart(character, event, inField))
    )
      return take(character, at, inField, event);
    settle();
    const corrects = ERASERS.test(event.key) && at - lastTypedAt <= SILENCE_MS;
    if (inField && (printedBy(event) !== undefined || corrects)) lastTypedAt = at;
    return false;
  }

  return {
    keyDown,
    finishAltCode,
    settle: () => void settle(),
    heldKeys: () => (burst ? burst.events.length - burst.shown : 0),
  };
}
