<script setup lang="ts">
import { NButton, useMessage } from 'naive-ui';
import { watch } from 'vue';
import ModalCard from '../components/ModalCard.vue';
import { useFeedback } from '../stores/feedback.ts';

/** Time to read a long message. */
const MS_PER_CHARACTER = 50;

const feedback = useFeedback();
const messages = useMessage();

watch(
  () => feedback.toast,
  (toast) => {
    if (!toast) return;
    const closable = toast.tone === 'error';
    messages[toast.tone](toast.text, {
      closable,
      duration: closable ? 12_000 : Math.max(3000, MS_PER_CHARACTER * toast.text.length),
      keepAliveOnHover: true,
    });
  },
);
</script>

<template>
  <ModalCard v-if="feedback.question" :title="feedback.question.title" @close="feedback.question?.answer()">
    <p>{{ feedback.question.text }}</p>
    <template #footer>
      <span class="grow" />
      <NButton @click="feedback.question?.answer()">Cancel</NButton>
      <NButton
        v-for="(label, index) in feedback.question.answers"
        :key="label"
        :type="index === feedback.question.answers.length - 1 ? 'primary' : 'default'"
        @click="feedback.question?.answer(label)"
      >
        {{ label }}
      </NButton>
    </template>
  </ModalCard>
</template>
