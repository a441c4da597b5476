import { app, dialog, Menu } from 'electron';
import { explainFailure, homePath } from '../../operations/host.ts';
import { readCommandLine } from './command-line.ts';
import { openDesigner, type DesignerWindow } from './designer-window.ts';
import { lockDown, servePage } from './lockdown.ts';

async function run(named?: string): Promise<void> {
  let firstLabel = named;
  let designer: DesignerWindow | undefined = undefined;
  const summon = (label?: string) => {
    if (designer) void designer.summon(label);
    else firstLabel = label ?? firstLabel;
  };

  app.setPath('userData', homePath('window'));
  if (!app.requestSingleInstanceLock({ label: firstLabel })) return;
  app.on('second-instance', (_event, _argv, _folder, data) => {
    const label = typeof data === 'object' && data !== null && 'label' in data ? data.label : undefined;
    summon(typeof label === 'string' ? label : undefined);
  });
  app.on('open-file', (event, path) => {
    event.preventDefault();
    summon(path);
  });
  // The process ends below, once devices are released and files are whole.
  app.on('window-all-closed', () => undefined);
  app.on('will-quit', (event) => event.preventDefault());

  lockDown();
  Menu.setApplicationMenu(null);
  await app.whenReady();
  servePage();
  designer = openDesigner(firstLabel);
  // Electron's own answer to these is to quit, which would wait on a question about unsaved work.
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, designer.end);
  await designer.closed;
}

const showFault = async (error: unknown): Promise<void> =>
  dialog.showErrorBox('Quietzone', (await explainFailure(error, 'The desktop app')).message);

process.on('uncaughtException', (error) => void showFault(error));
const request = readCommandLine(process.argv.slice(1), app.isPackaged);
if ('answer' in request) {
  // At once, since without a display Electron does not live to be ready.
  (request.status === 0 ? console.log : console.error)(request.answer);
  app.exit(request.status);
} else {
  run(request.label).then(
    () => app.exit(0),
    async (error: unknown) => {
      await showFault(error);
      app.exit(3);
    },
  );
}
