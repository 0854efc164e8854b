import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Ranking } from '../../../renderer/blotter/ranking';
import { RowWindow } from '../../../renderer/blotter/row-window';
import { RowSet } from '../../../renderer/engine/row-set';

interface Row {
  key: number;
  price: number;
  open: boolean;
}

const keyOf = ({ key }: Row) => String(key);
const openByPrice = {
  matches: ({ open }: Row) => open,
  compare: (a: Row, b: Row) => a.price - b.price || a.key - b.key,
};
const newestFirst = { matches: () => true, compare: (a: Row, b: Row) => b.key - a.key };

test('after any run of changes, a ranking equals a fresh filter and sort', () => {
  const row = fc.record({ key: fc.nat(30), price: fc.nat(5), open: fc.boolean(), removed: fc.boolean() });
  fc.assert(
    fc.property(fc.array(fc.uniqueArray(row, { selector: keyOf })), (batches) => {
      const ranking = new Ranking(keyOf, openByPrice);
      const latest = new Map();
      for (const batch of batches) {
        ranking.apply(
          batch.filter(({ removed }) => !removed),
          batch.filter(({ removed }) => removed),
        );
        for (const each of batch) latest.set(each.key, each);
        const expected = [...latest.values()].filter(({ open, removed }) => open && !removed).sort(openByPrice.compare);
        expect(ranking.top(Number.POSITIVE_INFINITY)).toEqual(expected);
        expect(expected.map((each) => ranking.rankOf(keyOf(each)))).toEqual([...expected.keys()]);
      }
    }),
  );
});

function busyDay() {
  const source = new RowSet(keyOf);
  const add = (from: number, count: number) =>
    source.apply(Array.from({ length: count }, (_, at) => ({ key: from + at, price: 1, open: at % 2 === 0 })));
  const user = { at: 20, selected: [] };
  const window = new RowWindow(source);
  window.open({ lastIndexInView: () => user.at, selectedKeys: () => user.selected });
  window.choose(newestFirst);
  add(0, 10_000);
  return { source, add, user, window };
}

test('a grid gets the top of a busy day, and more as it is scrolled', () => {
  const { user, window } = busyDay();
  expect([window.counts.getState(), window.rows.get('8000'), window.rows.get('7999')]).toMatchObject([
    { shown: 2000, matching: 10_000 },
    { key: 8000 },
    undefined,
  ]);
  user.at = 1999;
  window.publish();
  expect([window.rows.size, window.matching().length]).toEqual([4000, 10_000]);
});

test('a selected row stays in the grid however many arrive above it', () => {
  const { add, user, window } = busyDay();
  window.reveal('5');
  expect(window.rows.get('5')).toBeDefined();
  user.selected = ['5'];
  add(10_000, 3000);
  expect([window.rows.size, window.rows.get('5')]).toMatchObject([2001, { key: 5 }]);
});

test('rows that change while new criteria are being applied are judged as they now stand', () => {
  const { source, window } = busyDay();
  let nowMs = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => nowMs++);
  window.choose(openByPrice);
  clock.mockRestore();
  source.apply(
    [
      { key: 9999, price: 0, open: true },
      { key: 2, price: 1, open: false },
    ],
    ['0'],
  );
  expect([window.counts.getState().matching, window.rows.get('9999')?.price]).toEqual([10_000, 0]);
  expect(window.matching().slice(0, 2).map(keyOf)).toEqual(['9999', '4']);
});
