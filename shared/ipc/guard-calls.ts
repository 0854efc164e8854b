/** The calls about pre-trade limits, positions and the kill switch. */
import * as z from 'zod';
import type { Limits } from '../limits/limits';
import type { OpeningPosition } from '../positions/position';
import { type Environment, environments } from '../settings/session-settings';

export const MOST_OPENING_POSITIONS = 10_000;

const nothing = z.strictObject({});
const inEnvironment = z.strictObject({ environment: z.enum(environments) });
const instrument = z.string().min(1).max(64);
const price = z.string().regex(/^\d{1,9}(\.\d{1,8})?$/);

const openingPosition = z.strictObject({
  account: z.string().max(32),
  instrument,
  qty: z.number().int().min(-1e12).max(1e12),
  price,
  multiplier: z.number().int().min(1).max(65_535),
});

export const guardQueries = {
  limits: inEnvironment,
  positions: nothing,
  openingPositions: inEnvironment,
  auditTrail: nothing,
  killProgress: nothing,
};

export const guardCommands = {
  saveLimits: inEnvironment.extend({ limits: z.unknown() }),
  /** `null` goes back to our last fill. */
  setReferencePrice: inEnvironment.extend({ instrument, price: price.nullable() }),
  saveOpeningPositions: inEnvironment.extend({ positions: z.array(openingPosition).max(MOST_OPENING_POSITIONS) }),
  /** Again while it is on, it tries once more whatever is still open. */
  kill: z.strictObject({ firmWide: z.boolean() }),
  releaseKill: nothing,
};

export interface ReferencePrice {
  readonly instrument: string;
  readonly price: string;
  readonly from: 'fill' | 'user';
}

export interface LimitsView {
  readonly limits: Limits;
  readonly openOrders: number;
  readonly dailyNotional: string;
  readonly referencePrices: readonly ReferencePrice[];
}

export interface PositionRow {
  readonly key: string;
  readonly environment: Environment;
  readonly account: string;
  readonly instrument: string;
  readonly openingQty: number;
  readonly netQty: number;
  readonly avgPx: string | null;
  readonly workingBuyQty: number;
  readonly workingSellQty: number;
  readonly realised: string;
}

export interface AuditRow {
  readonly id: number;
  readonly timeUs: number;
  readonly user: string;
  readonly environment: Environment | null;
  readonly kind: string;
  readonly text: string;
}

export interface KillProgress {
  readonly timeUs: number;
  readonly user: string;
  readonly firmWide: boolean;
  /** Orders that the exchange has confirmed out since, or that never left the queue. */
  readonly outCount: number;
  readonly filledCount: number;
  /** Still open, with no answer yet. */
  readonly unconfirmedKeys: readonly string[];
  /** Still open, and their cancel was refused. */
  readonly refusedKeys: readonly string[];
  /** Sessions with open orders and no line to cancel them on. */
  readonly waitingFor: readonly string[];
}

export interface GuardResults {
  limits: LimitsView;
  positions: PositionRow[];
  openingPositions: readonly OpeningPosition[];
  auditTrail: AuditRow[];
  killProgress: KillProgress | null;
}
