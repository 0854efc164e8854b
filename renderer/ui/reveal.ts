/** Scrolls one container, and only as far as needed. `scrollIntoView` would also scroll the dock and the page. */
export function revealIn(container: Element | null | undefined, selector: string): void {
  const inner = container?.querySelector(selector)?.getBoundingClientRect();
  if (!container || !inner) return;
  const outer = container.getBoundingClientRect();
  const top = outer.top + (Number.parseFloat(getComputedStyle(container).scrollPaddingTop) || 0);
  container.scrollTop += Math.min(inner.top - top, Math.max(0, inner.bottom - outer.bottom));
}
