import { parseDocument } from 'yaml';
import type { CaseSource } from '../../protocol/routes.ts';
import { caseName } from './gallery.ts';

/** Names that Windows keeps for its devices. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** What the folders of a case's runs are called after: its file or, until it has one, its title. */
export function nameForRuns({ text, path }: CaseSource): string {
  if (path !== undefined) return caseName(path);
  const title: unknown = parseDocument(text, { logLevel: 'silent' }).get('title');
  const words = String(title ?? '')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ['untitled'];
  const name = [...words.join('-')].slice(0, 50).join('');
  return DEVICE.test(name) ? `${name}-run` : name;
}
