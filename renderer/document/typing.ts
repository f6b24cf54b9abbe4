import { editYaml, type Changes } from './edit-yaml.ts';
import { meaningOf } from './print-yaml.ts';
import { plainText } from './yaml-form.ts';

/**
 * A spell of typing in forms. A field that is emptied loses its key, and with it its comments and its place. So each
 * keystroke is applied to the text as it was before the spell, and a value that is typed anew finds them again.
 */
export class Typing {
  private before = '';
  private after?: string;
  private changes: Changes = {};

  edit(text: string, changes: Changes): string {
    if (text !== this.after) [this.before, this.changes] = [text, {}];
    const merged = { ...this.changes, ...changes };
    const [direct, replayed] = [editYaml(text, changes), editYaml(this.before, merged)];
    // Changes to a list's items, or to a key and its parts, can depend on their order.
    const agrees = meaningOf(plainText(direct), true) === meaningOf(plainText(replayed), true);
    [this.before, this.changes] = agrees ? [this.before, merged] : [text, changes];
    return (this.after = agrees ? replayed : direct);
  }
}
