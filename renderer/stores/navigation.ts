import { defineStore } from 'pinia';
import { ref } from 'vue';

export type PageName =
  'start' | 'mesh' | 'physics' | 'boundaries' | 'scheme' | 'run' | 'results' | 'lab' | 'study';

export const useNavigation = defineStore('navigation', () => {
  const page = ref<PageName>('mesh');
  const yamlOpen = ref(false);

  function go(to: PageName): void {
    page.value = to;
  }

  return { page, yamlOpen, go };
});
