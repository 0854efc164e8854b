import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Destinations } from '#shared/basket/read-row';
import { timeOfDay } from '#shared/new-york-time';
import { protocols } from '#shared/protocol/protocols';
import { blankStockTicket } from '#shared/protocol/utp/stock-ticket';
import { nudgeLine, readQuickEntry } from '#shared/quick-entry/quick-entry';

const stock = { protocol: protocols['utp-1.4'], msOfDay: timeOfDay(9) };
const desk: Destinations = { stock, option: { venue: 'arca', today: '2026-12-21' } };

/** The order in words, or the line with its mistake in brackets. */
function read(line: string, to = desk) {
  const reading = readQuickEntry(line, to);
  if ('order' in reading) return `${reading.order.action}; ${reading.order.typeWords}`;
  const { start, end, message } = reading.mistake;
  return `${line.slice(0, start)}[${line.slice(start, end)}]${line.slice(end)}: ${message}`;
}

test.each([
  ['b 500 ibm 214.35', 'Buy 500 IBM at 214.35; Limit Day'],
  ['  BUY 1,500 IBM @$214.35 ', 'Buy 1,500 IBM at 214.35; Limit Day'],
  ['ss 1k brk.b mkt', 'Sell short 1,000 BRK B at market; Market Day'],
  ['sell short 2.5k brk b at 471.1', 'Sell short 2,500 BRK B at 471.10; Limit Day'],
  ['b 500 ibm 214.35 ioc', 'Buy 500 IBM at 214.35; Limit IOC'],
  ['b 500 ibm ioc mid 214.35', 'Buy 500 IBM at 214.35; Midpoint IOC'],
  ['s 100 c 60 alo', 'Sell 100 C at 60.00; ALO Day'],
  ['s 100 ko moc', 'Sell 100 KO at market on close; Market on close'],
  ['s 100 ko mkt on close', 'Sell 100 KO at market on close; Market on close'],
  ['s 100 ko 61 limit on open', 'Sell 100 KO at 61.00 on open; Limit on open'],
  ['b 5k ibm 214 show 200', 'Buy 5,000 IBM at 214.00; Reserve Day'],
  ['b 10 msft 15 jan 27 450 c 3.40', 'Buy 10 MSFT 15 Jan 27 450 C at 3.40; Limit Day, to open'],
  ['stc 10 msft 1/15/27 450p 3.40 gtc', 'Sell 10 MSFT 15 Jan 27 450 P at 3.40; Limit GTC, to close'],
  ['s 10 MSFT270115C00450000 mkt close', 'Sell 10 MSFT 15 Jan 27 450 C at market; Market Day, to close'],
  ['s 1 spy 15jan27 600 put stop 3 2.9', 'Sell 1 SPY 15 Jan 27 600 P stop 3.00 limit 2.90; Stop limit Day, to open'],
])('%s', (line, order) => expect(read(line)).toBe(order));

test.each([
  '[x] 500 ibm: start with a side: b, s or ss',
  'b[]: now the quantity, such as 500 or 2k',
  'b [1m] ibm 214: "1m" is not a quantity, such as 500 or 2k',
  'b [1.0005k] ibm 214: "1.0005k" is not a quantity, such as 500 or 2k',
  'b 500 ibm[]: give a price, or MKT for a market order',
  'b 500 ibm [1,500]: write a price with a decimal point and no comma',
  'b 500 ibm [214.355]: from $1.00 up, a price is a whole number of cents',
  'b 500 ibm 214 [35]: "35" clashes with "214"',
  'b 500 ibm 214 [mkt]: "mkt" clashes with "214"',
  'b 500 ibm 214 [iok]: "iok" is not a price, an order type or a time in force',
  'b 500 ibm 214 [gtc]: API 1.4 has no GTC orders',
  'b 500 ibm [214] moc: the order type Market on close (MOC) takes no price; remove one or the other',
  'b 10 msft 15 jan[]: a series is like msft 15 jan 27 450 c',
  'b 10 [msft 31 feb 27 450 c] 3.40: there is no such date as 31 feb 27',
  '[ss] 10 msft 15 jan 27 450 c 3.40: an option is bought or sold; to sell short, write STO',
])('%s', (marked) => expect(read(marked.slice(0, marked.indexOf(':')).replace(/[[\]]/g, ''))).toBe(marked));

test('the ticket’s account stays unless the line names one, and its old order does not', () => {
  const base = { ...blankStockTicket, account: 'A1', orderType: 'midpoint', routing: 'A', minimum: '200' };
  const fieldsOf = (line: string) => {
    const reading = readQuickEntry(line, { stock: { ...stock, base } });
    return 'order' in reading ? reading.order.line : reading;
  };
  const fields = { Symbol: 'KO', OrderQty: 1, Side: '1', OrderType: '1', TimeInForce: '0', OrderCapacity: 'A' };
  const line = (Account: string) => ({ type: 'D.1', fields: { ...fields, PriceScale: '0', Price: '0', Account } });
  expect(fieldsOf('b 1 ko mkt')).toEqual(line('A1'));
  expect(fieldsOf('b 1 ko mkt acct May7')).toEqual(line('May7'));
});

test.each([
  ['b 500 ibm 214.35 ioc', 1, { line: 'b 500 ibm 214.36 ioc', caret: 16 }],
  ['b 500 xyz @1', -1, { line: 'b 500 xyz @0.9999', caret: 17 }],
  ['b 10 msft 15 jan 27 450 c 3.40', 1, { line: 'b 10 msft 15 jan 27 450 c 3.45', caret: 30 }],
  ['b 10 msft 15 jan 27 450 c', 1, undefined],
  ['b 500 ibm mkt', 1, undefined],
] as const)('nudging "%s" by %i', (line, direction, nudged) => expect(nudgeLine(line, direction)).toEqual(nudged));

test('any line gives an order, or a mistake that lies within it', () => {
  const word = fc.oneof(
    fc.constantFrom(
      ...'b ss stc 10 0 1k 3.40 . $ @ msft brk.b 15 jan 27 c mkt stop show rpi offset acct on close'.split(' '),
    ),
    fc.constantFrom('9'.repeat(40), `.${'1'.repeat(29)}`, '__proto__'),
    fc.string({ unit: 'grapheme', maxLength: 5 }),
  );
  const start = fc.constantFrom('', 'b 10', 'b 10 ibm', 's 1 msft 15 jan 27 450 c');
  fc.assert(
    fc.property(start, fc.array(word, { maxLength: 6 }), (first, rest) => {
      const line = [first, ...rest].join(' ');
      nudgeLine(line, 1);
      const reading = readQuickEntry(line, desk);
      if ('order' in reading) return reading.order.action !== '';
      const { start, end, message } = reading.mistake;
      return message !== '' && start >= 0 && start <= end && end <= line.length;
    }),
    { numRuns: 3000 },
  );
});
