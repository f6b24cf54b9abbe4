import { computed, watch, type ComputedRef } from 'vue';
import { capitalised } from '../../figures/wording.ts';
import type { Changes } from '../document/edit-yaml.ts';
import { isWithin, valueAt } from '../document/keys.ts';
import { useCaseStore } from '../stores/case.ts';
import { useChecks } from '../stores/checks.ts';
import { consequences } from './consequences.ts';
import type { Spec } from '../document/spec.ts';

export interface FieldProps {
  /** The dotted case key. */
  at: string;
  spec: Spec;
  /** The key may be left out. */
  optional?: boolean;
  /** An enclosing key that is not written, and the default that stands for it. */
  implied?: { at: string; value: unknown };
}

export interface Field {
  value: ComputedRef<unknown>;
  label: ComputedRef<string>;
  error: ComputedRef<string | undefined>;
  /** `typed` edits in a burst are undone together. */
  set(value: unknown, typed?: boolean): void;
  /** Sets the value that stands for a choice. `from` and `to` name the choices, so that a way back is known. */
  choose(value: unknown, from: unknown, to: unknown): void;
}

/** Binds a control to its key. A control with `parts` leaves the problems below its key to those parts. */
export function useField(props: Pick<FieldProps, 'at' | 'spec' | 'implied'>, { parts = false } = {}): Field {
  const document = useCaseStore();
  const checks = useChecks();
  const owns = (key = ''): boolean => (parts ? key === props.at : isWithin(key, props.at));

  watch(
    () => props.at,
    (_at, _before, onCleanup) => {
      checks.fields.add(owns);
      onCleanup(() => checks.fields.delete(owns));
    },
    { immediate: true },
  );

  /** The changes of the key itself, and those that follow from it. */
  function changesFor(value: unknown): [Changes, Changes] {
    const { at, implied } = props;
    return [
      { ...(implied && { [implied.at]: implied.value }), [at]: value },
      consequences(at, value, document.data),
    ];
  }
  const allChanges = (value: unknown): Changes => Object.assign(...changesFor(value));

  return {
    value: computed(() => {
      const { at, implied } = props;
      return (
        (implied ? valueAt(implied.value, at.slice(implied.at.length + 1)) : document.valueAt(at)) ??
        undefined
      );
    }),
    label: computed(() => props.spec.title ?? capitalised(props.at.split('.').at(-1) ?? '')),
    error: computed(() => {
      const reason = checks.problems.find(({ key }) => owns(key))?.reason;
      // What to enter is then more use than that nothing was.
      if (reason === 'is missing') return `Required. ${props.spec.description ?? ''}`;
      return reason && capitalised(reason);
    }),
    set: (value, typed) =>
      typed ? document.type(props.at, ...changesFor(value)) : document.change(allChanges(value)),
    choose: (value, from, to) => document.choose({ at: props.at, from, to }, allChanges(value)),
  };
}
