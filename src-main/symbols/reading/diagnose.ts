// Reads a symbol's data as GS1 data, and names the classic faults of those who made it.
import { isError, withoutRepeats, type Problem } from '../../../src-shared/problem.ts';
import { spellOut } from '../../../src-shared/spell-out.ts';
import {
  findAi,
  GS,
  hasCheck,
  isValidValue,
  parseGs1,
  toBracketed,
  type Dictionary,
  type Gs1Element,
  type Gs1Result,
} from '../../gs1/index.ts';
import { mayHideElements, missingSeparators, needlessSeparators } from './separator-faults.ts';

export interface Diagnosis {
  elements: Gs1Element[];
  problems: Problem[];
}

/** The AIM identifiers of symbols that are marked as GS1 data. */
export const isMarkedGs1 = (identifier: string): boolean => /^\](d[28]|C1|e0|Q3|z1)$/.test(identifier);

const carriesGtin = (identifier: string, data: string) =>
  /^\](E[04]|I[01])$/.test(identifier) && (identifier[1] === 'E' || data.length === 14);

/** FNC1 is codeword 232 and "è" is character 232, so it is typed in its place. It may arrive as UTF-8. */
const E_GRAVE = /Ã¨|è/g;
/** What label programs have you type for FNC1, and what they encode when that feature is off. */
const SPELLED_OUT = /[<{[](?:FNC1|GS)[>}\]]|\^?FNC1|~1|~d(?:232|029)|\\F|^\](?:d2|C1|Q3|e0)|^\^/g;
const BRACKETED_AI = /\x1d?[([](\d{2,4})[)\]] ?/g;

const SCAN_PREFIX = ']d2';

const error = (code: string, message: string): Problem => ({ code, severity: 'error', message });

/** Required AIs may be in the label's other symbols. */
const parse = (input: string, dictionary?: Dictionary) =>
  parseGs1(input, { dictionary, requisiteAIs: false });

/** Without the span and fix, which point into a mended copy of the data. */
function placeless({ span, fix, ...problem }: Problem): Problem {
  if (problem.code !== 'extra-separator') return problem;
  return error('needless-separator', 'There is a needless separator where an AI should start.');
}

const asDiagnosis = ({ elements, problems }: Gs1Result): Diagnosis => ({
  elements,
  problems: withoutRepeats(problems.map(placeless)),
});

/** Puts GS wherever something stands in for FNC1. */
function replaceStandIns(data: string): { data: string; problems: Problem[] } {
  const problems: Problem[] = [];
  if (data.match(E_GRAVE)) {
    const message =
      'The letter "è" (character 232) is encoded in place of FNC1 (codeword 232). Use the label program\'s FNC1 function.';
    problems.push(error('e-grave-for-fnc1', message));
  }
  const [spelled] = data.match(SPELLED_OUT) ?? [];
  if (spelled) {
    const message = `The text "${spelled}" is encoded in place of FNC1. Use the label program's FNC1 function.`;
    problems.push(error('text-for-fnc1', message));
  }
  return { data: data.replace(E_GRAVE, GS).replace(SPELLED_OUT, GS), problems };
}

function readWithBrackets(data: string, dictionary?: Dictionary): Diagnosis | undefined {
  const bare = data.replace(BRACKETED_AI, (found, ai: string) => (findAi(ai, dictionary) ? GS + ai : found));
  if (bare === data) return undefined;
  const { elements, problems } = asDiagnosis(parse(SCAN_PREFIX + bare.replace(/^\x1d/, ''), dictionary));
  const message = 'The brackets around the AIs are encoded as data. They belong only in the printed text.';
  return { elements, problems: [error('brackets-as-data', message), ...problems] };
}

