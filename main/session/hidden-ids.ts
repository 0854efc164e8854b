import type { OrderIds } from './order-ids';
import type { Stream } from './stream';

/**
 * For the start of a session. The last process may have learnt that requests never arrived, failed to write that
 * down, and given their numbers to cancels. The gateway's count would not show those cancels or their ids.
 */
export function retireHiddenIds(stream: Stream, ids: OrderIds): void {
  const { requests, numbering } = stream.ledger;
  const unjudged = [...requests.unanswered()].filter(({ delivered }) => !delivered).length;
  if (unjudged === 0 || numbering.unseenRequests > 0) return;
  const retire = (): void => void stream.event({ kind: 'ids-retired', ids: ids.reserveToRetire(unjudged) });
  retire();
  stream.recorder.commit();
  // A process that started on a full disk has done the same unrecorded, and gone on from there.
  if (!stream.recorder.failure) retire();
}
