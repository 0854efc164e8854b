import * as z from 'zod';
import type { Problem } from '../problem';
import { messageLineSchema } from './desk-calls';

export const MOST_ROWS_PER_CALL = 100;

const name = z.string().max(64);

export const basketQueries = {};

export const basketCommands = {
  /** Takes rows in order, for as long as their sessions can send them at once. */
  submitBasket: z.strictObject({
    /** A row that was accepted under this id and its number is not sent again. */
    basketId: name,
    /** The user has seen these rows' warnings, and wants them sent. */
    confirmed: z.boolean(),
    rows: z
      .array(z.strictObject({ number: z.number().int().positive(), session: name, line: messageLineSchema }))
      .max(MOST_ROWS_PER_CALL),
  }),
};

export interface RowOutcome {
  readonly problems: readonly Problem[];
  readonly orderKey?: string;
}

export interface BasketOutcome {
  /** Why no more rows should be offered, such as a lost line. */
  readonly problems: readonly Problem[];
  /** For the first so many rows; the rest were not looked at. Absent if the call as a whole failed. */
  readonly rows?: readonly RowOutcome[];
}

export interface BasketResults {
  submitBasket: BasketOutcome;
}
