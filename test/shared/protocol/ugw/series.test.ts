import { describe, expect, test } from 'vitest';
import { monthlyExpiries, osiSymbol, seriesFields, seriesWords, underlyingOf } from '#shared/protocol/ugw/series';
import { typedSeries } from '#shared/protocol/ugw/typed-series';

const call = { root: 'MSFT', expiry: '2027-01-15', strike: '450', right: 'call' };

describe('a typed series', () => {
  test.each([
    'MSFT 15 Jan 27 450 C',
    '  msft  15 january 2027 450.00 call ',
    'MSFT 15JAN27 450C',
    "MSFT Jan 15 '27 $450 Calls",
    'MSFT Jan 15, 2027 C 450',
    'MSFT 1/15/27 450 C',
    'MSFT 2027-01-15 450 C',
    'MSFT 20270115 450 C',
    'MSFT 270115 450 C',
    'MSFT  270115C00450000',
    'MSFT270115C00450000',
    '.MSFT270115C450',
  ])('reads %s', (typed) => expect(typedSeries(typed)).toEqual({ value: call }));

  test('keeps the digit of an adjusted root in an OSI symbol', () => {
    const series = { root: 'GE1', expiry: '2022-10-21', strike: '27.5', right: 'put' };
    expect(typedSeries('GE1221021P00027500')).toEqual({ value: series });
    expect(osiSymbol(series)).toBe('GE1   221021P00027500');
  });

  test.each([
    ['MSFT 30 Feb 27 450 C', /no such date as 30 Feb 27/],
    ['MSFT 29 Feb 27 450 C', /no such date/],
    ['MSFT 15/1/27 450 C', /no such date/],
    ['MSFT  271315C00450000', /no such date/],
    ['MSFT Jan 27 450 C', /day, month and year/],
    ['MSFT 15 Jan 27 0 C', /above zero/],
    ['MSFT 15 Jan 27 -5 C', /type a strike/],
    ['MSFT 15 Jan 27 450.00001 C', /four decimals/],
    ['MSFT 15 Jan 27 429496.7296 C', /more than the message can hold/],
    ['MS-FT 15 Jan 27 450 C', /letters and digits/],
    ['MSFT 15 Jan 27 450', /C or P/],
    ['', /required/],
  ])('refuses %s', (typed, error) => expect(typedSeries(typed).error).toMatch(error));
});

test('a series is written in words and in fields', () => {
  expect(seriesWords(call)).toBe('MSFT 15 Jan 27 450 C');
  expect(seriesFields(call)).toEqual({ Symbol: 'MSFT', StrikeDate: '20270115', StrikePrice: '450.0000', PutCall: 1 });
});

test('a root leads to its underlying', () => {
  expect(['MSFT', 'MSFT1', 'SPXW'].map((root) => underlyingOf(root, { SPXW: 'SPX' }))).toEqual(['MSFT', 'MSFT', 'SPX']);
});

test('standard expiries are third Fridays from today on', () => {
  expect(monthlyExpiries('2026-12-18', 2)).toEqual(['2026-12-18', '2027-01-15']);
  expect(monthlyExpiries('2026-12-19', 3)).toEqual(['2027-01-15', '2027-02-19', '2027-03-19']);
});
