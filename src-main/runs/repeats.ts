// A GTIN with its serial, and an SSCC, name one thing. These are the problems of giving either twice, or a void one.
import { grouped } from '../../src-shared/counted.ts';
import { localTime } from '../../src-shared/history/entry.ts';
import type { FieldValues } from '../../src-shared/label/field.ts';
import type { Label } from '../../src-shared/label/label.ts';
import { isFromLedger } from '../../src-shared/label/sources.ts';
import type { Problem, Severity } from '../../src-shared/problem.ts';
import type { Identity } from '../../src-shared/runs/identity.ts';
import type { Binding } from '../../src-shared/runs/report.ts';
import { type IssuedLabel, type Ledger, uniqueKeys } from '../ledger/index.ts';
import { isVoid } from '../ledger/labels.ts';
import { sourcedFields } from './bind.ts';
import { fieldsInAi, hasFreeTextBarcode, identifier, serialAiOf } from '../ledger/identity.ts';
import type { RunJob } from './job.ts';
import { differsByLabel } from './sources/supply.ts';

const SLOT = 3;

/** 32 bits of a key's hash. Two of these, with other multipliers, make its fingerprint. */
function hashOf(key: string, multiplier: number): number {
  let hash = key.length;
  for (let at = 0; at < key.length; at++) {
    hash = Math.imul(hash ^ key.charCodeAt(at), multiplier);
    hash ^= hash >>> 15;
  }
  return hash | 0;
}

/** Without a row it only asks. */
export type FirstSeen = (key: string, row?: number) => number | undefined;

/**
 * Remembers the row in which each key came first, and gives it when the key comes again. It keeps 64-bit
 * fingerprints, some 24 MB for a million keys. It never misses a repeat; about one run of a million labels in
 * thirty million would be refused for a repeat that is none.
 */
export function firstSeen(): FirstSeen {
  /** Open addressing: each slot is the fingerprint's two halves and the row, which is 0 while it is free. */
  let slots = new Int32Array(SLOT * 1024);
  let count = 0;

  function slotOf(low: number, high: number): number {
    const mask = slots.length / SLOT - 1;
    for (let index = low & mask; ; index = (index + 1) & mask) {
      const at = index * SLOT;
      if (slots[at + 2] === 0 || (slots[at] === low && slots[at + 1] === high)) return at;
    }
  }

  function grow(): void {
    const old = slots;
    slots = new Int32Array(old.length * 2);
    for (let at = 0; at < old.length; at += SLOT) {
      if (old[at + 2] !== 0) slots.set(old.subarray(at, at + SLOT), slotOf(old[at] ?? 0, old[at + 1] ?? 0));
    }
  }

  return (key, row) => {
    const [low, high] = [hashOf(key, 0x9e3779b1), hashOf(key, 0x85ebca6b)];
    const at = slotOf(low, high);
    if (slots[at + 2] !== 0) return slots[at + 2];
    if (row === undefined) return undefined;
    slots.set([low, high, row], at);
    if (++count * 2 * SLOT > slots.length) grow();
    return undefined;
  };
}

const NOUNS = { serial: 'serial', sscc: 'SSCC' };

const SUBJECTS = new Map([
  ['00', 'This SSCC is'],
  ['21', 'This GTIN and serial are'],
]);

/** A label's serial, or its SSCC. */
interface Part {
  kind: keyof typeof NOUNS;
  ai: string;
}

/** What fills a part in one run. */
export interface UniquePart extends Part {
  field?: string;
  /** `ledger` where each is drawn anew, so that it is not known until the run is recorded. */
  from: 'ledger' | 'position' | 'sample' | 'given';
}

export const partsOf = (label: Label): Part[] => [
  { kind: 'serial', ai: serialAiOf(label) ?? '21' },
  { kind: 'sscc', ai: '00' },
];

export function uniqueParts(label: Label, binding: Binding): UniquePart[] {
  return partsOf(label).map((part) => {
    const names = fieldsInAi(label, part.ai);
    const changing = sourcedFields(binding, label).filter(
      ({ name, source }) => names.includes(name) && differsByLabel(source),
    );
    const drawn = changing.find(({ source }) => isFromLedger(source));
    if (drawn) return { ...part, field: drawn.name, from: 'ledger' };
    const inputs = binding.inputs.filter(({ field }) => names.includes(field));
    const field =
      inputs.find(({ from }) => from === 'column')?.field ?? changing[0]?.name ?? inputs[0]?.field;
    // A serial of several fields is a real one as soon as the user gives any of them.
    const given = inputs.filter(({ from }) => from !== 'source' && from !== 'blank');
    if (given.length > 0 && given.every(({ from }) => from === 'sample'))
      return { ...part, field, from: 'sample' };
    return { ...part, field, from: changing.length > 0 ? 'position' : 'given' };
  });
}

/** Only that part of an identity, with the GTIN that a serial belongs to. */
export const partOf = ({ gtin, serial, sscc }: Identity, { kind }: Part): Identity =>
  kind === 'serial' ? { gtin, serial } : { sscc };

