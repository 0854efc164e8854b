import { useDesk } from '../engine/desk';
import type { Trace } from '../messages/trace';

export function useSecond(): number {
  return useDesk(({ nowMs }) => Math.floor(nowMs / 1000));
}

/** Changes when a trace's books do, but only once a second while they are catching up with its journal. */
export function useRevision({ useProgress }: Trace): number {
  const second = useSecond();
  return useProgress(({ appliedId, lastEntryId }) => (appliedId < lastEntryId ? -second : appliedId));
}
