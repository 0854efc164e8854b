import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { saveMark, withMarks } from '#main/firm-output/marks';
import { type ReconcileRequest, reconcile } from '#main/firm-output/reconcile';
import { type Reconciliation, verdictOf } from '#shared/firm-output/reconciliation';
import { scratchFolder } from '../../support/cli';
import { cc, chunksOf, crak, DAY, eb, FILE_NAME, id, inf, oak, parentOrder, reject } from './rows';
import { TradingDay } from './trading-day';

const begin = (source = {}) => new TradingDay(scratchFolder(), source);
const verdict = (result: Reconciliation) => verdictOf(result.breaks.length, result);

function compare(day: TradingDay, rows: Parameters<typeof chunksOf>[0], more: Partial<ReconcileRequest> = {}) {
  return day.read(
    async (archive) => (await reconcile(archive, { fileName: FILE_NAME, chunks: chunksOf(rows), ...more })).result,
  );
}

/** A replaced order with two equal fills, one of them busted; a canceled order; a working one; a rejected one. */
function usualDay() {
  return begin()
    .order(1, 300, '214.35')
    .fill(1, 100, '214.35', 200, 11)
    .replace(2, 1, 400, '214.40')
    .fill(2, 150, '214.40', 150, 12)
    .fill(2, 150, '214.40', 0, 13)
    .bust(2, 12)
    .order(3, 100, '200')
    .cancel(4, 3)
    .reply('4.1', 3)
    .order(5, 100, '199')
    .send(6)
    .reply('8.1', 6, { RejectMsgType: '1' });
}

const usual = {
  ack: oak(1, 300, '214.35'),
  first: inf(1, 100, '214.35000000', 200, 11),
  out: cc(1, 8),
  replaced: crak(2, 1, 400, '214.4'),
  second: inf(2, 150, '214.4', 150, 12),
  third: inf(2, 150, '214.4', 0, 13),
  bust: eb(2, 150, '214.4', 12),
  other: oak(3, 100, '200'),
  canceled: cc(3, 2),
  working: oak(5, 100, '199'),
  expired: cc(5, 9),
};
const usualRows = Object.values(usual);

test('a day that agrees is all matched, in whatever order the rows come', async () => {
  await usualDay().read((archive) =>
    fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(usualRows, { minLength: usualRows.length }), async (rows) => {
        const { result } = await reconcile(archive, { fileName: FILE_NAME, chunks: chunksOf(rows) });
        expect(result).toMatchObject({
          breaks: [],
          remarks: [],
          orders: 3,
          matchedOrders: 3,
          fills: 3,
          matchedFills: 3,
        });
        expect(verdict(result)).toBe('All matched');
      }),
      { numRuns: 25 },
    ),
  );
});

test.each<[string, Record<string, string>, string, number]>([
  ['a fill’s price', { third: inf(2, 150, '214.40000001', 0, 13) }, 'price', 2],
  ['a fill’s quantity', { third: inf(2, 140, '214.4', 10, 13) }, 'quantity', 2],
  ['the first limit of a chain', { ack: oak(1, 300, '214.36') }, 'price', 1],
  ['a replacement’s quantity', { replaced: crak(2, 1, 500, '214.4') }, 'quantity', 2],
  ['a side', { other: oak(3, 100, '200', { 15: 2 }) }, 'side', 3],
  ['one of two equal fills missing', { third: '' }, 'fill-only-here', 2],
  ['a fill given twice', { more: usual.third }, 'fill-only-at-exchange', 2],
  ['a fill that we never heard of', { expired: inf(5, 100, '199', 0, 14) }, 'fill-only-at-exchange', 5],
  ['a bust only here', { bust: '' }, 'bust', 2],
  ['a bust only there', { more: eb(1, 100, '214.35', 11) }, 'bust', 1],
  ['a bust of nothing', { more: eb(3, 100, '200', 99) }, 'bust', 3],
  ['a bust of part of a fill', { bust: eb(2, 50, '214.4', 12) }, 'bust', 2],
  ['an order that the exchange took twice', { more: oak(5, 100, '199', { 13: 77 }) }, 'order-only-at-exchange', 5],
  ['our cancel of an order that lived until the close', { canceled: cc(3, 9) }, 'status', 3],
  ['a cancel only here', { canceled: '' }, 'status', 3],
  ['a cancel only there', { expired: cc(5, 11) }, 'status', 5],
  ['an order missing', { other: '', canceled: '' }, 'order-only-here', 3],
  ['an ack missing', { other: '' }, 'order-only-here', 3],
  ['a replacement only there', { expired: crak(7, 5, 100, '198'), more: cc(7, 9) }, 'price', 5],
  [
    'a chain only there',
    { a: crak(9, 8, 100, '3'), b: oak(7, 100, '1'), c: crak(8, 7, 100, '2') },
    'order-only-at-exchange',
    9,
  ],
  ['an accepted order that we saw rejected', { more: oak(6, 100, '214.35') }, 'status', 6],
])('%s is exactly one break', async (_, changes, kind, order) => {
  const { breaks } = await compare(usualDay(), Object.values({ ...usual, ...changes }));
  expect(breaks).toMatchObject([{ kind, clOrdId: id(order) }]);
});

