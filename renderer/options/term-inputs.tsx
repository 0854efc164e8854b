/** Inputs that the option and strategy tickets draw alike. */
import type { ReactNode } from 'react';
import { timesInForce } from '#shared/protocol/ugw/codes';
import { type NamedOrderType, offeredAt } from '#shared/protocol/ugw/order-types';
import { STANDARD_CONTRACT_SIZE } from '#shared/protocol/ugw/series';
import type { OptionVenue } from '#shared/settings/ugw-readings';
import type { Bind, TicketInputs } from '../tickets/binder';
import { coded } from '../tickets/coded';
import { type Choice, SelectField } from '../ui/fields';

export type OptionInputs<Ticket> = TicketInputs<Ticket> & { readonly venue: OptionVenue };

/** A choice that this venue lacks stays listed while it is chosen, beside the reason why it cannot be sent. */
export function offeredOrChosen<Type extends { readonly only?: OptionVenue }>(
  types: readonly Type[],
  venue: OptionVenue,
  chosen: Type | undefined,
): Type[] {
  const offered = offeredAt(types, venue);
  return types.filter((type) => type === chosen || offered.includes(type));
}

type OrderType = Pick<NamedOrderType<unknown>, 'id' | 'name' | 'hint' | 'only' | 'times'> & Pick<Choice, 'group'>;

/** The fields that together make an order type, whose problems show beside it. */
const typeFields = ['OrderType', 'ExecInst', 'ExtendedExecInst', 'ExtendedPNP', 'ISO'];

/** The longest name that fits in half the ticket. */
const MOST_NARROW_CHARACTERS = 16;

/** The order type, and its time in force where it has a choice. The first type is too plain to need its hint. */
export function orderTypeInputs(
  { bind, venue, amending }: { bind: Bind<'orderType' | 'timeInForce'>; venue: OptionVenue; amending: boolean },
  types: readonly OrderType[],
  type: OrderType,
  onChoose: ((id: string) => void) | undefined,
): ReactNode {
  const times = type.times && type.times.length > 1 ? type.times : undefined;
  return (
    <>
      <SelectField
        {...bind('orderType', 'Order type', ...typeFields, ...(times ? [] : ['TimeInForce']))}
        wide={!times || type.name.length > MOST_NARROW_CHARACTERS}
        hint={type === types[0] ? undefined : type.hint}
        choices={offeredOrChosen(types, venue, type).map(({ id, name, group }) => ({ value: id, label: name, group }))}
        disabled={!onChoose}
        onChange={(id) => onChoose?.(id)}
      />
      {times && (
        <SelectField
          {...bind('timeInForce', 'Time in force', 'TimeInForce')}
          choices={coded(times, timesInForce)}
          disabled={amending}
        />
      )}
    </>
  );
}

/** For the summary of a ticket's details. */
export function unusualSize(contractSize: string): string {
  return contractSize === String(STANDARD_CONTRACT_SIZE) ? '' : `${contractSize} shares`;
}
