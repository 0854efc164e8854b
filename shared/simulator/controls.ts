/** Everything that a tester can do to the simulator. The workspace, scripts and the control port all send these. */
import * as z from 'zod';
import { listingsSchema } from './config';

export const MOST_SPEED = 3600;
const MOST_DELAY_MS = 60_000;
export const CLOCK_TIME = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/;

const text = z.string().max(64);
const qty = z.number().int().min(1).max(0xffff_ffff);
const price = z.string().regex(/^-?\d{1,12}(\.\d{1,8})?$/, 'write a price in quotes, such as "214.35"');
const time = z.string().regex(CLOCK_TIME, 'write a time as HH:MM or HH:MM:SS');
const code = z.number().int().min(0).max(0xffff);
const count = z.number().int().min(1).max(100_000).optional();
const quoteSide = z.strictObject({ price, qty }).nullish();

/** May be left out while one client is connected. */
const client = { login: text.optional() };
/** Each narrows the choice, and the newest that is left is meant. */
const order = { ...client, clOrdId: text.optional(), orderId: text.optional() };
const trade = { ...client, clOrdId: text.optional(), tradeId: text.optional() };
const terms = { qty: qty.optional(), price: price.optional() };

function control<const Kind extends string, Shape extends z.ZodRawShape>(
  kind: Kind,
  shape: Shape,
): z.ZodObject<{ kind: z.ZodLiteral<Kind> } & Shape, z.core.$strict> {
  return z.strictObject({ kind: z.literal(kind), ...shape });
}

const clockControls = [
  control('clock', {
    time: time.optional(),
    paused: z.boolean().optional(),
    speed: z.number().min(1).max(MOST_SPEED).optional(),
  }),
  control('next-day', { time: time.optional(), symbols: listingsSchema.optional() }),
] as const;

const marketControls = [
  control('manual', { on: z.boolean() }),
  control('answer', {
    /** The oldest, if left out. */
    request: z.number().int().optional(),
    with: z.enum(['ack', 'fill', 'reject', 'pending']),
    ...terms,
    code: code.optional(),
    text: text.optional(),
  }),
  control('fill', { ...order, ...terms }),
  control('cancel', order),
  control('bust', trade),
  control('correct', { ...trade, price }),
  control('halt', { instrument: text }),
  control('resume', { instrument: text }),
  control('engine-failure', { retain: z.boolean().optional() }),
  control('away-quote', { instrument: text, bid: quoteSide, offer: quoteSide }),
  control('extra', { id: text, ...order, instrument: text.optional() }),
] as const;

const lineControls = [
  control('send', { ...client, type: text, fields: z.record(text, z.unknown()).optional() }),
  control('drop', client),
  control('silence', { ...client, on: z.boolean() }),
  control('lose-replies', { ...client, count, last: z.boolean().optional() }),
  control('skip-sequence', client),
  control('delay', { ...client, ms: z.number().int().min(0).max(MOST_DELAY_MS) }),
  control('split-frames', { ...client, on: z.boolean() }),
  control('refuse-logon', { ...client, code, count }),
] as const;

export const controlSchema = z.discriminatedUnion('kind', [...clockControls, ...marketControls, ...lineControls]);

export type Control = z.output<typeof controlSchema>;
export type ClockControl = z.output<(typeof clockControls)[number]>;
export type MarketControl = z.output<(typeof marketControls)[number]>;
export type LineControl = z.output<(typeof lineControls)[number]>;

export function isLineControl(given: Control): given is LineControl {
  return lineControls.some(({ shape }) => shape.kind.value === given.kind);
}
