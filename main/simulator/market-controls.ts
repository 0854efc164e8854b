/** What a tester can do to a market. The orders and trades that a control describes are found here, for any venue. */
import { UserError } from '#shared/problem';
import type { MarketControl } from '#shared/simulator/controls';
import type { Party } from '#shared/simulator/views';
import { listed } from '#shared/words';
import type { Gateway } from './gateway';
import type { Venue, VenueControl } from './venue';

interface Sought {
  readonly login?: string;
  readonly clOrdId?: string;
  readonly orderId?: string;
  readonly tradeId?: string;
}

export function controlMarket(gateway: Gateway, control: MarketControl): void {
  if (control.kind === 'manual') gateway.apply(control);
  else if (control.kind === 'answer') answer(gateway, control);
  else gateway.apply({ kind: 'control', control: forVenue(gateway.exchange.venue, control) });
}

function forVenue(venue: Venue, control: Exclude<MarketControl, { kind: 'manual' | 'answer' }>): VenueControl {
  switch (control.kind) {
    case 'fill':
      return { kind: 'fill', order: orderOf(venue, control), qty: control.qty, price: control.price };
    case 'cancel':
      return { kind: 'cancel', order: orderOf(venue, control) };
    case 'bust':
      return { kind: 'bust', trade: tradeOf(venue, control) };
    case 'correct':
      return { kind: 'correct', trade: tradeOf(venue, control), price: control.price };
    case 'halt':
    case 'resume':
      return control;
    case 'engine-failure':
      return { kind: 'engine-failure', retain: control.retain ?? false };
    case 'away-quote': {
      const { instrument, bid = null, offer = null } = control;
      return { kind: 'away-quote', instrument, quote: { bid, offer } };
    }
    case 'extra': {
      const extra = venue.extras.find(({ id }) => id === control.id);
      if (!extra)
        throw new UserError(
          `The extras here are ${listed(
            venue.extras.map(({ id }) => id),
            'and',
          )}`,
        );
      const target = extra.on === 'order' ? orderOf(venue, control) : control.instrument;
      if (target === undefined) throw new UserError(`${extra.id} needs an instrument`);
      return { kind: 'extra', id: extra.id, target };
    }
  }
}

function answer(gateway: Gateway, control: MarketControl & { kind: 'answer' }): void {
  const { held, dialect, venue } = gateway.exchange;
  const request = control.request === undefined ? [...held.values()][0] : held.get(control.request);
  if (!request) throw new UserError(held.size === 0 ? 'No request is held' : `Request ${control.request} is not held`);
  if (control.with !== 'fill') {
    const { code, text } = control;
    gateway.apply({ kind: 'answer', request: request.id, answer: { with: control.with, code, text } });
    return;
  }
  const ids = dialect.actionsOf(request.line).flatMap((action) => ('terms' in action ? action.clOrdId : []));
  if (ids.length === 0) throw new UserError('Only an order or a replace can be filled');
  gateway.apply({ kind: 'answer', request: request.id, answer: { with: 'ack' } });
  // The market has had its turn, and may have left nothing to fill.
  const left = [...venue.orders()].filter(
    ({ login, clOrdId }) => login === request.account.login && ids.includes(clOrdId),
  );
  for (const { id, leavesQty } of left) {
    const qty = Math.min(leavesQty, control.qty ?? leavesQty);
    gateway.apply({ kind: 'control', control: { kind: 'fill', order: id, qty, price: control.price } });
  }
}

function fits(party: Party | null, { login, clOrdId }: Sought): boolean {
  return party !== null && (login ?? party.login) === party.login && (clOrdId ?? party.clOrdId) === party.clOrdId;
}

function described({ login, clOrdId, orderId, tradeId }: Sought): string {
  const id = orderId ?? tradeId;
  return [id && ` ${id}`, clOrdId && ` with the id ${clOrdId}`, login && ` of ${login}`].filter(Boolean).join('');
}

function orderOf(venue: Venue, sought: Sought): string {
  const order = [...venue.orders()].findLast((each) => (sought.orderId ?? each.id) === each.id && fits(each, sought));
  if (!order) throw new UserError(`There is no open order${described(sought)}`);
  return order.id;
}

function tradeOf(venue: Venue, sought: Sought): string {
  for (const { id, state, buyer, seller } of venue.trades()) {
    const named = sought.tradeId === undefined ? fits(buyer, sought) || fits(seller, sought) : sought.tradeId === id;
    if (named && state !== 'busted') return id;
  }
  throw new UserError(`There is no standing trade${described(sought)}`);
}
