import { refusal } from '#shared/problem';
import type { MessageLine } from '#shared/protocol/message';
import type { ComplexSymbol } from '#shared/protocol/ugw/complex-symbols';
import { knownSymbols } from '#shared/protocol/ugw/known-symbols';
import type { TicketReading } from '#shared/protocol/ugw/ticket';
import { specOf } from '#shared/protocol/ugw/variants';
import { useDesk } from '../engine/desk';
import { useQuery } from '../engine/use-query';

type Reading = TicketReading & { readonly symbolRequest: MessageLine | undefined };

/**
 * Reads a ticket with the session's complex symbols. They are fetched again only when the ticket is edited or cannot go
 * without one: if a symbol's arrival changed the message, a double click would count as two different orders.
 */
export function useReadingWithSymbols<Read extends Reading>(
  session: string,
  ticket: unknown,
  read: (symbols: readonly ComplexSymbol[]) => Read,
): Read {
  const needsOne = read([]).symbolRequest !== undefined;
  const lastEntryId = useDesk((desk) => (needsOne ? desk.lastEntryId : 0));
  const rows = useQuery('complexSymbols', { session }, JSON.stringify([ticket, lastEntryId]));
  return read(knownSymbols(rows ?? []));
}

/** What the button sends next: the request for a missing complex symbol, and only then the order. */
export function nextStep(reading: Reading, amending = false): TicketReading {
  const { symbolRequest: line, problems } = reading;
  if (!line) return reading;
  if (!amending) return { line, spec: specOf(line.type), problems, action: 'First, request its complex symbol' };
  const waiting = refusal('no-complex-symbol', 'This replace needs the complex symbol, which has not arrived');
  return { ...reading, problems: [...problems, waiting] };
}
