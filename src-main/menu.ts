import type { MenuItemConstructorOptions } from 'electron';
import { MENUS, type CommandId, type MenuEntry } from '../src-core/shell/commands.ts';
import type { HostEvent, Place } from '../src-core/shell/host.ts';

const RULE = { type: 'separator' } as const;

export function menuTemplate(
  recent: Place[],
  send: (event: HostEvent) => void,
  isMac: boolean,
): MenuItemConstructorOptions[] {
  const entries = (menu: readonly MenuEntry[]): MenuItemConstructorOptions[] =>
    menu.flatMap(({ id, label, keys, group }) => [
      ...(group ? [RULE] : []),
      { id, label, accelerator: keys && `CmdOrCtrl+${keys}`, click: () => send({ command: id as CommandId }) },
    ]);
  const recentMenu = {
    label: 'Open recent',
    enabled: recent.length > 0,
    submenu: recent.map(({ handle, name }) => ({
      label: name.replaceAll('&', '&&'),
      click: () => send({ open: handle }),
    })),
  };
  return [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [...entries(MENUS.File).toSpliced(2, 0, recentMenu), RULE, { role: isMac ? 'close' : 'quit' }],
    },
    {
      label: '&Edit',
      submenu: [
        ...entries(MENUS.Edit),
        RULE,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        ...entries(MENUS.View),
        RULE,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' },
      ],
    },
    { label: 'E&xamples', submenu: entries(MENUS.Examples) },
    { role: 'help', submenu: [{ role: 'about' }] },
  ];
}
