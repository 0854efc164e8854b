import type { Clock } from './clock';

/** `Date.now` has whole milliseconds only, so the fraction comes from the monotonic clock, re-anchored when they part. */
let anchorMs = Date.now() - performance.now();

export const systemClock: Clock = {
  now() {
    const elapsed = performance.now();
    const wall = Date.now();
    if (Math.abs(anchorMs + elapsed - wall) > 2) anchorMs = wall - elapsed;
    return anchorMs + elapsed;
  },
  elapsedMs: () => performance.now(),
  after(delayMs, action) {
    if (delayMs <= 0) {
      const immediate = setImmediate(action);
      return () => clearImmediate(immediate);
    }
    const timeout = setTimeout(action, Math.ceil(delayMs));
    return () => clearTimeout(timeout);
  },
};
