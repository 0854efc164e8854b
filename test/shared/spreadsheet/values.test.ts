import { describe, expect, test } from 'vitest';
import { dateOrderOf, readDate } from '#shared/spreadsheet/dates';
import { decimalMarkOf, readAmount, readCount } from '#shared/spreadsheet/numbers';

const error = (words: string) => ({ error: expect.stringContaining(words) });

describe('an amount', () => {
  test.each([
    ['$1,234.50', '1234.50'],
    ['1.234,50', '1234.50'],
    ['1 234,5', '1234.5'],
    ["1'234.50", '1234.50'],
    ['214,35', '214.35'],
    ['0,125', '0.125'],
    ['.5', '0.5'],
    ['214.35 USD', '214.35'],
    ['2.1435E+02', '214.35'],
    ['5e-03', '0.005'],
    ['($12.50)', '-12.50'],
    ['-$12.50', '-12.50'],
    ['−3', '-3'],
  ])('%s is %s in any sheet', (cell, value) => {
    for (const mark of ['point', 'comma', 'unproved', 'doubtful'] as const) {
      expect(readAmount(cell, mark)).toEqual({ value });
    }
  });

  test('1,500 is refused in any sheet, and 1.500 wherever commas may be decimal', () => {
    const refused = error('could be 1500 or 1.5; write 1500.00 or 1.50');
    expect(readAmount('1,500', 'point')).toEqual(refused);
    expect(readAmount('1,500', 'comma')).toEqual(refused);
    expect(readAmount('1.500', 'comma')).toEqual(refused);
    expect(readAmount('1.500', 'unproved')).toEqual(refused);
    expect(readAmount('1.500', 'point')).toEqual({ value: '1.500' });
    expect(readAmount('61,004', 'comma')).toEqual(error('write 61004.00 or 61.0040'));
  });

  test.each(['€12', '#N/A', 'NaN', '1,23,4', '12 5', '1.2.3', '10²', '214 1/2', '$', '1e99', '0x10'])(
    '%s is refused',
    (cell) => expect(readAmount(cell, 'point')).toEqual(error('is not an amount')),
  );
});

test.each([
  ['1,500', 'point', { value: 1500 }],
  ['1,500', 'unproved', { value: 1500 }],
  ['1.500', 'comma', { value: 1500 }],
  ['1 500', 'doubtful', { value: 1500 }],
  ['100.0', 'unproved', { value: 100 }],
  ['100,00', 'comma', { value: 100 }],
  ['1.000.000', 'doubtful', { value: 1_000_000 }],
  ['(300)', 'point', { value: -300 }],
  ['200 shares', 'point', { value: 200 }],
  ['1,000', 'comma', error('could be 1000 or 1;')],
  ['100.000', 'point', error('could be 100000 or 100;')],
  ['1,500', 'doubtful', error('could be 1500 or 1.5;')],
  ['1,00', 'point', error('not a whole number')],
  ['1.5', 'point', error('not a whole number')],
  ['$500', 'point', error('not a whole number')],
] as const)('a count of %s, where the decimal mark is %s', (cell, mark, expected) => {
  expect(readCount(cell, mark)).toEqual(expected);
});

test('a number that can be read one way proves the decimal mark, and failing that the separator hints at it', () => {
  expect(decimalMarkOf(['1,500', '20', '214,35'], '\t')).toBe('comma');
  expect(decimalMarkOf(['$1,234.50'], ';')).toBe('point');
  expect(decimalMarkOf(['1.500', '20'], ',')).toBe('point');
  expect(decimalMarkOf(['1.500', '20'], '\t')).toBe('unproved');
  expect(decimalMarkOf(['1.500', '20'], ';')).toBe('doubtful');
  expect(decimalMarkOf(['1.5', '2,5'], '\t')).toBe('doubtful');
});

describe('a date', () => {
  test.each([
    '2027-01-15',
    '20270115',
    '2027/1/15',
    '1/15/2027',
    '1/15/27',
    '15.01.2027',
    '15-Jan-27',
    '15JAN27',
    'January 15, 2027',
    '2027-01-15 00:00:00',
  ])('%s is read', (cell) => expect(readDate(cell)).toEqual({ value: '2027-01-15' }));

  test('2/5/2027 is read only where other dates prove the order', () => {
    expect(readDate('2/5/2027')).toEqual(error('could be 2027-02-05 or 2027-05-02'));
    expect(readDate('2/5/2027', dateOrderOf(['1/15/2027']))).toEqual({ value: '2027-02-05' });
    expect(readDate('2/5/2027', dateOrderOf(['15/1/2027']))).toEqual({ value: '2027-05-02' });
    expect(dateOrderOf(['15/1/2027', '1/15/2027'])).toBe('unproved');
  });

  test.each([
    ['2027-02-30', 'not a date'],
    ['Jan 27', 'not a date'],
    ['46402', 'day number'],
  ])('%s is refused', (cell, cause) => expect(readDate(cell)).toEqual(error(cause)));
});
