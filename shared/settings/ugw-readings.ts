import * as z from 'zod';

export const optionVenues = ['arca', 'american'] as const;
export type OptionVenue = (typeof optionVenues)[number];

/** Which sign a net price has when the order receives money. The specification does not say. */
export type CreditSign = 'negative' | 'positive';

/** Where the UGW specification can be read two ways. Each default is the likelier reading. */
export const ugwReadings = {
  /** The sign of a complex order's price when the strategy is traded for a credit. */
  creditSign: z.enum(['negative', 'positive']).default('negative'),
  /** The TimeInForce on the replace of a GTC order, for which the tables list only Day. */
  gtcReplace: z.enum(['original', 'day']).default('original'),
  /** LocalOrAway in D.4, the one table that types it as text. */
  complexLocalOrAway: z.enum(['byte', 'digit']).default('byte'),
  /** CorporateAction, which some tables quote and others do not. */
  corporateAction: z.enum(['digit', 'byte']).default('digit'),
};

/** Reads "SPXW=SPX, NDXP=NDX". */
export function parseUnderlyings(text: string): Record<string, string> | undefined {
  const pairs = text
    .toUpperCase()
    .split(',')
    .filter((pair) => pair.trim() !== '')
    .map((pair) => pair.split('=').map((name) => name.trim()));
  const wellFormed = pairs.every((pair) => pair.length === 2 && pair.every((name) => /^[A-Z0-9.]{1,8}$/.test(name)));
  return wellFormed ? Object.fromEntries(pairs) : undefined;
}
