import iconv from 'iconv-lite';
import type { Problem } from '../../../src-shared/problem.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { CODE_PAGES } from '../../../src-shared/runs/cells.ts';
import { chunksOf, type DataFile, headOf } from '../data-file.ts';
import { unreadable } from '../row-source.ts';

const MARKS: [start: string, encoding: string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

const WESTERN = 'windows-1252';

/**
 * What other code pages look like when they are read as Windows-1252: a byte that it lacks, a letter that no
 * Western language uses, a sign inside a word or a capital after a small letter, or one accent after another.
 */
const NOT_WESTERN =
  /[\ufffdŠšŽžŸƒˆ˜‡‰¤¦¨¯¸]|\p{L}[‚„…†‹›‘“”¡-¬±-³¶¹-¿÷]\p{Ll}|\p{Ll}[À-ÖØ-Þ]|[À-ÿ]{4}|[ÂÃ][^\0-\x7fÀ-ÿ]/u;

/** A stretch of bytes between separators that has one above 127. */
const ACCENTED_WORD = /[^\0-\x20",;|\x80-\xff]{0,20}[\x80-\xff][^\0-\x20",;|]{0,20}/g;

/** Without a mark, UTF-16 shows by the zero in most digits, separators and Latin letters. */
function unmarkedUtf16(head: Buffer): string | undefined {
  let [even, odd] = [0, 0];
  for (let at = 0; at + 1 < head.length; at += 2) {
    if (head[at] === 0) even++;
    if (head[at + 1] === 0) odd++;
  }
  if (Math.max(even, odd) * 10 <= head.length || Math.min(even, odd) * 4 > Math.max(even, odd))
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** True also where a few bytes are damaged. Their cells are refused later, each by its row. */
function isUtf8(file: DataFile): boolean {
  let [sound, damaged] = [0, 0];
  for (const text of textOf(file, 'utf-8')) {
    for (const character of text.match(/[^\0-\x7f]/g) ?? []) {
      if (character === '\ufffd') damaged++;
      else sound++;
    }
  }
  return sound >= damaged;
}

/** Pictures and archives are full of bytes that no text has. One stray byte is only a bad cell. */
function isBinary(head: Buffer): boolean {
  const start = head.toString('latin1');
  const controls = start.match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0;
  return start.startsWith('%PDF-') || controls > 2 + head.length / 50;
}

function unknownCodePage(name: string, word: Buffer): Refusal {
  const readings = new Map<string, string>();
  for (const codePage of Object.keys(CODE_PAGES)) {
    const text = iconv.decode(word, codePage);
    if (!text.includes('\ufffd') && !readings.has(text)) readings.set(text, codePage);
  }
  const listed = [...readings].map(([text, codePage]) => `"${text}" in ${codePage}`).join(', ');
  return unreadable(
    'encoding',
    `${name} is not UTF-8 and does not say which code page it is in. One word reads ${listed}. Choose the encoding, or save the file as UTF-8.`,
  );
}

/** Windows-1252 where every accented word looks right in it, and a question otherwise. No code page can be proved. */
function westernOrAsk(file: DataFile): Problem {
  let example: string | undefined;
  for (const chunk of chunksOf(file)) {
    for (const word of new Set(chunk.toString('latin1').match(ACCENTED_WORD))) {
      const bytes = Buffer.from(word, 'latin1');
      const text = iconv.decode(bytes, WESTERN);
      if (NOT_WESTERN.test(text)) throw unknownCodePage(file.name, bytes);
      example ??= text;
    }
  }
  const message = `${file.name} does not name its encoding and was read as ${WESTERN}. If "${example}" is misspelt, choose another.`;
  return { code: 'encoding', severity: 'warning', message };
}

export function detectEncoding(
  file: DataFile,
  chosen: string | undefined,
): { encoding: string; warnings: Problem[] } {
  if (chosen !== undefined && !iconv.encodingExists(chosen)) {
    const known = ['utf-8', 'utf-16le', ...Object.keys(CODE_PAGES)].join(', ');
    throw new Refusal('usage', `There is no encoding "${String(chosen)}". The usual ones are ${known}.`);
  }
  const head = headOf(file);
  const marked = MARKS.find(([start]) => head.toString('hex', 0, 4).startsWith(start))?.[1];
  const encoding = chosen?.toLowerCase() ?? marked ?? unmarkedUtf16(head);
  if (encoding) return { encoding, warnings: [] };
  if (isBinary(head))
    throw new Refusal('refused', `${file.name} is not a CSV, TSV or XLSX file, nor an XLS or ODS workbook.`);
  if (isUtf8(file)) return { encoding: 'utf-8', warnings: [] };
  return { encoding: WESTERN, warnings: [westernOrAsk(file)] };
}

/** The file's text without its byte-order mark, a piece at a time. */
export function* textOf(file: DataFile, encoding: string): Generator<string> {
  const decoder = iconv.getDecoder(encoding);
  for (const chunk of chunksOf(file)) yield decoder.write(chunk);
  yield decoder.end() ?? '';
}
