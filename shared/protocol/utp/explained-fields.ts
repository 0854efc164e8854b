/** Fields whose meaning takes more than a table of codes. */
import { DAY_MS, formatMsOfDay } from '../../new-york-time';
import { type Codes, type IntegerField, i32, meaningOf, type TextField, text, u32 } from '../fields';
import { displayedShares } from './codes';
import { pillarReasons } from './pillar-reasons';
import { suffixMeaning } from './symbol';

/** The bits of StatusIndicators. Each says that a zero in its field is meant, and is not just null. */
export const zeroFlags = { OffsetPrice: 1, MinimumTradeSize: 2, MinimumTriggerVol: 4 } as const;

export const statusIndicators: IntegerField = {
  ...u32,
  explain: (value) =>
    Object.entries(zeroFlags)
      .filter(([, bit]) => Number(value) & bit)
      .map(([name]) => `${name} is zero`)
      .join('; '),
};

export const timeOfDay: IntegerField = {
  ...u32,
  explain: (value) => (Number(value) < DAY_MS ? `${formatMsOfDay(Number(value))} ET` : undefined),
};

export const replayFrom: IntegerField = {
  ...i32,
  explain: (value) => (value === '-1' ? 'Replay nothing' : `Go on from ${Number(value) + 1}`),
};

export const symbol: TextField = { ...text(11), explain: suffixMeaning };

export const pillarText: TextField = { ...text(40), explain: (value) => meaningOf(pillarReasons, value.slice(0, 4)) };

function awayMarketMeaning(markets: Codes, value: string): string | undefined {
  const [code = '', marketMaker] = value.split('/');
  const market = meaningOf(markets, code);
  return market && (marketMaker ? `${market}, market maker ${marketMaker}` : market);
}

export function awayMarket(markets: Codes): TextField {
  return { ...text(6), explain: (value) => awayMarketMeaning(markets, value) };
}

/** A rate with an optional display tier ("2/2"), or an away market with an optional market maker ("D/EDGA"). */
export function billingRate(rates: Codes, markets: Codes): TextField {
  const explain = (value: string): string | undefined => {
    const [code = '', tier] = value.split('/');
    const rate = meaningOf(rates, code);
    if (!rate) return awayMarketMeaning(markets, value);
    if (tier === undefined) return rate;
    return tier === '0' ? `${rate}, not displayed` : `${rate}, ${meaningOf(displayedShares, tier) ?? tier} displayed`;
  };
  return { ...text(6), explain };
}
