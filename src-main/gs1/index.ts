// What the rest of the product imports: the public library, and the parts below it that are not promised to others.
export * from './library.ts';
export { breachesAmong } from './checks/associations.ts';
export { asGtin14 } from './checks/check-characters.ts';
export { daysIn, MONTHS } from './checks/dates.ts';
export { isValidValue } from './checks/value.ts';
export { formatOf, hasCheck, labelOf } from './dictionary/definition.ts';
export { findAiAt } from './dictionary/dictionary.ts';
export { GS } from './forms/unbracketed.ts';
export { bracketPasted, withRealSeparators } from './pasted.ts';
export { fullYear, unitOf } from './typed-value.ts';
export { everydayWordsOf } from './dictionary/ai-names.ts';
export { currencyNumberOf } from './checks/code-lists.ts';
