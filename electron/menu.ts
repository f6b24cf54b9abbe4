import type { MenuItemConstructorOptions } from 'electron';
import type { MenuCommand } from '../protocol/routes.ts';

type Item = MenuItemConstructorOptions;
const SEPARATOR: Item = { type: 'separator' };

/** The page sees a key first; a shortcut reaches the menu only if the page has left it alone. */
export function menuTemplate(
  platform: NodeJS.Platform,
  packaged: boolean,
  send: (command: MenuCommand) => void,
): Item[] {
  const mac = platform === 'darwin';
  const item = (label: string, command: MenuCommand, accelerator?: string): Item => ({
    label,
    accelerator,
    click: () => send(command),
  });
  const only = (condition: boolean, ...items: Item[]): Item[] => (condition ? items : []);
  return [
    ...only(mac, { role: 'appMenu' }),
    {
      label: '&File',
      submenu: [
        item('New Case', 'new', 'CmdOrCtrl+N'),
        item('Open…', 'open', 'CmdOrCtrl+O'),
        item('Open Run or Study…', 'open-folder', 'CmdOrCtrl+Shift+O'),
        SEPARATOR,
        item('Save', 'save', 'CmdOrCtrl+S'),
        item('Save As…', 'save-as', 'CmdOrCtrl+Shift+S'),
        item('Export…', 'export', 'CmdOrCtrl+E'),
        SEPARATOR,
        { role: mac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('Undo', 'undo', 'CmdOrCtrl+Z'),
        item('Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
        SEPARATOR,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&Run',
      submenu: [
        item('Run', 'run', 'CmdOrCtrl+Enter'),
        item('Pause', 'pause', 'F8'),
        item('Step', 'step', 'F9'),
        item('Stop', 'stop', 'CmdOrCtrl+.'),
      ],
    },
    {
      label: '&View',
      submenu: [
        item('Gallery', 'gallery'),
        item('Scheme Lab', 'scheme-lab'),
        item('Light or Dark Theme', 'toggle-theme', 'Alt+T'),
        SEPARATOR,
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
        ...only(!packaged, SEPARATOR, { role: 'toggleDevTools' }),
      ],
    },
    mac ? { role: 'windowMenu' } : { label: '&Help', submenu: [{ role: 'about' }] },
  ];
}
