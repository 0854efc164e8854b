import type { Listing } from './venue';

/** The prices are invented. */
export const defaultListings: readonly Listing[] = [
  { symbol: 'IBM', price: '214.35', tape: 'A' },
  { symbol: 'GE', price: '188.06', tape: 'A' },
  { symbol: 'MSFT', price: '452.10', tape: 'C' },
  { symbol: 'BRK A', price: '706500.00', tape: 'A' },
  { symbol: 'BRK B', price: '471.10', tape: 'A' },
  { symbol: 'JPM', price: '242.10', tape: 'A' },
  { symbol: 'KO', price: '61.02', tape: 'A' },
  { symbol: 'XOM', price: '117.80', tape: 'A' },
  { symbol: 'AAPL', price: '228.40', tape: 'C' },
  { symbol: 'SPY', price: '600.15', tape: 'B' },
];
