import { defineStore } from 'pinia';
import { shallowRef } from 'vue';

export interface Toast {
  tone: 'success' | 'error' | 'info';
  text: string;
}

export interface Question {
  title: string;
  text: string;
  /** Button labels, the usual answer last. Cancel is added. */
  answers: string[];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Messages and questions to the user. */
export const useFeedback = defineStore('feedback', () => {
  const toast = shallowRef<Toast>();
  const question = shallowRef<Question & { answer(label?: string): void }>();

  function tell(text: string, tone: Toast['tone'] = 'success'): void {
    toast.value = { tone, text };
  }

  const complain = (error: unknown): void => tell(messageOf(error), 'error');

  /** Resolves with the label chosen, or undefined on cancel. */
  async function ask(asked: Question): Promise<string | undefined> {
    question.value?.answer();
    return new Promise((resolve) => {
      const answer = (label?: string): void => {
        question.value = undefined;
        resolve(label);
      };
      question.value = { ...asked, answer };
    });
  }

  /** Runs something that the user asked for, and shows why if it fails. */
  async function attempt<Result>(action: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await action();
    } catch (error) {
      complain(error);
      return undefined;
    }
  }

  return { toast, question, tell, complain, ask, attempt };
});
