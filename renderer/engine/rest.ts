/** Pauses between redraws, so that a flood of messages leaves the keyboard its share of the window. */

/** Keys closer together than this are one stretch of typing. */
const TYPING_GAP_MS = 250;
/** However long the typing goes on, a redraw waits no longer than this for it, and then for the next key. */
const LONGEST_HOLD_MS = 700;

interface Held {
  readonly action: () => void;
  readonly sinceMs: number;
}

const held = new Set<Held>();
let pause: ReturnType<typeof setTimeout> | undefined;

function release(redraws: readonly Held[]): void {
  for (const redraw of redraws) if (held.delete(redraw)) redraw.action();
}

function onKeyDown(): void {
  clearTimeout(pause);
  pause = setTimeout(() => {
    pause = undefined;
    release([...held]);
  }, TYPING_GAP_MS);
  // Just after one key has been painted is as far as can be from the next.
  const [oldest] = held;
  if (oldest && performance.now() - oldest.sinceMs > LONGEST_HOLD_MS)
    requestAnimationFrame(() => setTimeout(() => release([oldest])));
}

export function giveWayToKeys(): void {
  addEventListener('keydown', onKeyDown, true);
}

/** Like `setTimeout`, but it also waits a while for typing to pause. Returns how to call it off. */
export function restFromFlood(restMs: number, action: () => void): () => void {
  const redraw = { action, sinceMs: performance.now() + restMs };
  const timer = setTimeout(() => (pause === undefined ? action() : held.add(redraw)), restMs);
  return () => {
    clearTimeout(timer);
    held.delete(redraw);
  };
}
