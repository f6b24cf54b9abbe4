import { shallowRef, watch, type Ref, type ShallowRef } from 'vue';
import type { Size } from '../../figures/chart-look.ts';

/** With its scroll bars, so that a layout which is chosen by the size does not change it. */
export function useOuterSize(element: Readonly<Ref<HTMLElement | null>>): ShallowRef<Size | undefined> {
  const size = shallowRef<Size>();
  watch(
    element,
    (target, _, onCleanup) => {
      if (!target) return;
      const measure = (): void =>
        void (size.value = { width: target.offsetWidth, height: target.offsetHeight });
      const observer = new ResizeObserver(measure);
      observer.observe(target, { box: 'border-box' });
      onCleanup(() => observer.disconnect());
      measure();
    },
    { flush: 'post' },
  );
  return size;
}
