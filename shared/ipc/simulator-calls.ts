/** The calls about the built-in simulator. A read-only window has none, and its queries give `null`. */
import * as z from 'zod';
import { protocolIds } from '../protocol/protocol';
import { MOST_LEGS } from '../protocol/ugw/strategy';
import { controlSchema } from '../simulator/controls';
import type { Snapshot } from '../simulator/snapshot';
import type { Phase, Quote } from '../simulator/views';

const protocol = z.enum(protocolIds);
const instrument = z.string().max(256);
const leg = z.strictObject({ instrument, ratio: z.int().refine(Boolean), per: z.int().min(1) });

export const simulatorQueries = {
  /** A blank instrument stands for the first. */
  simulatorSnapshot: z.strictObject({ protocol, instrument }),
  simulatedQuote: z.strictObject({ protocol, of: z.union([instrument, z.array(leg).min(1).max(MOST_LEGS)]) }),
};
export const simulatorCommands = { simulatorControl: z.strictObject({ protocol, control: controlSchema }) };

export interface SimulatorResults {
  simulatorSnapshot: Snapshot | null;
  /** `phase` is the instrument's, or the whole market's if the text names none. */
  simulatedQuote: (Quote & { readonly phase: Phase }) | null;
}
