import { BoundaryNames } from './boundary-names.ts';
import { bringBack, differences, isBelow, overlaps, valueOn, type Path } from './bring-back.ts';
import { editYaml, type Changes } from './edit-yaml.ts';
import type { Mapping } from './keys.ts';

/** A control at a dotted key goes from one of its choices to another. */
export interface Choice {
  at: string;
  from: unknown;
  to: unknown;
}

/** A choice that was made, with the texts around it. `at` names a boundary by its place. */
interface Made extends Choice {
  before: string;
  after: string;
  /** What other edits changed between the choice before it and this one. Undefined if there were none. */
  edited?: Path[];
}

const editedIn = (choices: Made[]): Path[] => choices.flatMap(({ edited = [] }) => edited);

/** Whether these choices leave every control where it was. */
const comeHome = (choices: Made[]): boolean =>
  choices.every(
    ({ at }) => choices.find((one) => one.at === at)?.from === choices.findLast((one) => one.at === at)?.to,
  );

/**
 * Choices in the forms. A choice drops and changes other keys to keep the case sound, so the choices are remembered,
 * and a later one brings back what has a use again. What the user has typed in between always wins.
 */
export class Choosing {
  private made: Made[] = [];
  private undone: Made[] = [];
  private names = new BoundaryNames();

  forget(): void {
    [this.made, this.undone, this.names] = [[], [], new BoundaryNames()];
  }

  /** After an undo or a redo. A choice that is undone was never made. */
  travel(from: string, to: string): void {
    const [last, next] = [this.made.at(-1), this.undone.at(-1)];
    if (last?.after === from && last.before === to) this.undone.push(...this.made.splice(-1));
    else if (next?.before === from && next.after === to) this.made.push(...this.undone.splice(-1));
  }

  choose(text: string, { at: key, from, to }: Choice, changes: Changes): string {
    this.names.follow(text);
    const nameAt = (index: string): string => Object.keys(this.outline(text).boundaries ?? {})[Number(index)];
    const at = key.replace(/(?<=^boundaries\.)\d+/, nameAt);
    const last = this.made.at(-1)?.after ?? text;
    const edited = last === text ? undefined : this.changed(last, text);
    const choice = { at, from, to, before: text, after: editYaml(text, changes), edited };
    this.made.push(choice);
    this.undone = [];
    choice.after = this.recalled(choice);
    this.names.follow(choice.after);
    return choice.after;
  }

  private readonly outline = (text: string): Mapping => this.names.outline(text);

  private changed(before: string, after: string): Path[] {
    return differences(this.outline(before), this.outline(after));
  }

  private recalled(choice: Made): string {
    const { made } = this;
    const home = made.findLastIndex((_, k) => comeHome(made.slice(k)));
    if (home >= 0 && made.slice(home + 1).every(({ edited }) => !edited)) return made[home].before;
    const left =
      home >= 0 ? home : made.findLastIndex(({ at, from }) => at === choice.at && from === choice.to);
    const reset = this.changed(choice.before, choice.after);
    const restored = left < 0 ? choice.after : this.asLeft(left, home >= 0, choice.after, reset);

    // What was typed later, and then dropped, is newer than that. A generator's keys mean nothing to another.
    const typed = editedIn(made.slice(left + 1));
    const isWanted = (path: Path): boolean => (left < 0 ? choice.at !== 'mesh' : overlaps(typed, path));
    return made.slice(0, -1).reduce((text, { at, before, after }, k) => {
      if (k <= left || at !== choice.at) return text;
      const since = editedIn(made.slice(k + 1));
      const dropped = this.changed(before, after).filter(
        (path) =>
          valueOn(this.outline(after), path) === undefined && isWanted(path) && !overlaps(since, path),
      );
      return bringBack(text, before, dropped, this.outline);
    }, restored);
  }

  /** With all that was there before choice number `index`, or if other controls have moved, all that it changed. */
  private asLeft(index: number, isWhole: boolean, chosen: string, reset: Path[]): string {
    const { before, after } = this.made[index];
    const kept = editedIn(this.made.slice(index + 1)).filter(
      (path) => !reset.some((other) => isBelow(path, other)),
    );
    // What the choice has just written may equal what was there, but lacks its comments.
    const paths = [...this.changed(before, isWhole ? chosen : after), ...(isWhole ? reset : [])];
    return bringBack(
      chosen,
      before,
      paths.filter((path) => !overlaps(kept, path)),
      this.outline,
    );
  }
}
