/** The two uses of F.1's BulkCancel. Both leave the orders that `isSpared` names, and neither is acknowledged. */
import type { OptionVenue } from '../../settings/ugw-readings';
import { venues } from './order-fields';
import type { UgwDraft } from './ugw';

export interface BulkCancel {
  readonly code: number;
  readonly name: string;
  readonly detail: string;
  /** Whether it reaches every session that trades under the permit id. */
  readonly firmWide: boolean;
}

const SPARES = 'Spares GTC, GTX and all-or-none orders.';

export const bulkCancels: readonly BulkCancel[] = [
  { code: 1, name: 'Cancel this session’s orders', detail: SPARES, firmWide: false },
  { code: 2, name: 'Cancel the permit’s orders on every session', detail: SPARES, firmWide: true },
];

export function bulkCancelOf(code: number): BulkCancel | undefined {
  return bulkCancels.find((bulk) => bulk.code === code);
}

export function bulkCancelLine({ code, firmWide }: BulkCancel, venue: OptionVenue, permitId: string): UgwDraft {
  const fields = { BulkCancel: code, ExDestination: venues[venue].destination };
  return { type: 'F.1', fields: firmWide ? { ...fields, Account: permitId } : fields };
}
