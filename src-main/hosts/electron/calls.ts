import { ipcMain, type IpcMainInvokeEvent, type WebContents } from 'electron';
import { type Reply, SAME_FRAME_CALL } from '../../../src-shared/api/contract.ts';
import { explainFailure } from '../../operations/host.ts';
import { CALL_CHANNEL } from './channels.ts';
import { PAGE_URL } from './lockdown.ts';

const STRANGER = 'Only the designer may call.';

/** Answers the calls of the designer's own page, and of no other sender. */
export function answerCalls(
  contents: WebContents,
  answer: (name: unknown, input: unknown) => Promise<Reply>,
): void {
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
