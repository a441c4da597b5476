import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { keyCapture } from '../../src-renderer/scanner/key-capture.ts';

const GS = '\x1d';
const GTIN = '0109521234543213';
const PUNCTUATION = { ']': 'BracketRight', '-': 'Minus', '/': 'Slash', '.': 'Period', ' ': 'Space' };
const SHIFTED = { '(': 'Digit9', ')': 'Digit0', ':': 'Semicolon' };

function keyFor(character) {
  if (character === '\r') return { key: 'Enter', code: 'Enter' };
  if (character === '\n') return { key: 'j', code: 'KeyJ', ctrlKey: true };
  if (character === GS) return { key: ']', code: 'BracketRight', ctrlKey: true };
  const code =
    PUNCTUATION[character] ??
    SHIFTED[character] ??
    (/\d/.test(character) ? 'Digit' : 'Key') + character.toUpperCase();
  return { key: character, code, shiftKey: character in SHIFTED || /[A-Z]/.test(character) };
}

/** Presses the keys, and gives the scans and the keys that reached the page, in order. */
function press(
  keys,
  { gap = 5, inField = true, tool = false, habits = { prefix: '', unended: false } } = {},
) {
  const seen = { scans: [], reached: '' };
  const reach = ({ key, ctrlKey }) => (seen.reached += ctrlKey ? `^${key}` : key === 'Enter' ? '\r' : key);
  const capture = keyCapture({
    habits: () => habits,
    scan: ({ text }) => seen.scans.push(text),
    giveBack: (events) => events.forEach(reach),
  });
  [...keys].forEach((key, index) => {
    vi.advanceTimersByTime(Array.isArray(gap) ? gap[index % gap.length] : gap);
    const event = {
      ...(key.code ? key : keyFor(key)),
      ...(tool && { shiftKey: false }),
      timeStamp: Date.now(),
      getModifierState: () => false,
    };
    if (!capture.keyDown(event, inField)) reach(event);
  });
  vi.runAllTimers();
  return seen;
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

describe('in a field', () => {
  it.each([
    `]d2${GTIN}10Ab${GS}21c`,
    `]d1${GTIN}`,
    `${GTIN}10Ab`,
    `${GS}${GTIN}`,
    `10Ab${GS}21c`,
    `w${GTIN}`,
    `P0G${GTIN}`,
    '(01)09521234543213(10)Ab',
    'https://id.gs1.org/01/09521234543213',
  ])('%j is a scan, with a line end or without', (text) => {
    for (const ending of ['', '\r', '\r\n'])
      expect(press(text + ending, { gap: 19 })).toEqual({ scans: [text], reached: '' });
  });

  it.each(['9521234543213', ']A0AB', '1528123110Ab'])(
    '%j is a scan only with Enter, or from a scanner known to send none',
    (text) => {
      expect(press(`${text}\r`)).toEqual({ scans: [text], reached: '' });
      expect(press(text)).toEqual({ scans: [], reached: text });
      expect(press(text, { habits: { prefix: '', unended: true } }).scans).toEqual([text]);
    },
  );

  it('keeps scans in a row apart, and outlasts a stall', () => {
    const text = `]d2${GTIN}`;
    expect(press(`${text}\r${text}\r`).scans).toEqual([text, text]);
    expect(press(text, { gap: [...Array(12).fill(2), 200] }).scans).toEqual([text]);
  });

  it.each([
    '(01)09521234543213(10)Ab\r',
    'https://id.gs1.org/01/09521234543213\r',
    '120\r',
    '9521234543214\r',
    'lot 9521234543213\r',
  ])('a tool may type %j', (text) =>
    expect(press(text, { gap: 0, tool: true })).toEqual({ scans: [], reached: text }),
  );

  it('lets a tool’s capitals stand in a scan', () => {
    expect(press(`]d2${GTIN}10Ab`, { tool: true }).scans).toEqual([`]d2${GTIN}10Ab`]);
  });

  it('gives held keys back before a shortcut that follows them', () => {
    expect(press([...'123456', { key: 'a', code: 'KeyA', ctrlKey: true }]).reached).toBe('123456^a');
  });

  it('that cannot be put back, holds the first digit after a pause, but not one after a correction', () => {
    const heldOf = (keys) => {
      const capture = keyCapture({ habits: () => ({ prefix: '' }), scan() {}, giveBack() {} });
      return keys.map((key) => {
        vi.advanceTimersByTime(200);
        const event = key === '<' ? { key: 'Backspace', code: 'Backspace' } : keyFor(key);
        return capture.keyDown({ ...event, timeStamp: Date.now(), getModifierState: () => false }, true);
      });
    };
    expect(heldOf([...'12<<<3'])).toEqual([true, false, false, false, false, false]);
    // Clearing a field is not typing, so a scan may follow it at once.
    expect(heldOf([...'<<3'])).toEqual([false, false, true]);
  });

  it('lets a person type anything, even scan data, however uneven the pace', () => {
    const text = fc.oneof(fc.stringMatching(/^[\]dAh012() \r]{0,30}$/), fc.constant(`]d2${GTIN}\r`));
    const pace = fc.tuple(fc.nat(60), fc.integer({ min: 110, max: 500 }));
    fc.assert(
      fc.property(
        text,
        pace,
        (typed, gap) => void expect(press(typed, { gap })).toEqual({ scans: [], reached: typed }),
      ),
    );
  });
});

