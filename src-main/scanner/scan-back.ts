// The one place where a scan is judged against a label.
import type { Drawing, DrawnSymbol } from '../../src-shared/drawing/drawing.ts';
import { SYMBOLOGIES } from '../../src-shared/label/symbologies.ts';
import { GS, type RawScan, type ScanReading } from '../../src-shared/scanner/scan.ts';
import type { Difference, Verdict } from '../../src-shared/scanner/verdict.ts';
import { spellOut } from '../../src-shared/spell-out.ts';
import type { Dictionary, Gs1Element } from '../gs1/index.ts';
import { nameOfAi } from '../preflight/wording.ts';
import { decodeScan } from './assembly.ts';
import { applyProfile } from './normalise/apply-profile.ts';
import { unwrap, type Unwrapped } from './normalise/envelope.ts';
import { examineScan, type NormaliseOptions, readingOf } from './normalise/index.ts';
import { plainText } from './normalise/outcome.ts';
import { type Objection, objectionsTo } from './proof.ts';

const valueOf = (elements: Gs1Element[], ai: string): string | null => {
  const values = new Set(elements.filter((element) => element.ai === ai).map(({ value }) => value));
  return values.size === 0 ? null : [...values].join(', ');
};

/** AI by AI, whatever their order. */
function differencesOf(expected: Gs1Element[], scanned: Gs1Element[], dictionary?: Dictionary): Difference[] {
  return [...new Set([...expected, ...scanned].map(({ ai }) => ai))]
    .map((ai) => ({
      name: nameOfAi(ai, dictionary),
      expected: valueOf(expected, ai),
      scanned: valueOf(scanned, ai),
    }))
    .filter((difference) => difference.expected !== difference.scanned);
}

const sameElements = (some: Gs1Element[], others: Gs1Element[]): boolean =>
  some.length === others.length &&
  some.every(({ ai, value }, at) => others[at]?.ai === ai && others[at].value === value);

interface LabelSymbol {
  objectId: string;
  symbol: Pick<DrawnSymbol, 'symbology' | 'scanData' | 'linearScanData'>;
  /** It has been scanned already. */
  read?: boolean;
}

/** `read` are the ids of those that have been scanned already. */
export const symbolsOf = ({ objects }: Drawing, read: readonly string[] = []) =>
  objects.flatMap(({ id, symbol }) => (symbol ? { objectId: id, symbol, read: read.includes(id) } : []));

/** One way in which a symbol may rightly scan. */
interface Target extends LabelSymbol {
  due: Unwrapped;
  /** Only the linear part of a composite. */
  partial: boolean;
}

const isGs1 = ({ symbol }: LabelSymbol): boolean => SYMBOLOGIES[symbol.symbology].gs1;

function targetsOf(labelSymbol: LabelSymbol, { dictionary }: NormaliseOptions): Target[] {
  const { scanData, linearScanData } = labelSymbol.symbol;
  if (!isGs1(labelSymbol)) {
    const text = decodeScan(Buffer.from(scanData.slice(3), 'latin1'));
    return [
      { ...labelSymbol, due: { ...plainText(text), identifier: scanData.slice(0, 3) }, partial: false },
    ];
  }
  return [scanData, ...(linearScanData ? [linearScanData] : [])].map((data) => ({
    ...labelSymbol,
    due: unwrap(data, { dictionary, separatorsArrive: true }),
    partial: data !== scanData,
  }));
}

/** Free text is compared as it came, since what repairs GS1 data would damage it. */
function asText(scan: RawScan, { profile }: NormaliseOptions, due: Unwrapped): Unwrapped {
  const text = profile ? applyProfile(scan, profile) : scan.text;
  const identifier = text === due.body ? undefined : /^\][A-Za-z]\w/.exec(text)?.[0];
  return { ...plainText(text.slice(identifier?.length)), identifier };
}

function hasSameData(scan: Unwrapped, due: Unwrapped): boolean {
  if (scan.content !== due.content) return false;
  if (due.content === 'link' || due.content === 'text') return scan.body === due.body;
  const lostSeparators = !scan.body.includes(GS) && scan.body === due.body.replaceAll(GS, '');
  const whole = scan.fault === undefined || scan.body === due.body ? [scan.elements] : [];
  return (
    lostSeparators || [...scan.readings, ...whole].some((elements) => sameElements(elements, due.elements))
  );
}

const COMPOSITE_UNREAD: Objection = {
  kind: 'gap',
  headline: 'Linear part matches, composite part not read',
  detail: 'Turn GS1 Composite on in the scanner’s settings, and scan both parts together.',
};

