/** The shortcuts that begin an order. Each works on the ticket that is in view, or else brings up the first. */
import { focusIn, isInFront, showPanel } from '../shell/navigation';
import type { TicketKind } from './ticket-kind';
import { ticketKinds } from './ticket-kinds';

function formOf({ title }: TicketKind): string {
  return `form[aria-label="${title} ticket"]`;
}

function bringUp(having: string): TicketKind | undefined {
  const inView = (kind: TicketKind): boolean =>
    isInFront(kind.id) && !!document.querySelector(`${formOf(kind)} ${having}`);
  const kind = ticketKinds.find(inView) ?? ticketKinds[0];
  if (kind) showPanel(kind.id, 'trade');
  return kind;
}

export function startOrder(side: 'buy' | 'sell'): void {
  const instrument = '[data-instrument]';
  const kind = bringUp(instrument);
  kind?.start?.(side);
  if (kind) focusIn(`${formOf(kind)} ${instrument}`);
}

export function focusQuickEntry(): void {
  const input = '.quick-entry > input';
  const kind = bringUp(input);
  if (kind) focusIn(`${formOf(kind)} ${input}`);
}
