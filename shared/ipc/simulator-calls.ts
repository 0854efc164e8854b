/** The calls about the built-in simulator. A read-only window has none, and its queries give `null`. */
import { z } from 'zod';
import { protocolIds } from '../protocol/protocol';
import { controlSchema } from '../simulator/controls';
import type { Snapshot } from '../simulator/snapshot';
import type { BookView, Phase } from '../simulator/views';

const protocol = z.enum(protocolIds);
const market = z.strictObject({ protocol, instrument: z.string().max(256) });

export const simulatorQueries = { simulatorSnapshot: market, simulatedQuote: market };
export const simulatorCommands = { simulatorControl: z.strictObject({ protocol, control: controlSchema }) };

export interface SimulatorResults {
  simulatorSnapshot: Snapshot | null;
  /** `phase` is the instrument's, or the whole market's if the text names none. */
  simulatedQuote: { readonly phase: Phase; readonly book: BookView | null } | null;
}
