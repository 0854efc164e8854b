import { describe, expect, test } from 'vitest';
import { grantedSymbol } from '#shared/protocol/ugw/complex-symbols';
import { payoffOf } from '#shared/protocol/ugw/payoff';
import { legDefinition, matchLegs, reversed } from '#shared/protocol/ugw/strategy';
import { strategyName } from '#shared/protocol/ugw/strategy-names';
import { strategyTemplates, templateLegs } from '#shared/protocol/ugw/strategy-templates';

const around = { root: 'MSFT', expiry: '2027-01-15', strike: '450', right: 'call' };
const template = (id, series = around) =>
  templateLegs(
    strategyTemplates.find((each) => each.id === id),
    series,
  );

describe('templates and names', () => {
  test.each([
    ['vertical', 'buy', 'MSFT 15 Jan 27 450/460 call spread'],
    ['calendar', 'buy', 'MSFT 15 Jan 27/19 Feb 27 450 call calendar'],
    ['straddle', 'buy', 'MSFT 15 Jan 27 450 straddle'],
    ['strangle', 'buy', 'MSFT 15 Jan 27 440/460 strangle'],
    ['butterfly', 'buy', 'MSFT 15 Jan 27 440/450/460 call butterfly'],
    ['condor', 'buy', 'MSFT 15 Jan 27 440/450/460/470 call condor'],
    ['iron-condor', 'sell', 'MSFT 15 Jan 27 430/440/460/470 iron condor'],
    ['covered-call', 'buy', 'MSFT 15 Jan 27 450 covered call'],
  ])('%s', (id, side, name) => {
    expect(strategyName(template(id))).toEqual({ side, name });
    expect(strategyName(reversed(template(id)).reverse())).toEqual({ side: side === 'buy' ? 'sell' : 'buy', name });
  });

  test('a put vertical is bought at the higher strike', () => {
    const name = 'MSFT 15 Jan 27 440/450 put spread';
    expect(strategyName(template('vertical', { ...around, right: 'put' }))).toEqual({ side: 'buy', name });
  });

  test('a strategy with no name is spelt out', () => {
    const [long, short] = template('vertical');
    expect(strategyName([{ ...short, ratio: 3 }, long]).name).toBe('+1 MSFT 15 Jan 27 450 C, -3 MSFT 15 Jan 27 460 C');
  });
});

describe('payoff', () => {
  test('a call spread bought for 3.20 risks 320 to make 680', () => {
    expect(payoffOf(template('vertical'), '3.20')).toEqual({
      points: [
        { price: '440.80', profit: '-320.00' },
        { price: '450.00', profit: '-320.00' },
        { price: '460.00', profit: '680.00' },
        { price: '469.20', profit: '680.00' },
      ],
      breakEvens: ['453.20'],
      mostProfit: '680.00',
      mostLoss: '320.00',
    });
  });

  test('a sold straddle has no bound on its loss', () => {
    expect(payoffOf(reversed(template('straddle')), '-25.5')).toMatchObject({
      breakEvens: ['424.50', '475.50'],
      mostProfit: '2550.00',
      mostLoss: null,
    });
  });

  test('a covered call counts its shares', () => {
    expect(payoffOf(template('covered-call'), '435')).toMatchObject({
      breakEvens: ['435.00'],
      mostProfit: '1500.00',
      mostLoss: '43500.00',
    });
  });

  test('a calendar has none, nor has an adjusted series', () => {
    expect(payoffOf(template('calendar'), '2')).toBeUndefined();
    expect(payoffOf(template('vertical', { ...around, root: 'MSFT1' }), '2')).toBeUndefined();
  });
});

describe('the legs of an r.1', () => {
  const legs = template('butterfly');
  const [low, middle, high] = legs;

  test('match in another order and sense', () => {
    expect(matchLegs(legs, [high, low, middle])).toEqual({ side: 'buy', places: [2, 0, 1] });
    expect(matchLegs(legs, reversed([middle, high, low]))).toEqual({ side: 'sell', places: [1, 2, 0] });
  });

  test('do not match with one side or ratio changed', () => {
    expect(matchLegs(legs, [low, middle, { ...high, side: 'sell' }])).toBeUndefined();
    expect(matchLegs(legs, [low, { ...middle, ratio: 1 }, high])).toBeUndefined();
  });

  test('define the reverse when the ack echoes them and says sell', () => {
    const ack = { ComplexSymbol: 'S1', SymbolRequestStatus: 'E', Side: '2', Legs: legs.map(legDefinition) };
    expect(grantedSymbol(ack, legs).legs).toEqual(reversed(legs));
    expect(grantedSymbol(ack, reversed(legs)).legs).toEqual(legs);
    expect(grantedSymbol({ ...ack, SymbolRequestStatus: 'R' }, legs)).toBeUndefined();
  });
});
