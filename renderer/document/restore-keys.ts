import { isMap, type YAMLMap } from 'yaml';
import { aliasValues } from './aliases.ts';
import { opened, rewrite } from './edit-yaml.ts';
import { inOwnForm, plainText } from './yaml-form.ts';

/** The path of a key of a mapping in an earlier text, and its path now. */
export interface Restoration {
  from: string[];
  to: string[];
}

const parentOf = (root: YAMLMap, path: string[]): unknown =>
  path.length > 1 ? root.getIn(path.slice(0, -1), true) : root;
const indexIn = ({ items }: YAMLMap, name: unknown): number =>
  items.findIndex(({ key }) => String(key) === String(name));

/** Gives keys the values, comments and places that they had in an earlier text. Those that it lacks are removed. */
export function restoreKeys(text: string, earlier: string, restorations: Restoration[]): string {
  const sections = restorations.map(({ to }) => to[0]);
  const { document: then, root: old } = opened(plainText(earlier), sections);
  const shared = aliasValues(then);
  const known = restorations.filter(({ from }) => isMap(parentOf(old, from)));
  const restore = (root: YAMLMap, { from, to }: Restoration): void => {
    const [source, target] = [parentOf(old, from), parentOf(root, to)];
    if (!isMap(source) || !isMap(target)) return;
    const was = indexIn(source, from.at(-1));
    if (was < 0 || indexIn(target, to.at(-1)) >= 0) return;
    // A mapping that was empty in between has been printed in braces.
    target.flow = source.flow;
    const before = source.items.slice(0, was).map(({ key }) => indexIn(target, key));
    target.items.splice(Math.max(-1, ...before) + 1, 0, source.items[was]);
  };
  // In two steps, or a section whose values are as they were would keep its present text.
  const remove = (root: YAMLMap, { to }: Restoration): void => {
    const target = parentOf(root, to);
    if (isMap(target)) target.delete(to.at(-1));
  };
  return inOwnForm(text, (plain) => {
    const bare = rewrite(plain, sections, (_, root) => known.forEach((one) => remove(root, one)));
    return rewrite(bare, sections, (_, root) => known.forEach((one) => restore(root, one)), shared);
  });
}