describe('in a field that can be put back', () => {
  /** Gives the field's text after each key and at the end, and the scans. */
  function type(keys, gaps) {
    const seen = { steps: [], text: '', scans: [] };
    const put = ({ key, ctrlKey }) => (seen.text += ctrlKey ? GS : key === 'Enter' ? '\r' : key);
    const capture = keyCapture({
      habits: () => ({ prefix: '', unended: false }),
      scan: ({ text }) => seen.scans.push(text),
      giveBack: (events) => events.forEach(put),
      checkpoint() {
        const before = seen.text;
        return () => (seen.text = before);
      },
    });
    [...keys].forEach((key, index) => {
      vi.advanceTimersByTime(gaps[index] ?? gaps.at(-1));
      const event = { ...keyFor(key), timeStamp: Date.now(), getModifierState: () => false };
      if (!capture.keyDown(event, true)) put(event);
      seen.steps.push(seen.text);
    });
    vi.runAllTimers();
    return seen;
  }

  it('shows each of a person’s keys at once', () => {
    const text = fc.oneof(fc.stringMatching(/^[\]dAh012() ]{0,30}$/), fc.constant(`]d2${GTIN}`));
    fc.assert(
      fc.property(text, fc.integer({ min: 60, max: 900 }), (typed, gap) => {
        const steps = [...typed].map((_, index) => typed.slice(0, index + 1));
        expect(type(typed, [gap])).toEqual({ steps, text: typed, scans: [] });
      }),
      { seed: 14 },
    );
  });

  it.each([`]d2${GTIN}10Ab${GS}21c`, `${GTIN}10Ab`, `10Ab${GS}21c`, `${GS}${GTIN}`, '9521234543213'])(
    'takes back %j, and keeps what was typed before it',
    (text) => expect(type(`7${text}\r`, [400, 400, 5])).toMatchObject({ text: '7', scans: [text] }),
  );

  it('goes by the keys’ own times, though a busy window gets them late', () => {
    const scans = [];
    const capture = keyCapture({
      habits: () => ({ prefix: '' }),
      scan: ({ text }) => scans.push(text),
      giveBack() {},
      checkpoint: () => () => {},
    });
    [...`${GTIN}\r`].forEach((key, timeStamp) => {
      vi.advanceTimersByTime(100);
      capture.keyDown({ ...keyFor(key), timeStamp, getModifierState: () => false }, true);
    });
    expect(scans).toEqual([GTIN]);
  });

  it('gives back what it took, should the keys slow down to a person’s pace', () => {
    const text = `]d2${GTIN}`;
    expect(type(text, [...Array(10).fill(5), 250])).toMatchObject({ text, scans: [] });
  });
});

describe('outside a field', () => {
  it('any fast run of keys is a scan, and fires no shortcut', () => {
    expect(press('tlob-v\r', { inField: false })).toEqual({ scans: ['tlob-v'], reached: '' });
  });

  it('shortcuts arrive, Ctrl+] among them, and so does a key that is held down', () => {
    expect(press(`t${GS}\r`, { inField: false, gap: 150 })).toEqual({ scans: [], reached: 't^]\r' });
    expect(press(Array(8).fill({ ...keyFor('t'), repeat: true }), { inField: false }).reached).toBe(
      'tttttttt',
    );
  });
});
