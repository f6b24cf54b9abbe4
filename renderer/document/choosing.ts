import { checkCase } from '../../solver/case/parse.ts';
import { BoundaryNames } from './boundary-names.ts';
import { editYaml, type Changes } from './edit-yaml.ts';
import { isMapping, type Mapping } from './keys.ts';
import { restoreKeys, type Restoration } from './restore-keys.ts';

/** A control at a dotted key goes from one of its choices to another. */
export interface Choice {
  at: string;
  from: unknown;
  to: unknown;
}

type Path = string[];

/** A choice that was left: the text as it then was, and the keys that other edits have changed since. */
interface Left {
  text: string;
  edited?: Path[];
}

const boundaryNames = ({ boundaries }: Mapping): string[] => Object.keys(boundaries ?? {});

function differences(a: unknown, b: unknown, path: Path = []): Path[] {
  if (!isMapping(a) || !isMapping(b)) return JSON.stringify(a) === JSON.stringify(b) ? [] : [path];
  return Object.keys({ ...a, ...b }).flatMap((key) => differences(a[key], b[key], [...path, key]));
}

const isBelow = (path: Path, above: Path): boolean => above.every((step, depth) => step === path[depth]);
const faultsOf = (text: string): number => checkCase(text, '').issues.length;

/** `chosen`, with all that was there before, but for what the user has since set and the choice has left alone. */
function broughtBack(
  { text: earlier, edited }: Left,
  present: string,
  chosen: string,
  outline: (text: string) => Mapping,
): string {
  if (!edited) return earlier;
  const [then, now] = [outline(earlier), outline(chosen)];
  const reset = differences(outline(present), now);
  const kept = edited.filter((path) => !reset.some((other) => isBelow(path, other)));
  // What the choice has just written may equal what was there, but lacks its comments.
  const paths = [...differences(then, now), ...reset].filter(
    (path) => !kept.some((other) => isBelow(path, other) || isBelow(other, path)),
  );
  const numbered = (path: Path, data: Mapping): Path =>
    path[0] === 'boundaries' && path.length > 1
      ? path.with(1, String(boundaryNames(data).indexOf(path[1])))
      : path;
  const restorations = paths
    .filter((path) => !paths.some((other) => other.length < path.length && isBelow(path, other)))
    .map((path): Restoration => ({ from: numbered(path, then), to: numbered(path, now) }))
    .filter(({ from, to }) => ![from, to].some((path) => path[0] === 'boundaries' && path[1] === '-1'));
  const restored = restoreKeys(chosen, earlier, restorations);
  return faultsOf(restored) <= Math.max(faultsOf(chosen), faultsOf(earlier)) ? restored : chosen;
}

/**
 * Choices in the forms. A choice drops and changes other keys to keep the case sound, so each control remembers the
 * choices that it has left, and going back to one brings back what was there.
 */
export class Choosing {
  private readonly controls = new Map<string, { after: string; left: Map<string, Left> }>();
  private names = new BoundaryNames();

  forget(): void {
    this.names = new BoundaryNames();
    this.controls.clear();
  }

  choose(text: string, { at, from, to }: Choice, changes: Changes): string {
    this.names.follow(text);
    const outline = (of: string): Mapping => this.names.outline(of);
    const name = at.replace(/(?<=^boundaries\.)\d+/, (index) => boundaryNames(outline(text))[Number(index)]);
    const { after, left } = this.controls.get(name) ?? { after: text, left: new Map<string, Left>() };
    if (after !== text) {
      const edited = differences(outline(after), outline(text));
      for (const one of left.values()) one.edited = [...(one.edited ?? []), ...edited];
    }
    const [chosen, known] = [editYaml(text, changes), left.get(String(to))];
    const result = known ? broughtBack(known, text, chosen, outline) : chosen;
    this.controls.set(name, { after: result, left: left.set(String(from), { text }) });
    this.names.follow(result);
    return result;
  }
}
