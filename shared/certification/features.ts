/** What a firm may or may not use. A case names those that it needs, and is left out unless the firm uses them all. */

export const features = {
  amend: 'Amend or reduce working orders',
  'short-sales': 'Sell short',
  gtc: 'Good-till-canceled orders',
  stops: 'Stop orders',
  hidden: 'Reserve, hidden or midpoint orders',
  routing: 'Routing and post-only instructions, such as ISO, ALO or PNP',
  retail: 'The retail liquidity program',
  auctions: 'Opening, closing or price-improvement auctions',
  'self-trade-prevention': 'Self-trade prevention',
  'bulk-cancel': 'Bulk cancels',
  'cancel-on-disconnect': 'Cancel on disconnect',
  strategies: 'Multi-leg strategies',
  crosses: 'Crosses',
  allocation: 'Allocation of trades',
  'risk-mitigation': 'The exchange’s risk mitigation',
  'second-session': 'More than one session at a time',
} as const;

export type Feature = keyof typeof features;

export const featureIds = Object.keys(features) as [Feature, ...Feature[]];
