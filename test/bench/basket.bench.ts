/** The largest basket, and the refusal of one far too large, in processor time. */
import { throws } from 'node:assert';
import { readBasket, readBasketRow } from '#shared/basket/read-basket';
import { grouped } from '#shared/decimal';
import { protocols } from '#shared/protocol/protocols';
import { cpuSeconds, figure, size } from './measure';

const sheetOf = (count: number) =>
  `Side,Qty,Symbol,Price\n${Array.from({ length: count }, (_, row) => `B,${100 + (row % 900)},IBM,${200 + (row % 50)}.35\n`).join('')}`;

const [count, tooMany] = [size(50_000, 2000), size(1_000_000, 60_000)];
const [largest, tooLarge] = [sheetOf(count), sheetOf(tooMany)];
const to = { stock: { protocol: protocols['utp-1.4'], msOfDay: 0 } };

const checking = await cpuSeconds(() => {
  const { rows, notation } = readBasket(largest);
  const orders = rows.filter((row) => readBasketRow(row, notation, to).order);
  if (orders.length !== count) throw new Error(`Only ${orders.length} rows became orders`);
});
figure(`Reading and checking ${grouped(count)} rows`, checking * 1000, 'ms');
figure(`Refusing ${grouped(tooMany)} rows`, (await cpuSeconds(() => throws(() => readBasket(tooLarge)))) * 1000, 'ms');
