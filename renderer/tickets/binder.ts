import type { Problem } from '#shared/problem';
import type { ProblemOf } from './placed-problems';

export type TextKey<Values> = { [Key in keyof Values]: string extends Values[Key] ? Key : never }[keyof Values];

export interface Binding {
  readonly label: string;
  readonly 'aria-label': string | undefined;
  readonly value: string;
  readonly problem: Problem | undefined;
  readonly onChange: (value: string) => void;
}

/** Ties an input to one value of a ticket, and to the message fields whose problems it shows. */
export type Bind<Key> = (key: Key, label: string, ...fields: string[]) => Binding;

/** One of several alike, such as a split: where its fields are in the message, and its name for a screen reader. */
interface Place {
  readonly path: string;
  readonly name: string;
}

export function binder<Values>(
  values: Values,
  set: (values: Values) => void,
  problemOf: ProblemOf,
  place?: Place,
): Bind<TextKey<Values>> {
  return (key, label, ...fields) => {
    const value = String(values[key]);
    return {
      label,
      'aria-label': place && `${place.name}: ${label}`,
      value,
      problem: problemOf(value, ...fields.map((field) => (place?.path ?? '') + field)),
      onChange: (typed) => set({ ...values, [key]: typed }),
    };
  };
}

/** What a ticket's inputs are drawn from. */
export interface TicketInputs<Ticket> {
  readonly ticket: Ticket;
  readonly set: (change: Partial<Ticket>) => void;
  readonly bind: Bind<TextKey<Ticket>>;
  readonly amending: boolean;
}
