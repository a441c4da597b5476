import type { Problem } from '../../../src-shared/problem.ts';

/** A value in the form that was asked for, or why it has none, worded to follow `Field "name": `. */
export type Conversion = string | { error: string };

/** Why a cell gives no value, worded to follow `Row 9, column "gtin": `. */
export type Misreading = Pick<Problem, 'code' | 'message'>;

/** A value as a message quotes it: a cell may hold thousands of characters. */
export const quote = (value: string): string => `"${value.length > 40 ? `${value.slice(0, 40)}…` : value}"`;
