/** The rows of "Functional Differences – CCG/UTP Direct vs. NYSE Pillar Gateway", in its order. Each has a rule or a checklist item. */
export const differenceRows = [
  'Session configuration',
  'FIX sequence numbers',
  'FIX session layer',
  'Throttling',
  'Firm identifiers',
  'Trading sessions',
  'Self-trade prevention',
  'Floor broker routing',
  'Order ids',
  'Order fields and values',
  'Time in force',
  'Maximum quantity',
  'Price scale',
  'Maximum price',
  'Symbology',
  'Cancel and replace',
  'Cancel on disconnect',
  'Drop copies',
  'Messages from the exchange',
  'Liquidity indicators',
  'Execution ids',
  'Floor broker CAT reporting',
  'Failure recovery',
  'Order types',
] as const;

export type DifferenceRow = (typeof differenceRows)[number];
