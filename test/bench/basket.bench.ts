/**
 * npx tsx test/bench/basket.bench.ts
 *
 * The largest basket, and the refusal of one far too large. Times are processor time, so that other work on the
 * machine counts for little.
 */
import { readBasket, readBasketRow } from '#shared/basket/read-basket';
import { protocols } from '#shared/protocol/protocols';
import { causeOf } from '#shared/words';

const sheetOf = (count: number) =>
  `Side,Qty,Symbol,Price\n${Array.from({ length: count }, (_, row) => `B,${100 + (row % 900)},IBM,${200 + (row % 50)}.35\n`).join('')}`;

function timed<Result>(name: string, work: () => Result): Result {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  console.log(`${name}: ${Math.round((user + system) / 1000)} ms`);
  return result;
}

const [largest, tooLarge] = [sheetOf(50_000), sheetOf(1_000_000)];
const to = { stock: { protocol: protocols['utp-1.4'], msOfDay: 0 } };
const { rows, notation } = timed('Reading 50,000 rows', () => readBasket(largest));
const orders = timed('Checking them', () => rows.filter((row) => readBasketRow(row, notation, to).order));
if (orders.length !== 50_000) throw new Error(`Only ${orders.length} rows became orders`);
timed('Refusing 1,000,000 rows', () => {
  try {
    readBasket(tooLarge);
  } catch (error) {
    console.log(causeOf(error));
  }
});
