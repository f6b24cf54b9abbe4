const DEPTH = 500;
const BURST_MS = 1500;

/** Undo and redo over whole texts. A burst of edits from one source, such as typing in a field, is one step. */
export class History {
  private last?: { source: string; at: number };

  constructor(
    readonly past: string[] = [],
    readonly future: string[] = [],
  ) {}

  clear(): void {
    this.past.length = this.future.length = 0;
    this.last = undefined;
  }

  /** Notes the text as it was before an edit. */
  record(before: string, source?: string, now = Date.now()): void {
    const continues = this.last && this.last.source === source && now - this.last.at < BURST_MS;
    if (!continues) this.past.push(before);
    if (this.past.length > DEPTH) this.past.shift();
    this.future.length = 0;
    this.last = source === undefined ? undefined : { source, at: now };
  }

  undo(current: string): string {
    return this.travel(current, this.past, this.future);
  }

  redo(current: string): string {
    return this.travel(current, this.future, this.past);
  }

  private travel(current: string, from: string[], to: string[]): string {
    this.last = undefined;
    const text = from.pop();
    if (text === undefined) return current;
    to.push(current);
    return text;
  }
}
