import type { KeyboardEvent } from 'react';

/** The key handler of a price input: Up and Down move it by a tick. */
export function nudgeKeys(nudge: (direction: 1 | -1) => void): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    nudge(event.key === 'ArrowUp' ? 1 : -1);
  };
}