/** Reads what should follow the leading FNC1. */
function readElements(data: string, dictionary?: Dictionary): Diagnosis {
  const input = SCAN_PREFIX + data;
  const result = parse(input, dictionary);
  // A bracket is a valid character in a lot or serial, so valid data is taken as it stands.
  const bracketed = result.ok ? undefined : readWithBrackets(data, dictionary);
  if (bracketed && (/^[([]/.test(data) || bracketed.problems.length === 1)) return bracketed;

  const { elements, problems } = asDiagnosis(result);
  const missing = missingSeparators(result, dictionary);
  const needless = needlessSeparators(input, result, dictionary);
  return { elements, problems: [...missing, ...problems, ...needless] };
}

/** Digits can pass for AIs by chance; seldom for a key with its check digit, or a key's length and then more. */
function looksLikeGs1(data: string, { elements, problems }: Diagnosis, dictionary?: Dictionary): boolean {
  const valid = elements.flatMap(({ ai, value }) => {
    const definition = findAi(ai, dictionary);
    return definition && isValidValue(definition, value) ? definition : [];
  });
  const isAnnounced = /^[\x1d([]/.test(data) && problems.every(({ code }) => code !== 'unknown-ai');
  return (
    valid.some((definition) => hasCheck(definition, 'csum')) ||
    (valid.length > 0 && (/^\x1d?01\d{14}/.test(data) || isAnnounced))
  );
}

/** What label programs call the GS1 kind of a symbology, by the letter in its AIM identifier. */
const GS1_KINDS: Record<string, string> = { d: 'GS1 DataMatrix', C: 'GS1-128', Q: 'GS1 QR Code' };

function noLeadingFnc1(identifier: string): Problem {
  const kind = GS1_KINDS[identifier.charAt(1)];
  const remedy = kind
    ? `Encode FNC1 in first position: in most label software, choose the barcode type "${kind}".`
    : 'Use a barcode type with FNC1 in first position, such as "GS1 DataMatrix" or "GS1-128".';
  return error(
    'no-leading-fnc1',
    `There is no leading FNC1, so scanners report plain text and not GS1 data. ${remedy}`,
  );
}

function readWithoutFnc1(identifier: string, text: string, dictionary?: Dictionary): Diagnosis {
  const { data, problems: standIns } = replaceStandIns(text);
  const reading = readElements(data.replace(/^\x1d/, ''), dictionary);
  if (!looksLikeGs1(data, reading, dictionary)) return { elements: [], problems: [] };

  const problems = [noLeadingFnc1(identifier)];
  if (text.startsWith(GS)) {
    const message = `The data starts with ${spellOut(GS)} (ASCII 29) in place of FNC1. GS may separate elements, but only FNC1 may come first.`;
    problems.push(error('gs-for-fnc1', message));
  }
  return { elements: reading.elements, problems: [...problems, ...standIns, ...reading.problems] };
}

function readWithFnc1(text: string, dictionary?: Dictionary): Diagnosis {
  const asItStands = readElements(text, dictionary);
  const { data, problems: standIns } = replaceStandIns(text);
  if (standIns.length === 0) return asItStands;
  if (!asItStands.problems.some(isError)) {
    // "<GS>" is valid in a lot, if unlikely.
    const doubts = standIns.map((problem): Problem => ({ ...problem, severity: 'warning' }));
    return { ...asItStands, problems: [...doubts, ...asItStands.problems] };
  }
  const { elements, problems } = readElements(data.replace(/^\x1d/, ''), dictionary);
  return { elements, problems: [...standIns, ...problems] };
}

/** A symbol's GS1 elements and faults. Data that was never meant as GS1 data has neither. */
export function diagnose(identifier: string, text: string, dictionary?: Dictionary): Diagnosis {
  if (isMarkedGs1(identifier)) return readWithFnc1(text, dictionary);
  if (carriesGtin(identifier, text)) return asDiagnosis(parse(`(01)${text.padStart(14, '0')}`, dictionary));
  if (!/^https?:\/\//i.test(text)) return readWithoutFnc1(identifier, text, dictionary);
  const link = asDiagnosis(parse(text, dictionary));
  return link.elements.length > 0 ? link : { elements: [], problems: [] };
}

/** Faults in how the elements were encoded, which leave no doubt of the elements themselves. */
const ENCODING_FAULTS = new Set([
  'no-leading-fnc1',
  'gs-for-fnc1',
  'e-grave-for-fnc1',
  'text-for-fnc1',
  'brackets-as-data',
  'needless-separator',
]);

/** The bracketed string that a faulty symbol should hold, where that is certain. */
export function correctedDataOf(
  { elements, problems }: Diagnosis,
  dictionary?: Dictionary,
): string | undefined {
  // As a warning, the text that may stand for FNC1 is still in its value.
  const isCertain = ({ code, severity }: Problem) =>
    ENCODING_FAULTS.has(code) && (code !== 'text-for-fnc1' || severity === 'error');
  if (elements.length === 0 || problems.length === 0 || !problems.every(isCertain)) return undefined;
  // Whoever marked the end of one value of variable length will have marked the others.
  const isDelimited =
    problems.some(({ code }) => code === 'brackets-as-data') ||
    elements.slice(0, -1).some(({ ai }) => !findAi(ai, dictionary)?.predefinedLength);
  return !isDelimited && mayHideElements(elements, dictionary) ? undefined : toBracketed(elements);
}
