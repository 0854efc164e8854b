import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { basketColumns } from '#shared/basket/columns';
import { readBasket, readBasketRow } from '#shared/basket/read-basket';
import { type Destinations, describeRowProblem } from '#shared/basket/read-row';
import { timeOfDay } from '#shared/new-york-time';
import { UserError } from '#shared/problem';
import { protocols } from '#shared/protocol/protocols';
import { decodeSheet } from '#shared/spreadsheet/decode';

const stocksOn = (id: 'utp-1.4' | 'utp-1.1') => ({ stock: { protocol: protocols[id], msOfDay: timeOfDay(9) } });
const both: Destinations = { ...stocksOn('utp-1.4'), option: { venue: 'arca', today: '2026-12-21' } };

/** Each row's message fields, or its problems in words. */
function read(text: string, to: Destinations = both) {
  const { rows, notation } = readBasket(text);
  return rows.map((row) => {
    const { order, problems } = readBasketRow(row, notation, to);
    return order?.line.fields ?? problems.map(describeRowProblem).join(' | ');
  });
}

describe('a stock row', () => {
  const stock = (row: string, to?: Destinations) => read(`Side,Qty,Symbol,Price,Type,TIF,Show,Account\n${row}`, to)[0];

  test('with a price and no type is a day limit order', () => {
    expect(read('Ticker,Qty,B/S,Limit Price,Security\nbrk.a,"1,500",ss,"$1,234.50",Berkshire')).toEqual([
      {
        OrderQty: 1500,
        Price: '1234.5',
        PriceScale: '1',
        Symbol: 'BRK A',
        Side: '5',
        OrderType: '2',
        TimeInForce: '0',
        OrderCapacity: 'A',
      },
    ]);
  });

  test.each([
    ['B,100,IBM,MKT', { OrderType: '1', TimeInForce: '0' }],
    ['B,100,IBM,0.00,Market,Day', { OrderType: '1', TimeInForce: '0' }],
    ['Sell Short Exempt,100,IBM,10,lmt,ioc', { Side: '6', OrderType: '2', TimeInForce: '3' }],
    ['S,100,IBM,10,,OPG', { OrderType: '2', TimeInForce: '2' }],
    ['S,100,IBM,,MOO,DAY', { OrderType: '1', TimeInForce: '2' }],
    ['S,100,IBM,,mkt,at the close', { OrderType: '5', TimeInForce: '0' }],
    ['S,100,IBM,10,Limit on close', { OrderType: 'B' }],
    ['B,900,IBM,10,,,200,00123', { DOTReserve: 'Y', MaxFloorQty: 200, Account: '00123' }],
    ['cover,100,IBM,10,MPL', { Side: '1', ExecInst: 'M' }],
  ])('%s is read', (row, fields) => expect(stock(row)).toMatchObject(fields));

  test.each([
    ['B,100,IBM,"1,500"', 'Price: "1,500" could be 1500 or 1.5; write 1500.00 or 1.50'],
    ['B,100,IBM,', 'Price: give a price, or MKT for a market order'],
    ['B,100,IBM,,retail-1', 'Price: give a price, or MKT for a market order'],
    ['B,100,IBM,0', 'Price: a price above zero is required'],
    ['B,100,IBM,10,MKT', 'Price: the order type Market takes no price; remove one or the other'],
    ['B,100,IBM,MKT,LMT', 'Price: the order type Limit needs a limit price'],
    ['B,100,IBM,61.004', 'Price: from $1.00 up, a price is a whole number of cents'],
    ['S,-100,IBM,10', 'Quantity: it cannot be negative; the side says whether to buy or sell'],
    ['1,100,IBM,10', 'Side: "1" is not known; write B, S or SS'],
    [',100,IBM,10', 'Side: a side is required'],
    ['STO,100,IBM,10', 'Side: for a stock, write S or SS'],
    ['B,100,N/A,10', 'Symbol: the cell holds N/A in place of a value'],
    ['B,100,IBM,10,,GTC', 'TIF: API 1.4 has no GTC orders'],
    ['B,100,IBM,10,IOC,DAY', 'TIF: "DAY" does not go with the order type Immediate or cancel (IOC)'],
    ['B,100,IBM,10,stop', 'Order type: API 1.4 has no stop orders'],
    ['B,900,IBM,10,ALO,,200', 'Show size: the order type Add liquidity only (ALO) takes no show size'],
    ['B,100,IBM,10,,,,1.23E+11', 'Account: the spreadsheet has rounded this to 1.23E+11; format the column as text'],
  ])('%s is refused for one cause', (row, cause) => expect(stock(row)).toBe(cause));

  test('API 1.1 takes GTC and stop orders', () => {
    const stop = { OrderType: '3', TimeInForce: '1', Price: '200' };
    expect(stock('S,100,IBM,200,STP,GTC', stocksOn('utp-1.1'))).toMatchObject(stop);
  });

  test('semicolons and decimal commas are read', () => {
    expect(read('Side;Qty;Symbol;Price\nB;1.500;IBM;1.214,35')).toMatchObject([{ OrderQty: 1500, Price: '1214.35' }]);
  });
});

