import { expect, test } from 'vitest';
import { decode } from '#main/codec/decode';
import { encode } from '#main/codec/encode';
import { timeOfDay } from '#shared/new-york-time';
import { protocols } from '#shared/protocol/protocols';
import { orderFields } from '#shared/protocol/utp/order-fields';
import { readStockTicket } from '#shared/protocol/utp/read-stock-ticket';
import { requestViolations } from '#shared/protocol/utp/request-rules';
import { blankStockTicket, chooseOrderType, ticketOf } from '#shared/protocol/utp/stock-ticket';
import { buy, id } from '../../../main/rig/stock-messages';

const msOfDay = timeOfDay(9);

function read(version: string, orderType: string, typed = {}) {
  const plain = { ...blankStockTicket, firm: 'BWD', symbol: 'ibm', quantity: '1,000', price: '214.35' };
  return readStockTicket(
    { ...chooseOrderType(plain, orderType), ...typed },
    { protocol: protocols[`utp-${version}`], msOfDay },
  );
}

// The codes are those of section 8: OrderType, TimeInForce, RoutingInstruction and ExecInst, with a dot for null.
test.each([
  ['1.4', 'market', {}, 'D.1', '10..', { Price: '0' }],
  ['1.4', 'limit', {}, 'D.1', '20..', { Price: '214.35', OrderQty: 1000, Symbol: 'IBM', Side: '1' }],
  ['1.4', 'limit', { side: 'sell-short', symbol: 'brk.b' }, 'D.1', '20..', { Side: '5', Symbol: 'BRK B' }],
  ['1.4', 'limit', { side: 'sell-short-exempt', retail: true }, 'D.1', '20..', { Side: '6', SenderSubID: 'RET' }],
  ['1.4', 'limit', { selfTrade: 'N', clientId: 'bwdx' }, 'D.3', '20..', { SelfTradeType: 'N', ClientID: 'BWDX' }],
  ['1.4', 'ioc', {}, 'D.1', '23..', {}],
  ['1.4', 'minimum', { minimum: '200' }, 'D.2', '23S.', { MinimumTradeSize: 200 }],
  ['1.4', 'reserve', { showSize: '200' }, 'D.1', '20..', { DOTReserve: 'Y', MaxFloorQty: 200 }],
  ['1.4', 'dark', {}, 'D.1', '20..', { DOTReserve: 'Y', MaxFloorQty: 0 }],
  ['1.4', 'iso', {}, 'D.1', '23I.', {}],
  ['1.4', 'trade-at-iso', {}, 'D.1', '23.y', {}],
  ['1.4', 'iso-alo', {}, 'D.1', '20L.', {}],
  ['1.4', 'soc', {}, 'D.1', '23S.', {}],
  ['1.4', 'dns', {}, 'D.1', '20D.', {}],
  ['1.4', 'alo', {}, 'D.1', '20A.', {}],
  ['1.4', 'moo', {}, 'D.1', '12..', {}],
  ['1.4', 'loo', {}, 'D.1', '22..', {}],
  ['1.4', 'moc', {}, 'D.1', '50..', {}],
  ['1.4', 'loc', {}, 'D.1', 'B0..', {}],
  ['1.4', 'closing-offset', {}, 'D.1', '20C.', {}],
  ['1.4', 'rpi', {}, 'D.2', '20R.', { Price: '214.350', OffsetPrice: '0.001' }],
  ['1.4', 'rpi', { offset: '0' }, 'D.2', '20R.', { StatusIndicators: 1 }],
  ['1.4', 'retail-1', {}, 'D.2', '231.', {}],
  ['1.4', 'midpoint', { minimum: '300' }, 'D.4', '20.M', { MinimumTriggerVol: 300 }],
  ['1.1', 'retail-2', {}, 'D.2', '232.', {}],
  ['1.1', 'retail-3', { price: '' }, 'D.2', '133.', {}],
  ['1.1', 'stop', { side: 'sell-plus' }, 'D.1', '30..', { Side: '4', Price: '214.35' }],
  ['1.1', 'limit', { timeInForce: '1', dividend: 'E', side: 'buy-minus' }, 'D.1', '21.E', { Side: '3' }],
  ['1.1', 'limit', { timeInForce: '1', dividend: 'F' }, 'D.1', '21.F', {}],
])(
  'API %s: %s with %o goes as %s %s, and reads back as the same ticket',
  (version, type, typed, variant, codes, more) => {
    const protocol = protocols[`utp-${version}`];
    const { line, problems } = read(version, type, typed);
    const { fields } = decode(protocol, encode(protocol, line));
    const sent = [fields.OrderType, fields.TimeInForce, fields.RoutingInstruction, fields.ExecInst].map(
      (code) => code || '.',
    );
    expect([problems, line.type, sent.join('')]).toEqual([[], variant, codes]);
    expect(fields).toMatchObject(more);
    expect(read(version, type, ticketOf(orderFields(fields))).line).toEqual(line);
  },
);

test.each([
  ['retail-2', {}, 'RoutingInstruction'],
  ['retail-3', {}, 'RoutingInstruction'],
  ['retail-1', { price: '' }, 'Price'],
  ['limit', { price: '214,35' }, 'Price'],
  ['limit', { price: '214.351' }, 'Price'],
  ['limit', { price: '' }, 'Price'],
  ['limit', { quantity: '5,000,001' }, 'OrderQty'],
  ['limit', { quantity: '1.5' }, 'OrderQty'],
  ['limit', { account: 'Zoë' }, 'Account'],
  ['limit', { selfTrade: 'N' }, 'ClientID'],
  ['reserve', { showSize: '150' }, 'MaxFloorQty'],
  ['midpoint', { price: '1' }, 'Price'],
  ['midpoint', { minimum: '2000' }, 'MinimumTriggerVol'],
  ['rpi', { firm: 'ZED' }, 'RoutingInstruction'],
  ['minimum', { minimum: '200', variant: 'D.1' }, 'type'],
])('API 1.4 refuses %s with %o beside %s', (type, typed, field) => {
  expect(read('1.4', type, typed).problems).toMatchObject([{ field, severity: 'error' }]);
});

test.each([
  [buy({ RoutingInstruction: 'S', OrderType: '1', Price: '0' }), 4023],
  [buy({ RoutingInstruction: 'D', TimeInForce: '3' }), 4028],
  [buy({ RoutingInstruction: 'I', DOTReserve: 'Y' }), 4011],
  [buy({ OrderCapacity: 'B' }), 4014],
  [buy({ TimeInForce: '1' }), 3000],
  [buy({ ClientOrderID: 'ORDER-1' }), 4006],
  [buy({ ClientOrderID: id(1, 'ZYZ') }), 4008],
  [{ type: 'F.1', fields: { Symbol: 'IBM', Side: '1', OrigClientOrderID: id(2), CancelQty: 1, LeavesQty: 1 } }, 4035],
])('API 1.4 rejects %o with reason %i', ({ type, fields }, reason) => {
  const utp = protocols['utp-1.4'];
  const whole = decode(
    utp,
    encode(utp, { type, fields: { OnBehalfOfCompID: 'BWD', ClientOrderID: id(1), ...fields } }),
  );
  expect(requestViolations(utp, whole, msOfDay).map(({ code }) => code)).toEqual([`reject-${reason}`]);
});
