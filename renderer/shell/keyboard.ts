import { desktop } from '../api.ts';
import { useNavigation } from '../stores/navigation.ts';
import { COMMANDS, execute, type CommandName } from '../actions/commands.ts';
import { MAC } from '../actions/key-labels.ts';
import { PAGES } from './pages.ts';

function chord({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // With Alt, a Mac reports the accented character and not the key.
  const name = altKey ? code.replace(/^(Key|Digit)/, '') : key?.length === 1 ? key.toUpperCase() : key;
  return [(MAC ? metaKey : ctrlKey) && 'Mod', altKey && 'Alt', shiftKey && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

const inTextField = (): boolean =>
  !!document.activeElement?.matches('input, textarea, [contenteditable=true]');
const inDialog = (): boolean => !!document.querySelector('.n-modal:not([class*=leave-active])');

/** Text that is no part of the case, such as a file name, has the browser's own undo. */
function hasOwnUndo(name: CommandName): boolean {
  return (
    (name === 'undo' || name === 'redo') &&
    inTextField() &&
    !document.activeElement?.closest('[data-edits-case]')
  );
}

function onKey(event: KeyboardEvent): void {
  // On a Mac, Option types characters such as [ and |.
  if (inDialog() || (MAC && event.altKey && inTextField())) return;
  const pressed = chord(event);
  const page = PAGES.find((_, index) => pressed === `Alt+${index + 1}`);
  const name = (Object.keys(COMMANDS) as CommandName[]).find((name) =>
    COMMANDS[name].keys?.includes(pressed),
  );
  if (page) useNavigation().go(page.name);
  else if (name && !hasOwnUndo(name)) execute(name);
  else return;
  event.preventDefault();
  event.stopPropagation();
}

/** Connects the keyboard and the desktop's menus to the commands. */
export function listenForCommands(): void {
  window.addEventListener('keydown', onKey, { capture: true });
  desktop?.onMenuCommand((name) => {
    if (hasOwnUndo(name)) document.execCommand(name);
    else if (!inDialog()) execute(name);
  });
}
