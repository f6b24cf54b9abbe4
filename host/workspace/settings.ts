import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { makeFolder, writeAtomically } from '../disk/atomic.ts';
import type { Json } from '../../protocol/routes.ts';

const RECENT_LIMIT = 20;

const settingsSchema = z.looseObject({
  version: z.number().catch(1),
  recent: z.array(z.object({ path: z.string(), opened: z.number(), inOpenedFolder: z.boolean() })).catch([]),
  preferences: z.record(z.string(), z.json()).catch({}),
});
type Stored = z.infer<typeof settingsSchema>;

export function defaultSettingsFolder(): string {
  const { SHOCKLINE_CONFIG, XDG_CONFIG_HOME, APPDATA } = process.env;
  if (SHOCKLINE_CONFIG) return SHOCKLINE_CONFIG;
  if (process.platform === 'win32' && APPDATA) return join(APPDATA, 'Shockline');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Shockline');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'shockline');
}

/** Recent files and the page's preferences. Read afresh each time, since several hosts may share the file. */
export class Settings {
  private readonly file: string;
  /** Stands in for the file where that cannot be written: a read-only home must not stop a case from opening. */
  private unsaved?: Stored;

  constructor(folder: string) {
    this.file = join(folder, 'settings.json');
  }

  read(): Stored {
    try {
      return this.unsaved ?? settingsSchema.parse(JSON.parse(readFileSync(this.file, 'utf8')));
    } catch {
      return settingsSchema.parse({});
    }
  }

  /** `inOpenedFolder`: opening it again may open its folder again. Not so for a mesh that a case merely named. */
  remember(path: string, inOpenedFolder: boolean): void {
    const others = this.read().recent.filter((entry) => entry.path !== path);
    this.update({ recent: [{ path, opened: Date.now(), inOpenedFolder }, ...others].slice(0, RECENT_LIMIT) });
  }

  forget(path?: string): void {
    this.update({ recent: this.read().recent.filter((entry) => path !== undefined && entry.path !== path) });
  }

  prefer(changes: Record<string, Json>): void {
    const merged = Object.entries({ ...this.read().preferences, ...changes });
    this.update({ preferences: Object.fromEntries(merged.filter(([, value]) => value !== null)) });
  }

  private update(changes: Partial<Stored>): void {
    const next = { ...this.read(), ...changes };
    try {
      makeFolder(dirname(this.file));
      writeAtomically(this.file, `${JSON.stringify(next, null, 2)}\n`);
      this.unsaved = undefined;
    } catch {
      this.unsaved = next;
    }
  }
}
