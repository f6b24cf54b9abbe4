// Keys of an earlier text of a case, brought into the present one as far as they have a use there.
import { checkCase } from '../../solver/case/parse.ts';
import { editYaml } from './edit-yaml.ts';
import { isMapping, type Mapping } from './keys.ts';
import { restoreKeys, type Restoration } from './restore-keys.ts';

/** Into an outline, which is a case with its boundaries by name. */
export type Path = string[];

export function differences(a: unknown, b: unknown, path: Path = []): Path[] {
  if (!isMapping(a) || !isMapping(b)) return JSON.stringify(a) === JSON.stringify(b) ? [] : [path];
  return Object.keys({ ...a, ...b }).flatMap((key) => differences(a[key], b[key], [...path, key]));
}

export const valueOn = (outline: Mapping, path: Path): unknown =>
  path.reduce<unknown>((value, step) => (isMapping(value) ? value[step] : undefined), outline);
export const isBelow = (path: Path, above: Path): boolean =>
  above.every((step, depth) => step === path[depth]);
export const overlaps = (paths: Path[], path: Path): boolean =>
  paths.some((other) => isBelow(path, other) || isBelow(other, path));

function numbered(path: Path, { boundaries }: Mapping): Path {
  const isOfEntry = path[0] === 'boundaries' && path.length > 1;
  return isOfEntry ? path.with(1, String(Object.keys(boundaries ?? {}).indexOf(path[1]))) : path;
}

const faultyKeys = (text: string): string[] => checkCase(text, '').issues.map(({ place }) => place.key ?? '');

/** A key that would be a new fault stays out, and so do all if that does not mend it. */
export function bringBack(
  text: string,
  earlier: string,
  paths: Path[],
  outline: (text: string) => Mapping,
): string {
  const [then, now] = [outline(earlier), outline(text)];
  const restorations = paths
    .filter((path) => !paths.some((other) => other.length < path.length && isBelow(path, other)))
    .map((path): Restoration => ({ from: numbered(path, then), to: numbered(path, now) }))
    .filter(({ from, to }) => ![from, to].some((path) => path[0] === 'boundaries' && path[1] === '-1'));
  if (restorations.length === 0) return text;
  const known = [...faultyKeys(text), ...faultyKeys(earlier)];
  const newFaults = (of: string): string[] => faultyKeys(of).filter((key) => !known.includes(key));
  const restored = restoreKeys(text, earlier, restorations);
  const faults = newFaults(restored);
  if (faults.length === 0) return restored;
  const isBrought = (key: string): boolean => restorations.some(({ to }) => isBelow(key.split('.'), to));
  const pruned = editYaml(
    restored,
    Object.fromEntries(faults.filter(isBrought).map((key) => [key, undefined])),
  );
  // Faults that it cures may have hidden others.
  const isBetter = faultyKeys(pruned).length < faultyKeys(text).length;
  return newFaults(pruned).length === 0 || isBetter ? pruned : text;
}
