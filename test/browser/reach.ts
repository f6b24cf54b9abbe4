import type { Workbench } from './workbench.ts';

/** The controls of the page that cannot be clicked at both ends, even after scrolling down to them. */
export function hiddenControls({ page }: Workbench) {
  return page.getByRole('main').evaluate((main) => {
    const controls = main.querySelectorAll(
      'button:enabled, [role=combobox], .n-radio-button, .n-input, .n-slider',
    );
    const hidden = [...controls].filter((control) => {
      if (!control.checkVisibility() || control.closest('.n-input--disabled')) return false;
      const { left, right } = control.getBoundingClientRect();
      control.scrollIntoView({ block: 'center' });
      const { top, height } = control.getBoundingClientRect();
      return (
        right - left < 16 ||
        [left + 4, right - 4].some((x) => !control.contains(document.elementFromPoint(x, top + height / 2)))
      );
    });
    return hidden.map((control) => control.ariaLabel ?? control.textContent);
  });
}
