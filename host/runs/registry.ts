import { Refusal } from '../process/faults.ts';
import type { RunState, RunStatus } from '../../protocol/routes.ts';
import { realPath } from '../disk/file-access.ts';
import { RunEntry } from './registry-entry.ts';
import type { Run } from './run.ts';

/** The runs that the page has started or opened. They belong to the host, so they outlive a reload. */
export class RunRegistry {
  private readonly entries = new Map<string, RunEntry>();
  private readonly launching = new Set<Promise<unknown>>();
  private lastId = 0;
  private going = 0;

  constructor(private readonly onActivity?: (runsGoing: number) => void) {}

  get(id: string): RunEntry {
    this.follow(this.entries.get(id));
    const entry = this.entries.get(id);
    if (!entry) throw new Refusal('not-found', 'That run is no longer open, or another has replaced it.');
    return entry;
  }

  folders(): string[] {
    return [...this.entries.values()].map(({ folder }) => folder);
  }

  /** A run whose folder has been deleted is left out. */
  async list(): Promise<RunStatus[]> {
    for (const entry of [...this.entries.values()]) this.follow(entry);
    const statuses = await Promise.allSettled([...this.entries.values()].map((entry) => entry.status()));
    return statuses.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  }

  async open(folder: string): Promise<RunStatus> {
    this.follow(this.inFolder(folder));
    const known = this.inFolder(folder);
    // Another process may have continued a run since it ended here.
    const entry =
      known?.run?.isOver === false ? known : new RunEntry(known?.id ?? String(++this.lastId), folder);
    const status = await entry.status();
    this.entries.set(entry.id, entry);
    return status;
  }

  /** A new run gets a new id even in an old run's folder, since the page keeps meshes and histories by id. */
  async launch(start: (onStatus: () => void) => Promise<Run>, identity: 'new' | 'same'): Promise<RunStatus> {
    const launched = start(() => this.noteActivity()).then((run) => {
      const before = this.inFolder(run.folder);
      if (before && identity === 'new') this.entries.delete(before.id);
      const id = before && identity === 'same' ? before.id : String(++this.lastId);
      this.entries.set(id, new RunEntry(id, run.folder, run));
      this.noteActivity();
      return this.get(id).status();
    });
    this.launching.add(launched);
    return launched.finally(() => this.launching.delete(launched));
  }

  async forget(id: string): Promise<void> {
    await this.get(id).run?.stop();
    this.entries.delete(id);
  }

  activeCount(): number {
    return this.count(['running', 'paused']);
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.launching);
    await Promise.all([...this.entries.values()].map(({ run }) => run?.stop()));
  }

  /** A launch of ours changes its folder too, and then renews the entry itself. */
  private follow(entry?: RunEntry): void {
    if (!entry || this.launching.size > 0) return;
    const fate = entry.fate();
    if (fate === 'replaced') this.entries.delete(entry.id);
    const id = fate === 'replaced' ? String(++this.lastId) : entry.id;
    if (fate) this.entries.set(id, new RunEntry(id, entry.folder));
  }

  private count(states: RunState[]): number {
    return [...this.entries.values()].filter(({ run }) => run && states.includes(run.status.state)).length;
  }

  inFolder(folder: string): RunEntry | undefined {
    return [...this.entries.values()].find((entry) => realPath(entry.folder) === realPath(folder));
  }

  private noteActivity(): void {
    const going = this.count(['running']);
    if (going !== this.going) this.onActivity?.((this.going = going));
  }
}
