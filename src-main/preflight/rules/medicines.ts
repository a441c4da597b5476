// EU FMD (Delegated Regulation 2016/161) and the US DSCSA (sections 581(14) and 582(a)(9)).
import { SYMBOLOGIES } from '../../../src-shared/label/symbologies.ts';
import { listOf } from '../../../src-shared/list-of.ts';
import { type Problem, STOP } from '../../../src-shared/problem.ts';
import { ofAi } from '../../../src-shared/sentence.ts';
import { slotsOfStatement } from '../design.ts';
import { carriersOf, holds, valueIn, valueOfAi, type Barcode, type Rule, type Subject } from '../subject.ts';
import { type Topic, TOPICS } from '../texts/topics.ts';
import { placeOfAi } from '../typed-data.ts';
import { nameOf, nameOfAi } from '../wording.ts';

/** Product code, serial number, batch and expiry: FMD Article 4(b), and the DSCSA's product identifier. */
export const IDENTIFIER_AIS = ['01', '21', '10', '17'];

/** GS1's prefix for examples, in a GTIN-14. It identifies no real product. */
const DEMONSTRATION_GTIN = /^\d952/;
const NDC_GTIN = /^\d03/;
/** A German NTIN. */
const PZN_GTIN = /^04150/;

const lackedBy = (barcodes: readonly Barcode[]): string[] =>
  IDENTIFIER_AIS.filter((ai) => !barcodes.some((barcode) => holds(barcode, ai)));

/** The GS1 DataMatrix that holds the most of the identifier. */
const identifierSymbol = ({ barcodes }: Subject): Barcode | undefined =>
  barcodes
    .filter(({ symbol }) => symbol.symbology === 'gs1-datamatrix')
    .sort((a, b) => lackedBy([a]).length - lackedBy([b]).length)[0];

function checkIdentifier(subject: Subject, law: string): Problem[] {
  if (!subject.isWhole) return [];
  const name = (ai: string): string => nameOfAi(ai, subject.dictionary);
  const barcode = identifierSymbol(subject);
  if (!barcode) {
    const message = `${law} needs a GS1 DataMatrix with ${listOf(IDENTIFIER_AIS.map(name), 'and')}. Add one.`;
    const other = subject.barcodes[0];
    return [
      { code: 'required-symbol', severity: 'error', message, ...(other && { objectId: other.object.id }) },
    ];
  }
  const { id: objectId, data } = barcode.object;
  return lackedBy([barcode]).map((ai) => {
    const at = ai === '01' ? 0 : data.length;
    const fix = { title: `Add ${name(ai)}`, edits: [{ start: at, end: at, insert: `(${ai})` }] };
    const message = `${law} needs ${name(ai)} in the ${nameOf(barcode.object)}. Add it.`;
    return {
      code: 'required-ai',
      severity: 'error',
      message,
      ai,
      objectId,
      ...(data.startsWith('(') && { fix }),
    };
  });
}

/** Article 5: all four are in one Data Matrix. */
export const hasFmdIdentifier: Rule = (subject) => checkIdentifier(subject, 'EU FMD');

/** Article 9. A link or free text is there for another purpose, and gives the warning for extra symbologies. */
export const hasOne2dIdentifier: Rule = (subject) => {
  const identifier = identifierSymbol(subject);
  if (!identifier) return [];
  return subject.barcodes
    .filter(
      (barcode) => barcode !== identifier && ['gs1-datamatrix', 'gs1-qr'].includes(barcode.symbol.symbology),
    )
    .map(({ object }) => ({
      code: 'second-2d-code',
      severity: 'error',
      message: `EU FMD allows only one 2D code that identifies the pack. Remove this ${nameOf(object)}.`,
      objectId: object.id,
    }));
};

/** A package needs a Data Matrix. That a homogeneous case may use linear symbols is unconfirmed. */
export const hasDscsaIdentifier: Rule = (subject) => {
  const problems = checkIdentifier(subject, 'The DSCSA');
  const linear = subject.barcodes.filter(({ symbol }) => SYMBOLOGIES[symbol.symbology].family === 'code-128');
  const [first] = linear;
  if (problems.length === 0 || !first || lackedBy(linear).length > 0) return problems;
  const message =
    'The DSCSA needs a GS1 DataMatrix on a package; GS1-128 can serve only on a homogeneous case.';
  return [{ code: 'required-symbol', severity: 'warning', message, objectId: first.object.id }];
};

/** A warning, since only trade sources give the form: an indicator digit, 03, the NDC and a check digit. */
export const gtinHoldsNdc: Rule = (subject) => {
  const barcode = carriersOf(subject).find((carrier) => holds(carrier, '01'));
  const gtin = barcode && valueIn(barcode, '01');
  if (!gtin || NDC_GTIN.test(gtin) || DEMONSTRATION_GTIN.test(gtin)) return [];
  const worded = ofAi(
    'GTIN (01)',
    `${gtin} holds no NDC. The DSCSA expects an indicator digit, 03, the 10-digit NDC and a check digit.`,
  );
  return [
    {
      code: 'no-ndc',
      severity: 'warning',
      ...worded,
      ...placeOfAi(barcode.object, '01', subject.dictionary),
    },
  ];
};

/** An NDC of 11 or 12 digits has a zero put in front of one or two of its three parts. */
function tenDigitForms(ndc: string): string[] {
  const digits = ndc.replace(/\D/g, '');
  if (digits.length === 12 && digits.startsWith('0')) return tenDigitForms(digits.slice(1));
  if (digits.length !== 11) return [digits];
  return [0, 5, 9].filter((at) => digits[at] === '0').map((at) => digits.slice(0, at) + digits.slice(at + 1));
}

/** Whether a printed national number is the one inside a GTIN. Undefined where it need not be, or both are examples. */
function isInGtin(topic: Topic, number: string, gtin: string): boolean | undefined {
  if (topic === TOPICS.ndc)
    return DEMONSTRATION_GTIN.test(gtin) && number.startsWith('952')
      ? undefined
      : NDC_GTIN.test(gtin) && tenDigitForms(number).includes(gtin.slice(3, 13));
  return PZN_GTIN.test(gtin) ? number.replace(/\D/g, '').padStart(8, '0') === gtin.slice(5, 13) : undefined;
}

/** A printed NDC or PZN is the one that the GTIN is made of, unless an AI of its own holds it. */
export const nationalNumberIsTheGtins: Rule = (subject) => {
  const { design, values, faulty } = subject;
  const gtin = valueOfAi(subject, '01');
  const problems = new Map<string, Problem>();
  for (const statement of design.statements) {
    const { topic, stretches } = statement;
    if (!gtin || topic.family !== 'national' || slotsOfStatement(statement, design).length > 0) continue;
    for (const { object, fill, placeholders } of stretches) {
      const [number] = /^\d(?:[ *\p{Pd}]?\d){6,}/u.exec(fill(values).text) ?? [];
      if (!number || faulty.has(object.id) || isInGtin(topic, number, gtin) !== false) continue;
      const field = placeholders[0]?.field;
      const message = `The ${topic.title} ${number} is not the one inside the GTIN ${gtin}. One of them is another product’s.`;
      problems.set(number, {
        code: 'national-number',
        ...STOP,
        message,
        objectId: object.id,
        ...(field && { field }),
      });
    }
  }
  return [...problems.values()];
};
