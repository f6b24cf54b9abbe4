import { computed, onScopeDispose, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';
import { HostFault } from '../../protocol/client.ts';
import type { Issue } from '../../protocol/routes.ts';
import { useCaseStore } from './case.ts';
import { messageOf } from './feedback.ts';

export interface HostQuery<Reply> {
  /** The last good reply for this case, which may be out of date. */
  reply: ShallowRef<Reply | undefined>;
  /** Why the present question was refused. */
  issues: ComputedRef<Issue[]>;
  busy: ComputedRef<boolean>;
}

const TYPING_PAUSE_MS = 220;

function issuesOf(error: unknown): Issue[] {
  return error instanceof HostFault && error.issues.length > 0
    ? error.issues
    : [{ reason: messageOf(error), place: {} }];
}

/**
 * Asks the host about the case whenever `subject` changes: once typing pauses, and one question at a time.
 * An undefined subject asks nothing. A refusal may be the fault of any key, so after one, every edit asks again.
 */
export function useHostQuery<Reply>(
  subject: () => string | undefined,
  ask: () => Promise<Reply>,
): HostQuery<Reply> {
  const document = useCaseStore();
  const reply = shallowRef<Reply>();
  const last = shallowRef<{ question?: string; text?: string; issues: Issue[] }>({ issues: [] });
  const question = computed(() => subject() && `${document.opened} ${document.path} ${subject()}`);
  const busy = computed(() => {
    const { question: answered, text, issues } = last.value;
    return !!question.value && (question.value !== answered || (issues.length > 0 && text !== document.text));
  });
  let timer: ReturnType<typeof setTimeout> | undefined;
  let asking = false;

  async function catchUp(): Promise<void> {
    if (asking || !busy.value) return;
    asking = true;
    const { opened, text } = document;
    const asked = { question: question.value, text };
    try {
      const answer = await ask();
      if (opened === document.opened) reply.value = answer;
      last.value = { ...asked, issues: [] };
    } catch (error) {
      last.value = { ...asked, issues: issuesOf(error) };
    }
    asking = false;
  }

  watch(
    [() => document.opened, () => document.text, question, last],
    ([opened], [before]) => {
      if (opened !== before) reply.value = undefined;
      clearTimeout(timer);
      timer = setTimeout(
        catchUp,
        reply.value === undefined && last.value.issues.length === 0 ? 0 : TYPING_PAUSE_MS,
      );
    },
    { immediate: true },
  );
  onScopeDispose(() => clearTimeout(timer));

  const issues = computed(() => (last.value.question === question.value ? last.value.issues : []));
  return { reply, issues, busy };
}
