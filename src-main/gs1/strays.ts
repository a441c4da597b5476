// Spaces and look-alikes from Word or Excel hide the structure and shift every length.
// So they are reported on their own, and the rest is judged as it will be once they are mended.
import type { Problem, Span } from '../../src-shared/problem.ts';
import { ofAi } from '../../src-shared/sentence.ts';
import { characterAt, describeCharacter, lookAlikeOf } from './checks/look-alikes.ts';
import { hasCheck, labelOf, type Dictionary } from './dictionary/definition.ts';
import { definitionOf } from './dictionary/dictionary.ts';
import type { Gs1Result } from './types.ts';

interface Stray extends Span {
  meant: string;
}

/** A run of one character counts once. With `placeholders`, a field's name may hold anything. */
export function findStrays(input: string, placeholders: boolean): Stray[] {
  const pattern = placeholders ? /\{[^{}]*\}|\r\n|([^!-~])\1*/g : /\r\n|([^!-~])\1*/g;
  return [...input.matchAll(pattern)].flatMap(({ 0: run, index }) => {
    const lookAlike = lookAlikeOf(run.charAt(0));
    return lookAlike
      ? [{ start: index, end: index + run.length, meant: lookAlike.meant.repeat(run.length) }]
      : [];
  });
}

/** The input with its strays mended, and for each character of that, where it came from. */
export function mendStrays(input: string, strays: readonly Stray[]): { text: string; origins: Span[] } {
  const origins: Span[] = [];
  let text = '';
  let at = 0;
  const keepUntil = (end: number) => {
    text += input.slice(at, end);
    for (; at < end; at++) origins.push({ start: at, end: at + 1 });
  };
  for (const { start, end, meant } of strays) {
    keepUntil(start);
    text += meant;
    const each = meant.length / (end - start);
    for (let index = 0; index < meant.length; index++) {
      const from = start + Math.floor(index / each);
      origins.push({ start: from, end: from + 1 });
    }
    at = end;
  }
  keepUntil(input.length);
  return { text, origins };
}

function strayProblem(
  input: string,
  stray: Stray,
  { elements, spans }: Gs1Result,
  dictionary?: Dictionary,
): Problem {
  const { start, end, meant } = stray;
  const index = spans.findLastIndex((span) => span.start <= start);
  const ai = elements[index]?.ai;
  const definition = ai === undefined ? undefined : definitionOf(ai, dictionary);
  const character = characterAt(input, start);
  const name = describeCharacter(character);
  const bareName = name.replace(/^an? | \(U\+\w+\)$/g, '');
  // Between the words of a name or an address a space is meant, and GS1 has a way to write it.
  const isText =
    definition &&
    hasCheck(definition, 'pcenc') &&
    start > spans[index]!.valueStart &&
    end < spans[index]!.end;
  const insert = isText && character === ' ' ? '%20'.repeat(end - start) : meant;
  const advice = insert ? `Write ${insert} instead.` : 'Remove it.';
  return {
    code: meant ? 'look-alike' : 'space',
    severity: 'error',
    ...(definition
      ? ofAi(labelOf(definition), `${name} is not allowed. ${advice}`)
      : { message: `GS1 data cannot hold ${name}. ${advice}` }),
    span: { start, end },
    ...(ai !== undefined && { ai }),
    fix: {
      title: insert ? `Replace the ${bareName} with ${insert}` : `Remove the ${bareName}`,
      edits: [{ start, end, insert }],
    },
  };
}

/** The result for the mended text, moved back onto the input, with a problem for each stray. */
export function withStrays(
  input: string,
  strays: readonly Stray[],
  origins: readonly Span[],
  mended: Gs1Result,
  dictionary?: Dictionary,
): Gs1Result {
  const endOf = (end: number) => origins[end - 1]?.end ?? 0;
  const move = <Moved extends Span>(span: Moved): Moved => {
    const start = origins[span.start]?.start ?? endOf(span.start);
    return { ...span, start, end: span.start === span.end ? start : endOf(span.end) };
  };
  const spans = mended.spans.map((span) => {
    const moved = move(span);
    return { ...moved, valueStart: Math.min(origins[span.valueStart]?.start ?? Infinity, moved.end) };
  });
  const problems = mended.problems.map(({ span, fix, ...problem }) => ({
    ...problem,
    ...(span && { span: move(span) }),
    ...(fix && { fix: { ...fix, edits: fix.edits.map(move) } }),
  }));
  const result = { ...mended, ok: false, spans };
  return {
    ...result,
    problems: [...strays.map((stray) => strayProblem(input, stray, result, dictionary)), ...problems],
  };
}
