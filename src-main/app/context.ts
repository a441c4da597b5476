import type { Asset, Label, LabelDocument } from '../../src-shared/label/label.ts';
import { usedAssets } from '../documents/label-file.ts';
import { namedAfterFile } from '../documents/templates.ts';
import { visibleTasks, type VisibleTasks } from './visible-tasks.ts';
import type { PickedFile, Shell } from './shell.ts';

/** What the features of one window share. */
export interface AppContext {
  shell: Shell;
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

export function createContext(shell: Shell, handedOver?: string): AppContext {
  const assets = new Map<string, Asset>();
  const tasks = visibleTasks(shell.emit);
  const context: AppContext = {
    shell,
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
