<script setup lang="ts">
import { NInput } from 'naive-ui';
import { computed, ref, watch } from 'vue';
import { judgeNumber, showValue, type NumberRule } from './typed-values.ts';

/** A number that is no key of the case. It is never rounded or guessed at: text that is no such number says why. */
const props = defineProps<
  NumberRule & {
    value?: number;
    label: string;
    placeholder?: string;
    disabled?: boolean;
    /** To show of a value that was not typed. The value itself keeps them all. */
    digits?: number;
  }
>();
const emit = defineEmits<{ edit: [value: number]; clear: [] }>();

const shown = ({ value, digits } = props): string =>
  showValue(value && digits ? Number(value.toPrecision(digits)) : value);
const draft = ref(shown());
const judged = computed(() => judgeNumber(draft.value, props));
const fault = computed(() => (props.disabled ? undefined : judged.value.fault));

/** While the box has the focus: the value that it had before. */
let entered: { value?: number } | undefined;

watch(
  () => props.value,
  (value) => {
    const isTakenBack = !!entered && !!judged.value.fault && value === entered.value;
    if (value !== judged.value.value && !isTakenBack) draft.value = shown();
  },
);

/** The first keystrokes of a faulty text may have been numbers, such as the 0 of `0,002`. They are taken back. */
function type(text: string): void {
  draft.value = text;
  const value = judged.value.fault ? (entered ?? props).value : judged.value.value;
  if (value === undefined) emit('clear');
  else emit('edit', value);
}

function enter(): void {
  entered = { value: props.value };
}

/** A box that may not be empty shows the value that still holds. */
function leave(): void {
  entered = undefined;
  if (draft.value.trim() === '') draft.value = shown();
}
</script>

<template>
  <div class="number">
    <NInput
      :value="draft"
      :placeholder="placeholder ?? ''"
      :disabled="disabled"
      :status="fault ? 'error' : undefined"
      :input-props="{ 'aria-label': label, 'aria-invalid': !!fault, inputmode: 'decimal', spellcheck: false }"
      @update:value="type"
      @focus="enter"
      @blur="leave"
    />
    <p v-if="fault" class="hint fault" role="alert">{{ fault }}</p>
  </div>
</template>

<style scoped>
.number {
  min-width: 0;
}
.fault {
  color: var(--danger);
}
</style>
