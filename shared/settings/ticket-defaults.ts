import * as z from 'zod';
import type { Codes } from '../protocol/fields';
import type { ProtocolId } from '../protocol/protocol';
import * as ugw from '../protocol/ugw/codes';
import * as utp from '../protocol/utp/codes';
import * as olderUtp from '../protocol/utp/codes-1.1';

export const capacitiesIn: Readonly<Record<ProtocolId, Codes>> = {
  'utp-1.4': utp.capacities,
  'utp-1.1': olderUtp.capacities,
  ugw: ugw.capacities,
};

function text(what: string, mostCharacters: number): z.ZodDefault<z.ZodString> {
  const error = `${what} has at most ${mostCharacters} ASCII characters`;
  return z
    .string({ error })
    .regex(new RegExp(`^[ -~]{0,${mostCharacters}}$`), { error })
    .default('');
}

/** What a session's tickets and baskets start with. An empty capacity is the ticket's usual one. */
export const ticketDefaultsSchema = z.strictObject({
  account: text('an account', 10),
  capacity: text('a capacity', 1),
  clearingFirm: text('a clearing firm', 5),
});

export type TicketDefaults = z.output<typeof ticketDefaultsSchema>;

export const noDefaults: TicketDefaults = { account: '', capacity: '', clearingFirm: '' };

/** Whether two sets of a session's settings differ in nothing that its connection uses. */
export function sameButForDefaults(first: object, second: object): boolean {
  return JSON.stringify({ ...first, defaults: null }) === JSON.stringify({ ...second, defaults: null });
}
