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

/** Each new choice looks at all of them. */
const MOST_REMEMBERED = 40;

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
    this.made = [...this.made, choice].slice(-MOST_REMEMBERED);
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
    const carried = made.slice(0, -1).reduce((text, { at, before }, k) => {
      const isOwn = k > left && at === choice.at;
      return isOwn ? bringBack(text, before, this.droppedBy(k).filter(isWanted), this.outline) : text;
    }, restored);
    return home >= 0 ? carried : made.reduceRight((text, _, k) => this.withRevived(text, k, choice), carried);
  }

  /** But for what the user has edited since. */
  private droppedBy(index: number): Path[] {
    const { before, after } = this.made[index];
    const [since, left] = [editedIn(this.made.slice(index + 1)), this.outline(after)];
    return this.changed(before, after).filter(
      (path) => valueOn(left, path) === undefined && !overlaps(since, path),
    );
  }

  /** With what another control has dropped, and could not have come back before this choice. */
  private withRevived(text: string, index: number, choice: Made): string {
    const { at, before } = this.made[index];
    if (at === choice.at || [at, choice.at].includes('mesh')) return text;
    const [dropped, now] = [this.droppedBy(index), this.outline(text)];
    const isRevived = (path: Path): boolean =>
      valueOn(now, path) === undefined &&
      path.join('.') !== at &&
      dropped.some((other) => isBelow(path, other)) &&
      valueOn(this.outline(bringBack(choice.before, before, [path], this.outline)), path) === undefined;
    return bringBack(text, before, this.changed(before, text).filter(isRevived), this.outline);
  }

  /** With all that was there before choice number `index`, or if other controls have moved, all that this one changed. */
  private asLeft(index: number, isWhole: boolean, chosen: string, reset: Path[]): string {
    const { at, before } = this.made[index];
    const later = this.made.slice(index + 1);
    const others = isWhole ? [] : later.filter((one) => one.at !== at);
    const kept = [
      ...editedIn(later).filter((path) => !reset.some((other) => isBelow(path, other))),
      ...others.flatMap((one) => this.changed(one.before, one.after)),
    ];
    const changed = isWhole
      ? this.changed(before, chosen)
      : this.made
          .slice(index, -1)
          .flatMap((one) => (one.at === at ? this.changed(one.before, one.after) : []));
    const withKeys = (paths: Path[]): string =>
      bringBack(
        chosen,
        before,
        paths.filter((path) => !overlaps(kept, path)),
        this.outline,
      );
    // What the choice has just written goes too, unless the case now needs it.
    const restored = withKeys([...changed, ...reset]);
    return restored === chosen ? withKeys(changed) : restored;
  }
}
