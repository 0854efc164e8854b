/** The calls about sessions, orders and messages. */
import * as z from 'zod';
import type { Batch, BulkActionRow, ComplexSymbolRow, MitigationRow, OrderDetail } from './rows';

const name = z.string().max(64);
const nothing = z.strictObject({});
const session = z.strictObject({ session: name });
const orderKey = z.strictObject({ orderKey: name });
/** The user has seen what the limits warn of, and wants it sent. */
const confirmed = z.boolean().optional();

export const MOST_MESSAGES_PER_PAGE = 1000;
const MOST_ORDERS_PER_CANCEL = 100_000;
const MOST_PREFERENCE_CHARACTERS = 200_000;

export const messageLineSchema = z.object({ type: z.string().max(16), fields: z.record(z.string(), z.unknown()) });

export const deskQueries = {
  /** Waits until something has changed. The window asks again when it has drawn the last batch, and so sets the pace. */
  nextBatch: nothing,
  order: orderKey,
  bulkActions: session.extend({ firm: name }),
  complexSymbols: session,
  mitigation: nothing,
  /** What dropping the line would do to the orders now open, in words. */
  costOfDrop: session,
  preferences: nothing,
  savePreference: z.strictObject({ key: name, value: z.string().max(MOST_PREFERENCE_CHARACTERS) }),
};

export const deskCommands = {
  submit: session.extend({
    line: messageLineSchema,
    /** The order that this line amends. */
    orderKey: name.optional(),
    /** Allocates a trade again, because the user has read the first answer as a refusal. */
    again: z.boolean().optional(),
    confirmed,
    /** A second call with the same token sends nothing. */
    token: name,
  }),
  cancel: z.strictObject({ orderKeys: z.array(name).max(MOST_ORDERS_PER_CANCEL) }),
  reduce: orderKey.extend({ byQty: z.number().int().positive(), token: name }),
  resend: orderKey.extend({ confirmed }),
  bulk: session.extend({ firm: name, action: name, token: name }),
  connect: session,
  disconnect: session,
  resolveHalt: session.extend({ choice: name }),
  arm: session.extend({ armed: z.boolean() }),
  /** `replaces` is the name that the session had, when one is edited. */
  saveSession: z.strictObject({ settings: z.unknown(), replaces: name.optional() }),
  removeSession: session,
};

export interface DeskResults {
  nextBatch: Batch;
  order: OrderDetail | null;
  bulkActions: BulkActionRow[];
  complexSymbols: ComplexSymbolRow[];
  mitigation: MitigationRow[];
  costOfDrop: string;
  preferences: Record<string, string>;
  savePreference: null;
}