function verdictOnMatch(scan: Unwrapped, target: Target, { profile }: NormaliseOptions): Verdict {
  const objections = [
    ...(target.partial ? [COMPOSITE_UNREAD] : []),
    ...objectionsTo(scan, target.due, profile),
  ];
  const faults = objections.filter(({ kind }) => kind === 'fault');
  const shown = faults.length > 0 ? faults : objections;
  return {
    outcome: faults.length > 0 ? 'fail' : shown.length > 0 ? 'unproved' : 'pass',
    headline: shown[0]?.headline ?? `The ${SYMBOLOGIES[target.symbol.symbology].title} matches the label`,
    details: [...new Set(shown.map(({ detail }) => detail))],
    differences: [],
    objectId: target.objectId,
  };
}

const failure = (headline: string, details: string[] = []): Verdict => ({
  outcome: 'fail',
  headline,
  details,
  differences: [],
});

/** Where separators were lost, the reading that is kindest to the label names the fewest false differences. */
function closestDifferences(
  scan: Unwrapped,
  { due }: Target,
  { dictionary }: NormaliseOptions,
): Difference[] {
  return [...scan.readings, scan.elements]
    .map((elements) => differencesOf(due.elements, elements, dictionary))
    .reduce((fewest, next) => (next.length < fewest.length ? next : fewest));
}

function otherCause(scan: Unwrapped, { due, symbol }: Target): Verdict {
  const { title } = SYMBOLOGIES[symbol.symbology];
  if (scan.content !== due.content)
    return failure('The symbol is of the wrong kind', [
      `Its data is right, but the label has it as ${title}.`,
    ]);
  if (due.content === 'link')
    return {
      ...failure('The link differs'),
      differences: [{ name: 'Link', expected: due.body, scanned: scan.body }],
    };
  return scan.fault
    ? failure('The symbol holds more than it should', [scan.fault])
    : failure('The AIs are in another order');
}

function verdictOnMismatch(
  scan: Unwrapped,
  sent: string,
  targets: Target[],
  options: NormaliseOptions,
): Verdict {
  const sharesAi = ({ due }: Target) =>
    [scan.elements, ...scan.readings]
      .flat()
      .some(({ ai }) => due.elements.some((element) => element.ai === ai));
  const [closest] = targets
    .filter(sharesAi)
    .map((target) => ({ target, differences: closestDifferences(scan, target, options) }))
    .sort(
      (a, b) =>
        a.differences.length - b.differences.length ||
        Number(b.target.due.content === scan.content) - Number(a.target.due.content === scan.content),
    );
  if (!closest) {
    const cause = scan.signed && scan.fault ? [scan.fault] : [];
    return failure('This symbol is not on the label', [`Scanned: ${spellOut(sent.slice(0, 120))}`, ...cause]);
  }
  const { target, differences } = closest;
  const [first, second] = differences;
  if (!first) return { ...otherCause(scan, target), objectId: target.objectId };
  const headline = second ? `${differences.length} values differ` : `${first.name} differs`;
  const cause = scan.doubt ?? scan.fault;
  return { ...failure(headline, cause ? [cause] : []), differences, objectId: target.objectId };
}

const RANK = { pass: 0, unproved: 1, fail: 2 };

/** Compares a scan with the symbols of one label: the one on screen, or one that was printed. */
export function scanBack(
  raw: RawScan,
  symbols: LabelSymbol[],
  options: NormaliseOptions = {},
): { reading: ScanReading; verdict: Verdict } {
  const reading = readingOf(examineScan(raw, options), options);
  if (symbols.length === 0)
    return {
      reading,
      verdict: failure('The label has no barcode to compare with', [
        'Add one, or mend the errors that keep it from being drawn.',
      ]),
    };

  const scan = examineScan(raw, { ...options, assumeGs1: true });
  // Without an identifier, only the number of digits tells an EAN-13 from the ITF-14 of the same GTIN.
  const remoteness = ({ due, read }: Target) => (due.body === scan.body ? 0 : 2) + (read ? 1 : 0);
  const targets = symbols
    .flatMap((symbol) => targetsOf(symbol, options))
    .sort((a, b) => remoteness(a) - remoteness(b));
  const [best] = targets
    .flatMap((target) => {
      const seen = isGs1(target) ? scan : asText(raw, options, target.due);
      return hasSameData(seen, target.due) ? verdictOnMatch(seen, target, options) : [];
    })
    .sort((a, b) => RANK[a.outcome] - RANK[b.outcome]);
  return { reading, verdict: best ?? verdictOnMismatch(scan, raw.text, targets, options) };
}
