import type { MessageLine } from '#shared/protocol/message';
import type { UgwMessage } from '#shared/protocol/ugw/ugw';

/** A line that the codec decoded with a UGW table has exactly that table's fields. */
export function asUgw(line: MessageLine): UgwMessage {
  return line as UgwMessage;
}
