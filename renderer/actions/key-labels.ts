import { COMMANDS, type CommandName } from './commands.ts';

export const MAC = navigator.userAgent.includes('Mac');

export function showKeys(keys = ''): string {
  if (!MAC) return keys.replace('Mod', 'Ctrl');
  return keys.replace('Mod+', '⌘').replace('Shift+', '⇧').replace('Alt+', '⌥');
}

export function keysOf(name: CommandName): string {
  return showKeys(COMMANDS[name].keys?.[0]);
}
