import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { HostEvent, MenuCommand } from '../../../shared/api/messages.ts';
import { entriesOf, pagesOf, STEPS } from '../../../shared/steps.ts';

export interface MenuState {
  hasProject: boolean;
  recentPaths: string[];
}

export interface MenuActions {
  tell: (event: HostEvent) => void;
  openProject: (path: string) => void;
  showLog: () => void;
}

const IS_MAC = process.platform === 'darwin';
const LINE: Item = { type: 'separator' };

function fileMenu({ hasProject, recentPaths }: MenuState, { tell, openProject }: MenuActions): Item[] {
  const item = (command: MenuCommand, label: string, accelerator: string, enabled: boolean = hasProject): Item => ({
    id: command,
    label,
    accelerator,
    enabled,
    click: () => tell({ type: 'command', command }),
  });
  // A single ampersand would mark the item's key, and vanish from the name.
  const recent = recentPaths.map((path): Item => ({
    label: path.replaceAll('&', '&&'),
    click: () => openProject(path),
  }));
  return [
    item('new', 'New project…', 'CmdOrCtrl+N', true),
    item('open', 'Open project…', 'CmdOrCtrl+O', true),
    { id: 'recent', label: 'Open recent', enabled: recent.length > 0, submenu: recent },
    LINE,
    item('save-copy', 'Save a copy…', 'CmdOrCtrl+Shift+S'),
    item('export', 'Export everything…', 'CmdOrCtrl+E'),
    item('print', 'Print…', 'CmdOrCtrl+P', true),
    LINE,
    {
      label: 'Project settings and backups',
      accelerator: 'CmdOrCtrl+,',
      enabled: hasProject,
      click: () => tell({ type: 'go-to', screen: 'project' }),
    },
    item('close', 'Close project', 'CmdOrCtrl+W'),
    ...(IS_MAC ? [] : [LINE, { role: 'quit' } satisfies Item]),
  ];
}

function viewMenu({ hasProject }: MenuState, { tell }: MenuActions): Item[] {
  return [
    ...entriesOf(STEPS).map((label, at): Item => {
      const [{ screen }] = pagesOf(label);
      const click = (): void => tell({ type: 'go-to', screen });
      return { id: screen, label, accelerator: `CmdOrCtrl+${at + 1}`, enabled: hasProject, click };
    }),
    LINE,
    // The role's own shortcut needs Shift on most keyboards.
    { role: 'zoomIn', accelerator: 'CmdOrCtrl+=' },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    { role: 'togglefullscreen' },
    LINE,
    { role: 'reload' },
    ...(app.isPackaged ? [] : [{ role: 'toggleDevTools' } satisfies Item]),
  ];
}

function helpMenu({ tell, showLog }: MenuActions): Item[] {
  return [
    { id: 'help', label: 'Crosswise help', accelerator: 'F1', click: () => tell({ type: 'go-to', screen: 'help' }) },
    { id: 'log', label: 'Show the log file', click: showLog },
    ...(IS_MAC ? [] : [LINE, { role: 'about' } satisfies Item]),
  ];
}

export function showMenu(state: MenuState, actions: MenuActions): void {
  const menus: Item[] = [
    { label: '&File', submenu: fileMenu(state, actions) },
    { role: 'editMenu' },
    { label: '&View', submenu: viewMenu(state, actions) },
    ...(IS_MAC ? [{ role: 'windowMenu' } satisfies Item] : []),
    { label: '&Help', role: 'help', submenu: helpMenu(actions) },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(IS_MAC ? [{ role: 'appMenu' }, ...menus] : menus));
}

export function showTextMenu(editable: boolean): void {
  const roles = editable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
  Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup();
}
