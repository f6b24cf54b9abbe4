import { isWithin } from './document/keys.ts';

/** Moves the focus to the innermost field that holds a key. */
export function focusField(key: string): void {
  const rows = [...document.querySelectorAll<HTMLElement>('[data-key]')];
  const row = rows.findLast(({ dataset }) => isWithin(key, dataset.key ?? ''));
  row?.scrollIntoView({ block: 'nearest' });
  row?.querySelector<HTMLElement>('input, textarea, [tabindex="0"]')?.focus();
}