test('a break names both figures and its evidence', async () => {
  const { breaks } = await compare(usualDay(), Object.values({ ...usual, first: inf(1, 100, '214.36', 200, 11) }));
  expect(breaks).toMatchObject([{ here: '214.35', atExchange: '214.36', lines: [2], entryIds: [4] }]);
});

test('a replacement missing from the middle of a chain is a break', async () => {
  const day = begin().order(1, 100, '10').replace(2, 1, 100, '11').replace(3, 2, 100, '12');
  const { breaks } = await compare(day, [oak(1, 100, '10'), crak(3, 2, 100, '12')]);
  expect(breaks).toMatchObject([{ kind: 'status', clOrdId: id(2) }]);
});

test('an order rejected for repeating an id does not take the rows of the order that has it', async () => {
  const day = begin().order(1, 100, '10').send(1).reply('8.1', 1, { RejectMsgType: '1' }).fill(1, 100, '10', 0, 1);
  const rows = [oak(1, 100, '10'), reject('ORJ', 1, 1), inf(1, 100, '10', 0, 1)];
  expect(await compare(day, rows)).toMatchObject({ breaks: [], matchedFills: 1 });
});

test('fills pair up although the deal numbers are not our DBExecIDs', async () => {
  const rows = {
    first: inf(1, 100, '214.35', 200, 13),
    second: inf(2, 150, '214.4', 150, 901),
    third: inf(2, 150, '214.4', 0, 11),
  };
  const { breaks } = await compare(usualDay(), Object.values({ ...usual, ...rows, bust: eb(2, 150, '214.4', 901) }));
  expect(breaks).toEqual([]);
});

test('rows that are not ours to match are counted apart', async () => {
  const execution = (type: string) => inf(5, 100, '199', 0, 50).replace('INF', type);
  const others = [oak(1, 999, '1', { 7: 'DESK2' }), inf(40, 5, '1', 0, 1, { 7: 'DESK2' })];
  const rest = [parentOrder(), execution('ALC'), execution('RALC'), execution('STPC'), reject('CRJ', 77, 3)];
  expect(await compare(usualDay(), [...usualRows, ...others, ...rest])).toMatchObject({
    breaks: [],
    apart: { otherSessions: 2, broker: 1, allocations: 2, selfTradeBilling: 1, strayRejects: 1, neverReachedEngine: 1 },
  });
});

test('a reject that is in the file matches ours', async () => {
  expect(await compare(usualDay(), [...usualRows, reject('ORJ', 6, 1)])).toMatchObject({
    breaks: [],
    matchedOrders: 4,
  });
});

test('one id under two firms is two orders', async () => {
  const { breaks } = await compare(usualDay(), [...usualRows, oak(1, 300, '214.35', { 8: 'ZZZ' })]);
  expect(breaks).toMatchObject([{ kind: 'order-only-at-exchange' }]);
});

test('replacements that name each other in a ring are one stranger', async () => {
  const { breaks } = await compare(usualDay(), [...usualRows, crak(8, 9, 1, '1'), crak(9, 8, 1, '1')]);
  expect(breaks).toMatchObject([{ kind: 'order-only-at-exchange', lines: [12, 13] }]);
});

test('a file that spells our login another way is matched by id, and says so', async () => {
  const result = await compare(
    usualDay(),
    usualRows.map((row) => row.replace('DESK1', 'DESK_01')),
  );
  expect(result.notices).toEqual([expect.stringContaining('No row has the login DESK1')]);
  expect(verdict(result)).toBe('All matched');
});

test('a correction, a symbol and a liquidity indicator only warn', async () => {
  const day = begin().order(1, 100, '10', { Symbol: 'BRK B' }).fill(1, 100, '10', 0, 1).order(2, 100, '10');
  day.reply('C.1', 1, { Type: '2', ExecID: '2', ExecRefID: '1', Price: '9.99' });
  const { breaks, remarks } = await compare(day, [
    oak(1, 100, '10', { 3: 'BRKB' }),
    inf(1, 100, '10', 0, 1, { 26: 'RI' }),
    oak(2, 100, '10', { 3: 'GE' }),
  ]);
  expect(breaks).toEqual([]);
  expect(remarks.map(({ detail }) => detail)).toEqual([
    expect.stringContaining('corrected from 10.00 to 9.99'),
    expect.stringMatching(/rate 2 here.*RI.*rate 1/),
    expect.stringContaining('IBM here and GE'),
  ]);
});

