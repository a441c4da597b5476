// Takes passwords and tokens out of text that may leave the station: by their shape, and by their value where it is known.

export const HIDDEN = '[hidden]';

/** The name of a setting or a variable whose value is not shown. */
export const SECRET_NAME = /url$|passw|pwd$|secret|token|credential|(api|private)[_-]?key/i;

/** One that was typed wrong may have its password in any part, with spaces, so the rest of the line goes. */
const DATABASE_URL = /postgres(?:ql)?(?::[/\\]|\/\/).*/gi;

const SHAPES: [RegExp, string][] = [
  [/(:\/\/)[^\s/:@]{0,200}:(?!\/\/).{0,500}@/g, `$1${HIDDEN}@`],
  [/((?:password|passwd|pwd|secret|token|api[_-]?key)\\?["']? {0,3}[=:] {0,3}).+/gi, `$1${HIDDEN}`],
  [/(Bearer )[\w.~+/=-]+/g, `$1${HIDDEN}`],
  // The browser host's token also stands bare in paths, and so in the window's stacks.
  [/[0-9a-f]{48,}/gi, HIDDEN],
];

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A secret and, if it is a URL, the passwords in it, each as it was typed, decoded, and quoted. */
function formsOf(secret: string): string[] {
  const inUrl = [/^(?:[a-z]+:\/+)?[^:]*:(.+)@/is, /password=([^&]+)/i].map((part) => part.exec(secret)?.[1]);
  return [secret, ...inUrl]
    .flatMap((form) => form?.trim() || [])
    .flatMap((form) => [form, decoded(form), JSON.stringify(form).slice(1, -1)]);
}

/** A short one is hidden only as a whole word, or nothing would be left to read. */
function patternOf(form: string): RegExp {
  const literal = form.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(form.length < 6 ? `(?<![A-Za-z0-9])${literal}(?![A-Za-z0-9])` : literal, 'g');
}

/** Any variable of ours may be a secret, unless it is known to name a folder or a program. */
export const isSecretVariable = (name: string): boolean =>
  name === 'PGPASSWORD' || (name.startsWith('QUIETZONE_') && !/_(HOME|PROGRAM)$/.test(name));

export function redact(text: string, secrets: readonly string[]): string {
  const forms = [...new Set(secrets.flatMap(formsOf))].sort((a, b) => b.length - a.length);
  // A database URL goes first, while it is whole: its password may well be "postgres".
  const withoutUrls = text.replace(DATABASE_URL, HIDDEN);
  const withoutKnown = forms.reduce((rest, form) => rest.replace(patternOf(form), HIDDEN), withoutUrls);
  return SHAPES.reduce((rest, [shape, replacement]) => rest.replace(shape, replacement), withoutKnown);
}
