// What the window and the command line know of each printer language. src-main/output/languages/ speaks them.

interface Range {
  min: number;
  max: number;
}

interface LanguageFacts {
  title: string;
  darkness: Range;
  /** Inches a second. */
  speed: Range;
}

/** By the name that profiles have for it, which is also the ending of its files. */
export const LANGUAGES = {
  zpl: { title: 'ZPL', darkness: { min: 0, max: 30 }, speed: { min: 1, max: 14 } },
} satisfies Record<string, LanguageFacts>;

export type LanguageId = keyof typeof LANGUAGES;

export const LANGUAGE_IDS = Object.keys(LANGUAGES) as LanguageId[];

export const isLanguage = (name: string): name is LanguageId => Object.hasOwn(LANGUAGES, name);

/** Release 0.1 had one language, and its profiles name none. */
export const languageOf = ({ language = 'zpl' }: { language?: LanguageId }): LanguageId => language;

/** For a text that holds for them all, such as `ZPL/TSPL`. */
export const LANGUAGE_TITLES = LANGUAGE_IDS.map((id) => LANGUAGES[id].title).join('/');

/** What some language takes for a setting. */
export function widestRange(setting: 'darkness' | 'speed'): Range {
  const ranges = LANGUAGE_IDS.map((id) => LANGUAGES[id][setting]);
  return { min: Math.min(...ranges.map(({ min }) => min)), max: Math.max(...ranges.map(({ max }) => max)) };
}