test('an order reduced by cancel is still open after its partial cancel', async () => {
  const day = begin({ protocol: 'utp-1.1' }).order(1, 500, '10').cancel(2, 1, { CancelQty: 200, LeavesQty: 300 });
  day.reply('5.1', 1, { InformationCode: 1, LeavesQty: 300 });
  expect((await compare(day, [oak(1, 500, '10'), cc(1, 2, 200)])).breaks).toEqual([]);
});

test('only the file’s day is taken from a journal of several', async () => {
  const day = begin().order(1, 100, '10').session({}, '2026-03-11').order(2, 100, '10');
  expect(await compare(day, [oak(1, 100, '10')])).toMatchObject({ breaks: [], orders: 1 });
});

describe('never all matched', () => {
  test('a file with a bad row', async () => {
    const result = await compare(usualDay(), [...usualRows, inf(5, 100, 'x', 0, 1)]);
    expect(verdict(result)).toBe('Not confirmed: the file has faults');
  });

  test.each(['DESK_01', ''])('an unknown order, where our own are under the login "%s"', async (login) => {
    const rows = [...usualRows, oak(7, 100, '1')].map((row) => row.replace('DESK1', login));
    const result = await compare(usualDay(), [...rows, oak(8, 100, '1', { 7: 'DESK2' })]);
    expect(verdict(result)).toBe('Not confirmed: 1 row may be ours');
  });

  test('an empty file', async () => {
    expect(verdict(await compare(usualDay(), ''))).toBe('3 breaks');
  });

  test.each<[string, Parameters<typeof chunksOf>[0], Partial<ReconcileRequest>, RegExp]>([
    ['a truncated gzip', gzipSync(usualRows.join('\n')).subarray(0, -6), {}, /incomplete.*Nothing was compared/],
    ['a day with no journal', usualRows, { day: '2026-03-09' }, /no equities trading on 2026-03-09.*2026-03-10/],
    ['another day’s rows', usualRows.map((row) => row.replaceAll('/0310', '/0309')), {}, /wrong day.*2026-03-09/],
    ['another day’s empty file', '', { fileName: 'X_20260309_V1.dat', day: DAY }, /wrong day/],
    ['no date at all', usualRows, { fileName: 'output.dat' }, /no date/],
  ])('%s', async (_, rows, request, message) => {
    await expect(compare(usualDay(), rows, request)).rejects.toThrow(message);
  });
});

test('environments are never mixed', async () => {
  const both = () => usualDay().session({ environment: 'simulator' }).order(50, 100, '1');
  await expect(compare(both(), usualRows)).rejects.toThrow('uat and simulator');
  expect(await compare(both(), usualRows, { environment: 'uat' })).toMatchObject({
    breaks: [],
    against: 'the journal (uat: EQ-1)',
  });
});

test('options trading is said to be left out', async () => {
  const withOptions = (day: TradingDay) => day.session({ protocol: 'ugw', name: 'OPT-1' }).message('out', 'F.1', {});
  expect((await compare(withOptions(usualDay()), usualRows)).notices).toEqual([
    expect.stringMatching(/equities only.*OPT-1/),
  ]);
  await expect(compare(withOptions(begin()), usualRows)).rejects.toThrow('equities only');
});

test('a note stays with its break when the rows move, and not when the figures change', async () => {
  const day = usualDay();
  const rows = (price: string) => Object.values({ ...usual, first: inf(1, 100, price, 200, 11) });
  const [found] = (await compare(day, rows('214.36'))).breaks;
  saveMark(day.folder, found?.id ?? '', { note: 'Called NYSE', resolved: true }, 0);
  const marked = async (again: string[]) => withMarks(day.folder, (await compare(usualDay(), again)).breaks);
  expect(await marked(rows('214.36').reverse())).toMatchObject([{ note: 'Called NYSE', resolved: true }]);
  expect(await marked(rows('214.37'))).toMatchObject([{ note: '', resolved: false }]);
});

test('a tap counts as ours, and once only where it watched one of the desk’s own sessions', async () => {
  const day = begin().order(1, 100, '10');
  const tap = (name: string, login: string) => {
    const path = join(day.folder.path, 'taps', name);
    mkdirSync(path, { recursive: true });
    return new TradingDay(path, { login });
  };
  tap('a', 'DESK1').order(1, 100, '10').close();
  tap('b', 'ALGO').order(2, 100, '10').close();
  expect(await compare(day, [oak(1, 100, '10'), oak(2, 100, '10', { 7: 'ALGO' })])).toMatchObject({
    breaks: [],
    orders: 2,
  });
});
