import type { Problem } from '#shared/problem';
import type { UtpVersion } from '#shared/protocol/utp/api-1.4';
import type { StockTicket } from '#shared/protocol/utp/stock-ticket';
import type { ProblemOf } from '../tickets/ticket-form';

/** What the ticket's inputs are drawn from. */
export interface InputContext {
  readonly ticket: StockTicket;
  readonly set: (change: Partial<StockTicket>) => void;
  readonly problemOf: ProblemOf;
  readonly version: UtpVersion;
  readonly amending: boolean;
  readonly firms: readonly string[];
}

type TextKey = { [Key in keyof StockTicket]: string extends StockTicket[Key] ? Key : never }[keyof StockTicket];

interface Binding {
  readonly label: string;
  readonly value: string;
  readonly problem: Problem | undefined;
  readonly onChange: (value: string) => void;
}

/** Ties an input to one value of the ticket, and to the message fields whose problems it shows. */
export function bind(
  { ticket, set, problemOf }: InputContext,
  key: TextKey,
  label: string,
  ...fields: string[]
): Binding {
  return {
    label,
    value: ticket[key],
    problem: problemOf(ticket[key], ...fields),
    onChange: (value) => set({ [key]: value }),
  };
}
