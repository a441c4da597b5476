import { basename } from 'node:path';
import { localTime } from '../../src-shared/history/entry.ts';
import type { Asset, Label, LabelDocument } from '../../src-shared/label/label.ts';
/* eslint-disable import-x/no-restricted-paths -- These two only rearrange the label that they are given. */
import { usedAssets } from '../documents/label-file.ts';
import { namedAfterFile } from '../documents/templates.ts';
/* eslint-enable import-x/no-restricted-paths */
import type { InputOf, OperationName, Perform, ResultOf } from '../operations/index.ts';
import type { FileKind, PickedFile, Shell } from './shell.ts';
import { visibleTasks, type VisibleTasks } from './tasks.ts';

/** What the features of one window share. */
export interface AppContext {
  shell: Shell;
  perform: Perform;
  /** Every picture and font met since the window opened, so that undo and paste find theirs. */
  assets: Map<string, Asset>;
  /** The open label's, where it has one. */
  file?: PickedFile;
  /** The open label as it is drawn and printed: one without a name has its file's. */
  documentOf(label: Label): LabelDocument;
  tasks: VisibleTasks;
  /** A label that the command line or the system asked for, until the window takes it. */
  handedOver?: string;
  /** Run when the window goes. */
  cleanUps: (() => unknown)[];
}

export function createContext(shell: Shell, perform: Perform, handedOver?: string): AppContext {
  const assets = new Map<string, Asset>();
  const tasks = visibleTasks(shell.emit);
  const context: AppContext = {
    shell,
    perform,
    assets,
    documentOf: (label) => ({
      label: namedAfterFile(label, context.file?.path),
      assets: usedAssets(label, assets),
    }),
    tasks,
    handedOver,
    cleanUps: [tasks.cancelAll],
  };
  return context;
}

type PassedOn<Names extends OperationName> = {
  [Name in Names]: (input: InputOf<Name>) => Promise<ResultOf<Name>>;
};

/** The handlers of calls that are the operations of the same names. */
export const passedOn = <Names extends OperationName>(perform: Perform, names: Names[]): PassedOn<Names> =>
  Object.fromEntries(
    names.map((name) => [name, (input: InputOf<Names>) => perform(name, input)]),
  ) as unknown as PassedOn<Names>;

/** Asks where one file should go. Gives its name, or null where the user cancels. */
export async function saveAs(
  shell: Shell,
  kind: FileKind,
  suggestedName: string,
  write: (path: string) => Promise<unknown>,
): Promise<string | null> {
  const saved = await shell.saveFile(kind, suggestedName, (path) => write(path).then(() => [path]));
  return saved && basename(saved.path);
}

export const today = (): string => localTime(new Date().toISOString()).slice(0, 10);

/** A file name from the label's own, without what some system forbids in one. */
export function suggestedFileName({ name }: Label, extension: string): string {
  const stem = name.replace(/[\0-\x1f<>:"/\\|?*]+/g, ' ').replace(/^[\s.]+|[\s.]+$/g, '');
  return `${[...stem].slice(0, 60).join('') || 'Label'}.${extension}`;
}
