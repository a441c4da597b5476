import { tidy } from '../values/read-value.ts';
import { appendPage, readPage, spoolOn } from '../spool.ts';
import type { Archive, XmlVisitor } from './archive.ts';

const PAGE_STRINGS = 64;
const PAGES_KEPT = 512;
const LONGEST_STRING = 2 ** 20;

/** `_x000D_` is how a workbook writes a character that XML cannot hold (ECMA-376 part 1, 22.9.2.19). */
export const cellString = (raw: string): string =>
  tidy(raw.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))));

/** Gathers the text of the elements named `holder`, across a rich string's runs but without its phonetic hints. */
export function textGatherer(holder: string): Required<XmlVisitor> & { take(): string | undefined } {
  let gathered: string | undefined;
  let [inText, inHint] = [false, false];
  return {
    open(name) {
      if (name === 'rPh') inHint = true;
      inText = name === holder && !inHint;
      if (inText) gathered ??= '';
    },
    text(text) {
      if (!inText) return;
      gathered = (gathered ?? '') + text;
      if (gathered.length > LONGEST_STRING) throw new Error('it has more than 1 MB in one cell');
    },
    close(name) {
      if (name === 'rPh') inHint = false;
      inText = false;
    },
    take() {
      const text = gathered;
      gathered = undefined;
      return text;
    },
  };
}

/** A workbook's strings by their number. A million serials are among them, so they wait in a scratch file. */
export async function readSharedStrings(
  archive: Archive,
  part: string | undefined,
  descriptor: number,
): Promise<(index: number) => string | undefined> {
  const spool = spoolOn<string>(descriptor);
  const gatherer = textGatherer('t');
  let page: string[] = [];
  function close(name: string): void {
    gatherer.close(name);
    if (name !== 'si' || page.push(cellString(gatherer.take() ?? '')) < PAGE_STRINGS) return;
    appendPage(spool, page);
    page = [];
  }
  if (part) await archive.visit(part, { ...gatherer, close });
  appendPage(spool, page);

  const kept = new Map<number, string[]>();
  return (index) => {
    const number = Math.floor(index / PAGE_STRINGS);
    if (kept.size > PAGES_KEPT) kept.clear();
    const strings = kept.get(number) ?? readPage(spool, number);
    kept.set(number, strings);
    return strings[index % PAGE_STRINGS];
  };
}
