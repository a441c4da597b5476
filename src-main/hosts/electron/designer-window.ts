import {
  BrowserWindow,
  ipcMain,
  type IpcMainInvokeEvent,
  nativeTheme,
  screen,
  type WebContents,
} from 'electron';
import { type Emit, type Reply, SAME_FRAME_CALL } from '../../../src-shared/api/contract.ts';
import type { App } from '../../app/app.ts';
import type { Shell } from '../../app/shell.ts';
import { builtPath, explainFailure } from '../../operations/host.ts';
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels.ts';
import { nativeDialogs } from './dialogs.ts';
import { PAGE_URL } from './lockdown.ts';
import { showMenus } from './menus.ts';

/** About how long a page takes to fetch its script and styles. */
const SERVING_MS = 40;

export interface DesignerWindow {
  /** Comes to the front, and opens `label` if one is named. */
  summon(label?: string): Promise<void>;
  /** Closes without asking. Unsaved work stays as a draft, which the next start recovers. */
  end: () => void;
  /** Resolves once the window has closed and its app has tidied up. */
  closed: Promise<void>;
}

const STRANGER = 'Only the designer may call.';

/** Answers the calls of the designer's own page, and of no other sender. */
function answerCalls(contents: WebContents, answer: (name: unknown, input: unknown) => Promise<Reply>): void {
  const isOurPage = ({ sender, senderFrame }: Pick<IpcMainInvokeEvent, 'sender' | 'senderFrame'>): boolean =>
    sender === contents && senderFrame === contents.mainFrame && senderFrame.url === PAGE_URL;

  ipcMain.handle(CALL_CHANNEL, (event, name: unknown, input: unknown) => {
    if (!isOurPage(event)) throw new Error(STRANGER);
    return answer(name, input);
  });

  // The sender of a `sameFrame` call stands still until it has a reply, so every path gives one.
  ipcMain.on(CALL_CHANNEL, (event, name: unknown, input: unknown) => {
    const give = (reply: Reply): void => void (event.returnValue = reply);
    const refuse = (message: string): void =>
      give({ ok: false, refusal: { kind: 'failed', message, problems: [] } });
    if (!isOurPage(event)) return refuse(STRANGER);
    if (name !== SAME_FRAME_CALL) return refuse('Only a preview may hold the window.');
    answer(name, input)
      .then(give)
      .catch(async (error: unknown) => refuse((await explainFailure(error, name)).message));
  });
}

export function openDesigner(firstLabel?: string): DesignerWindow {
  const { workAreaSize } = screen.getPrimaryDisplay();
  const window = new BrowserWindow({
    width: Math.min(1440, workAreaSize.width),
    height: Math.min(900, workAreaSize.height),
    minWidth: 1024,
    minHeight: 600,
    title: 'Quietzone',
    // The other systems take the icon from the executable.
    ...(process.platform === 'linux' && { icon: builtPath('icons', '128x128.png') }),
    // The page's own --surface, so that nothing flashes as it appears.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1f2126' : '#ffffff',
    webPreferences: {
      preload: builtPath('main', 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const contents = window.webContents;
  let unsaved = false;

  const emit: Emit = (name, event) => {
    if (!contents.isDestroyed()) contents.send(EVENT_CHANNEL, name, event);
  };
  const shell: Shell = {
    emit,
    ...nativeDialogs(window),
    frame: {
      setMenus: (menus) => showMenus(menus, (id) => emit('window.command', id)),
      setUnsaved(value) {
        unsaved = value;
        window.setDocumentEdited(value);
      },
      close: () => window.destroy(),
    },
  };

  void window.loadURL(PAGE_URL).catch(() => undefined);
  const startApp = async (label?: string): Promise<App> =>
    (await import('../../app/app.ts')).createApp(shell, label);
  let started: Promise<App> | undefined;
  const app = () => (started ??= startApp(firstLabel));
  // Loading the app blocks this thread, so it waits for the page to be served, and loads while the page compiles.
  contents.once('did-navigate', () => setTimeout(() => contents.isDestroyed() || app(), SERVING_MS));

  answerCalls(contents, async (name, input) => (await app()).answer(name, input));

  window.on('close', (event) => {
    if (!unsaved) return;
    event.preventDefault();
    emit('window.closeAsked', null);
  });
  // A fresh app finds the draft that the lost page was keeping.
  contents.on('render-process-gone', (_event, { reason }) => {
    unsaved = false;
    if (reason !== 'clean-exit') void explainFailure(new Error(reason), 'The window’s process ended');
    if (reason === 'launch-failed' || reason === 'clean-exit') return;
    started = started?.then((lost) => lost.close()).then(() => startApp());
    contents.reload();
  });

  return {
    async summon(label) {
      if (window.isMinimized()) window.restore();
      window.focus();
      if (label !== undefined) (await app()).handOver(label);
    },
    end: () => window.destroy(),
    closed: new Promise<void>((resolve) => window.once('closed', () => resolve())).then(async () =>
      (await started)?.close(),
    ),
  };
}