function problemOf(code: string, severity: Severity, { ai, field }: UniquePart, predicate: string): Problem {
  const subject = SUBJECTS.get(ai) ?? `This serial (${ai}) is`;
  return { code, severity, message: `${subject} ${predicate}`, ai, ...(field !== undefined && { field }) };
}

/** A source's values all differ, but a format such as `{serial:1-4}` may leave out what tells them apart. */
function cutShort(part: UniquePart): Problem {
  const predicate = `on two labels of this run. Give the ${NOUNS[part.kind]} the whole value of the field "${part.field}".`;
  return problemOf('repeated', 'error', part, predicate);
}

export function repeatInRun(part: UniquePart): Problem {
  if (part.from === 'ledger' || part.from === 'position') return cutShort(part);
  const predicate = `on two labels of this run. Each label needs its own ${NOUNS[part.kind]}.`;
  return problemOf('repeated', 'error', part, predicate);
}

/** Finds what repeats within a run. `copies` is how many labels of the row have this very identity. */
export function repeatFinder(
  parts: readonly UniquePart[],
): (identity: Identity, row: number, copies: number) => Problem[] {
  const [seen, seenInCapitals] = [firstSeen(), firstSeen()];
  const given = parts.filter(({ from }) => from !== 'ledger');

  /**
   * GS1 tells `abc1` from `ABC1`, but many databases and keyboard scanners do not. Most serials have no small letter,
   * and take no room in the second table.
   */
  function caseTwin(key: string, row: number, part: UniquePart): Problem[] {
    const capitals = key.toUpperCase();
    const first = capitals === key ? seenInCapitals(key) : (seenInCapitals(capitals, row) ?? seen(capitals));
    if (first === undefined) return [];
    const predicate = `in row ${first} too, but for capital and small letters. A system that ignores case takes the two for one.`;
    return [problemOf('serial-case', 'warning', part, predicate)];
  }

  return (identity, row, copies) =>
    given.flatMap((part) => {
      const [key] = uniqueKeys(partOf(identity, part));
      if (key === undefined) return [];
      const noun = NOUNS[part.kind];
      const first = seen(key, row);
      if (first !== undefined && first !== row)
        return problemOf('repeated', 'error', part, `in row ${first} too. Each label needs its own ${noun}.`);
      if (first !== undefined && part.from === 'position') return cutShort(part);
      if (copies === 1 || part.from === 'position') return caseTwin(key, row, part);
      const predicate = `the same on ${grouped(copies)} labels. Give each its own ${noun}, from a row or from a field's source.`;
      return problemOf('repeated', 'error', part, predicate);
    });
}

/** What is wrong with giving a part that these labels of earlier runs have. A sample may repeat, unless it is void. */
export function earlierProblem(
  part: UniquePart,
  earlier: readonly IssuedLabel[],
  { judgeRepeat = () => 'warning' }: RunJob,
): Problem | undefined {
  const [latest] = earlier;
  if (!latest) return undefined;
  const isDrawn = part.from === 'ledger';
  const advice = isDrawn ? ' Raise the counter’s first number past it.' : '';
  const voided = earlier.findLast(isVoid);
  if (voided) {
    const predicate = `void, as label ${voided.place} of run ${voided.runId}, and can never be used again.`;
    return problemOf(
      'void',
      'error',
      part,
      predicate + (advice || ` Give the label another ${NOUNS[part.kind]}.`),
    );
  }
  const severity = isDrawn ? 'error' : part.from !== 'sample' && judgeRepeat(earlier);
  if (!severity) return undefined;
  const exported = latest.runState === 'done' ? 'exported' : 'an unfinished export begun';
  const how = latest.kind === 'print' ? 'printed' : exported;
  const predicate = `in the ledger already, from run ${latest.runId}, ${how} on ${localTime(latest.startedAt).slice(0, 10)}.`;
  return problemOf('issued-before', severity, part, predicate + advice);
}

/** Calls out, in each row's problems, the serials and SSCCs that the user gave and that earlier runs have issued. */
export function earlierFinder(
  job: RunJob,
  binding: Binding,
  ledger: Ledger,
): (rows: readonly { values: FieldValues; identity?: Identity; problems: Problem[] }[]) => Promise<void> {
  const { label } = job.document;
  // A row's identity is from its drawing, which does not read a link in a symbol of free text.
  const identify = hasFreeTextBarcode(label) && identifier(label, job.dictionary);
  const given = uniqueParts(label, binding).filter(({ from }) => from !== 'ledger');
  return async (rows) => {
    for (const part of given) {
      const identities = rows.map(({ values, identity }) =>
        identity ? partOf(identify && part.from !== 'position' ? identify(values) : identity, part) : {},
      );
      const found = await ledger.findIssued(identities);
      rows.forEach(({ problems }, index) => {
        const problem = earlierProblem(part, found[index] ?? [], job);
        if (problem) problems.push(problem);
      });
    }
  };
}
