import type { ReactNode } from 'react';
import type { MessageLine, MessageSpec } from '#shared/protocol/message';
import { SelectField } from '../ui/fields';
import { Disclosure, Facts } from '../ui/notes';
import { Presets } from './presets';

interface TicketExtrasProps<Ticket> {
  /** The ticket's id, under which its presets are kept. */
  readonly kind: string;
  /** Its `variant` is a message id, or "" for the smallest that fits. */
  readonly shown: { readonly ticket: Ticket; readonly amending?: unknown; readonly set: (ticket: Ticket) => void };
  /** Blanks the prices for a preset, since they would be stale by the time it was loaded. */
  readonly unpriced: Partial<Ticket>;
  readonly message: { readonly line: MessageLine; readonly spec: MessageSpec };
  readonly variants: readonly MessageSpec[];
}

/** What goes under a ticket's button: its presets, the message that it will send, and the choice of its variant. */
export function TicketExtras<Ticket extends { readonly variant: string }>({
  kind,
  shown: { ticket, amending, set },
  unpriced,
  message: { line, spec },
  variants,
}: TicketExtrasProps<Ticket>): ReactNode {
  const change = (changed: Partial<Ticket>): void => set({ ...ticket, ...changed });
  const choices = [
    { value: '', label: 'The smallest that fits' },
    ...variants.map(({ id, lengthBytes }) => ({ value: id, label: `${id}, ${lengthBytes} bytes` })),
  ];
  const fields = Object.entries(line.fields).map(([name, value]) => [
    name,
    typeof value === 'object' ? JSON.stringify(value) : value,
  ]);
  return (
    <>
      {!amending && <Presets<Ticket> kind={kind} current={{ ...ticket, ...unpriced }} onLoad={change} />}
      <Disclosure summary={`Goes out as ${spec.id}, ${spec.lengthBytes} bytes`}>
        {variants.length > 1 && (
          <SelectField
            label="Message variant"
            value={ticket.variant}
            choices={choices}
            onChange={(variant) => set({ ...ticket, variant })}
          />
        )}
        <Facts facts={Object.fromEntries(fields)} />
      </Disclosure>
    </>
  );
}
