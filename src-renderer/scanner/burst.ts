// Keys that came at a scanner's speed, and what they spell.
import { isOnUsKey } from '../../src-shared/scanner/keys.ts';
import { LIMITS } from '../../src-shared/limits.ts';
import { WINDOW_KEYS, type RawScan } from '../../src-shared/scanner/scan.ts';

/** What is read of a `KeyboardEvent`. */
export type KeyEvent = Pick<
  KeyboardEvent,
  | 'key'
  | 'code'
  | 'shiftKey'
  | 'ctrlKey'
  | 'altKey'
  | 'metaKey'
  | 'repeat'
  | 'isComposing'
  | 'timeStamp'
  | 'getModifierState'
>;

export interface Burst<Event extends KeyEvent> {
  events: Event[];
  /** How many of the first events went on into the field. The rest are held, to give back if they are typing. */
  shown: number;
  /** Takes those out of the field again. */
  takeBack?: (keys: number) => void;
  /** Once one key is held, all after it are, to keep their order. */
  isHolding: boolean;
  inField: boolean;
  /** By key position, as on a US keyboard. */
  byPosition: string;
  /** As the host's layout has it. */
  typed: string;
  capsLock: boolean;
  /** No key so far bears the mark of a real keyboard: Shift, Caps Lock, or a layout other than US. */
  plain: boolean;
  /** AltGr was used, which a scanner set to US never does. */
  foreign: boolean;
  firstAt: number;
  lastAt: number;
}

export const startBurst = <Event extends KeyEvent>(inField: boolean, at: number): Burst<Event> => ({
  events: [],
  shown: 0,
  isHolding: false,
  inField,
  byPosition: '',
  typed: '',
  capsLock: false,
  plain: true,
  foreign: false,
  firstAt: at,
  lastAt: at,
});

export const isAltGr = (event: KeyEvent): boolean =>
  event.getModifierState('AltGraph') || (event.ctrlKey && event.altKey);

/** The character that the key would put into a field. */
export const printedBy = (event: KeyEvent): string | undefined =>
  [...event.key].length === 1 && !event.metaKey && (!event.ctrlKey || isAltGr(event)) ? event.key : undefined;

/** Adds a key, or without `event` a character that came by Alt and the keypad. One past the limit is kept, to be refused. */
export function addTo<Event extends KeyEvent>(
  burst: Burst<Event>,
  character: string,
  at: number,
  event?: Event,
): void {
  burst.lastAt = at;
  if (burst.byPosition.length > LIMITS.gs1Characters) return;
  const printed = event && printedBy(event);
  burst.byPosition += character;
  burst.typed += printed ?? character;
  if (!event) return;
  burst.events.push(event);
  burst.capsLock ||= event.getModifierState('CapsLock');
  burst.foreign ||= isAltGr(event);
  const isUs = printed === undefined || printed === character || isOnUsKey(printed, event.code);
  burst.plain &&= isUs && !event.shiftKey && !burst.capsLock;
}

/** Software that types, such as a remote desktop, gives capitals and brackets without pressing Shift. */
export const isInjected = ({ plain, typed, byPosition }: Burst<KeyEvent>): boolean =>
  plain && typed !== byPosition;

export function scanOf(burst: Burst<KeyEvent>, ended: boolean): RawScan {
  const text = burst.foreign || isInjected(burst) ? burst.typed : burst.byPosition;
  return {
    source: WINDOW_KEYS,
    text,
    ...(burst.typed !== text && { typed: burst.typed }),
    ...(burst.capsLock && { capsLock: true }),
    ...(!ended && { unended: true }),
  };
}
