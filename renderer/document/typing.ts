import { editYaml, type Changes } from './edit-yaml.ts';
import { meaningOf } from './print-yaml.ts';
import { plainText } from './yaml-form.ts';

/** A text, and the changes that have been typed since. */
interface Spell {
  before: string;
  changes: Changes;
}

/**
 * A spell of typing in forms. A field that is emptied loses its key, and with it its comments and its place. So each
 * keystroke is applied to the text as it was before the spell, and a value that is typed anew finds them again.
 */
export class Typing {
  private after?: string;
  /** Up to the field that is being typed in. */
  private earlier: Spell = { before: '', changes: {} };
  private field: Spell & { at?: string; effects: Changes } = { before: '', changes: {}, effects: {} };

  /** `consequences` are of this keystroke alone: what a value has displaced comes back when it is rubbed out. */
  edit(text: string, changes: Changes, at = Object.keys(changes).join(), consequences: Changes = {}): string {
    const goesOn = text === this.after;
    if (!goesOn) this.earlier = { before: text, changes: {} };
    else if (at !== this.field.at) Object.assign(this.earlier.changes, this.field.effects);
    if (!goesOn || at !== this.field.at) this.field = { before: text, changes: {}, effects: {}, at };

    const { earlier, field } = this;
    field.effects = { ...Object.assign(field.changes, changes), ...consequences };
    const direct = editYaml(field.before, field.effects);
    if (earlier.before === field.before) return (this.after = direct);
    const replayed = editYaml(earlier.before, { ...earlier.changes, ...field.effects });
    // Changes to a list's items, or to a key and its parts, can depend on their order.
    const agrees = meaningOf(plainText(direct), true) === meaningOf(plainText(replayed), true);
    if (!agrees) this.earlier = { before: field.before, changes: {} };
    return (this.after = agrees ? replayed : direct);
  }
}
