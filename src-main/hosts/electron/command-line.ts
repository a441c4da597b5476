import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import manifest from '../../../package.json' with { type: 'json' };
import { resourcePath } from '../../operations/host.ts';
import { EXIT } from '../cli/terminal.ts';

/** A label to open (a file's whole path, or a template's name), or else words to print before ending. */
type Request = { label?: string } | { answer: string; status: number };

const USAGE = 'Usage: quietzone [open] [LABEL]';

// Electron cannot run the commands soundly: it needs a display, refuses root, and reads no standard input on Windows.
const refuse = (word: string): Request => ({
  answer: `The desktop app opens a label file or a template, and "${word}" is neither. For the command line, install the npm package.\n${USAGE}`,
  status: EXIT.usage,
});

function requestFor(word: string): Request {
  // A Linux file manager may hand over a URL.
  if (word.startsWith('file:///')) return { label: fileURLToPath(word) };
  if (/[./\\]/.test(word) || statSync(word, { throwIfNoEntry: false })?.isFile())
    return { label: resolve(word) };
  return existsSync(resourcePath('templates', `${word.toLowerCase()}.qzl`)) ? { label: word } : refuse(word);
}

/** Any other option is Chromium's. Until it is packaged, the first word is the app's own folder. */
export function readCommandLine(args: string[], isPackaged: boolean): Request {
  if (args.includes('--version') || args.includes('-V')) return { answer: manifest.version, status: 0 };
  if (args.includes('--help') || args.includes('-h')) return { answer: USAGE, status: 0 };
  if (args.includes('--browser')) return refuse('--browser');
  const words = args.filter((argument) => !argument.startsWith('-')).slice(isPackaged ? 0 : 1);
  const word = words[words[0] === 'open' ? 1 : 0];
  return word === undefined ? {} : requestFor(word);
}