describe('an option row', () => {
  const call = { Symbol: 'MSFT', StrikeDate: '20270115', StrikePrice: '452.5000', PutCall: 1, OrderQty: 10 };
  const option = (row: string) => read(`Side,Qty,Symbol,Expiry,Strike,P/C,Price,Type,TIF,Stop\n${row}`)[0];

  test.each([
    ['B,10,msft,1/15/2027,452.50,Call,3.40', { Side: '1', OpenClose: 'O', OrderType: '2', Price: '3.4' }],
    ['STC,10,MSFT  270115C00452500,,,,3.40,,fok', { Side: '2', OpenClose: 'C', TimeInForce: '4' }],
    ['S,10,MSFT 15 Jan 27 452.5 C,,,,MKT,,OPG', { OrderType: '1', TimeInForce: '2' }],
    ['S,10,MSFT,2027-01-15,452.5,C,2.90,stop limit,GTC,3', { OrderType: '3', StopPx: '3', TimeInForce: '1' }],
    ['B,10,MSFT,15-Jan-27,452.5,,3.40,call', { OrderType: '2' }],
  ])('%s is read', (row, fields) => expect(option(row)).toMatchObject({ ...call, ...fields }));

  test.each([
    ['B,10,MSFT,2/5/2027,450,C,3', 'Expiry: "2/5/2027" could be 2027-02-05 or 2027-05-02; write the one you mean'],
    ['B,10,MSFT 2/5/27 450 C,,,,3', 'Symbol: "2/5/27" could be 2027-02-05 or 2027-05-02; write the one you mean'],
    ['B,10,MSFT,2027-01-15,,C,3', 'Strike: an option needs its expiry, strike, and put or call'],
    ['B,10,MSFT270115C00450000,2027-01-15,455,C,3', 'Symbol: the other columns say MSFT 15 Jan 27 455 C'],
    ['SS,10,MSFT,2027-01-15,450,C,3', 'Side: an option is bought or sold; to sell short, write STO'],
    ['B,10,MSFT,2027-01-15,450,C,3,MKT,OPG', 'Price: the order type Market takes no price; remove one or the other'],
    ['B,10,MSFT,2027-01-15,450,C,3,,,2', 'Stop price: the order type Limit takes no stop price'],
  ])('%s is refused for one cause', (row, cause) => expect(option(row)).toBe(cause));

  test('is never sent as the stock', () => {
    expect(read('Side,Qty,Symbol,Strike,Price\nB,10,MSFT,450,3.40', stocksOn('utp-1.4'))).toEqual([
      'Symbol: this is an option, and needs an options session',
    ]);
  });
});

describe('whatever the input', () => {
  const runs = { numRuns: 1500 };

  function expectOrdersOrCauses(text: () => string) {
    try {
      for (const row of read(text())) expect(row).not.toBe('');
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
    }
  }

  test('any bytes give orders or a cause', () => {
    const header = fc.constantFrom('', 'Side,Qty,Symbol,Price\n');
    fc.assert(
      fc.property(header, fc.uint8Array({ maxLength: 80 }), (top, bytes) =>
        expectOrdersOrCauses(() => decodeSheet(Buffer.concat([Buffer.from(top), bytes]))),
      ),
      runs,
    );
  });

  test('any cells give an order or a cause', () => {
    const cell = fc.oneof(
      fc.constantFrom('', '', 'B', 'STO', '100', '0', 'MKT', 'stop', 'rpi', 'OPG', 'C', '1/15/27', 'constructor'),
      fc.constantFrom('IBM', 'MSFT 15 Jan 27 450 C', '9'.repeat(40), `0.${'1'.repeat(20)}`, '9e12', '(0)'),
      fc.string({ unit: fc.constantFrom(...'0159.,-$e( '), maxLength: 8 }),
      fc.string({ unit: 'grapheme', maxLength: 6 }),
    );
    const column = fc.tuple(fc.constantFrom(...Object.values(basketColumns).map(({ title }) => title)), cell);
    fc.assert(
      fc.property(fc.array(column, { maxLength: 6 }), (changes) => {
        const row = { Side: 'B', Quantity: '100', Symbol: 'IBM', Price: '10', ...Object.fromEntries(changes) };
        expectOrdersOrCauses(() => `${Object.keys(row).join('\t')}\n${Object.values(row).join('\t')}`);
      }),
      runs,
    );
  });

  test('numbers in any country’s spelling are read right or refused, never misread', () => {
    const locale = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH');
    const numbers = fc.tuple(fc.integer({ min: 1, max: 2_000_000 }), fc.integer({ min: 1, max: 900_000 }));
    fc.assert(
      fc.property(locale, numbers, fc.boolean(), fc.constantFrom(';', '\t'), (country, [qty, price], cents, by) => {
        const dollars = cents ? price / 100 : price;
        const cells = ['B', qty.toLocaleString(country), 'IBM', dollars.toLocaleString(country)];
        const [row] = read(`${['Side', 'Qty', 'Symbol', 'Price'].join(by)}\n${cells.join(by)}`);
        if (typeof row === 'string') expect(row).toMatch(/could be/);
        else expect([row?.OrderQty, Number(row?.Price)]).toEqual([qty, dollars]);
      }),
      runs,
    );
  });
});
