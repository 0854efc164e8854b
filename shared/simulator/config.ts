/** The file that `buttonwood sim --config` reads. */
import * as z from 'zod';
import { protocolIds } from '../protocol/protocol';
import { isSymbol, normalizeSymbol } from '../protocol/utp/symbol';

const MOST_LISTINGS = 500;

const symbol = z.string().max(11).overwrite(normalizeSymbol).refine(isSymbol, 'write a symbol such as IBM or BRK A');
const names = z.array(z.string().min(1).max(64)).max(1000);

export const listingsSchema = z
  .array(
    z.strictObject({
      symbol,
      /** The house's best offer at the start of the day. */
      price: z
        .preprocess((value) => (typeof value === 'number' ? String(value) : value), z.string())
        .refine((text) => /^[1-9]\d{0,5}(\.\d\d?)?$/.test(text), 'give a price from 1.00 to 999999.99, in whole cents'),
      /** Tape A symbols have auctions here; B and C have an early session. */
      tape: z.enum(['A', 'B', 'C'], 'the tape is A, B or C').default('A'),
    }),
  )
  .max(MOST_LISTINGS)
  .refine((list) => new Set(list.map((each) => each.symbol)).size === list.length, 'a symbol is listed twice');

/** A symbol in which the house quotes. */
export type Listing = Readonly<z.output<typeof listingsSchema>[number]>;

const loginSchema = z.strictObject({
  login: z.string().min(1).max(12),
  /** The mnemonics that it may trade for; any, if left out. */
  firms: names.optional(),
  /** The IP addresses that it may connect from; any, if left out. */
  addresses: names.optional(),
  protocol: z.enum(protocolIds).optional(),
  disabled: z.boolean().optional(),
});

export type LoginConfig = z.output<typeof loginSchema>;

export const simulatorConfigSchema = z.strictObject({
  /** Any login is accepted if this is left out. */
  logins: z.array(loginSchema).max(1000).optional(),
  symbols: listingsSchema.optional(),
  testSymbols: z.array(symbol).max(MOST_LISTINGS).optional(),
  testFirms: names.optional(),
});
