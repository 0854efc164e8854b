import type { ReactNode } from 'react';
import { isBuy, sideWords } from '#shared/orders/terms';
import type { Codes } from '#shared/protocol/fields';
import * as codes from '#shared/protocol/utp/codes';
import * as olderCodes from '#shared/protocol/utp/codes-1.1';
import { TimeInForce } from '#shared/protocol/utp/order-fields';
import { chooseOrderType, orderTypesIn, sidesIn, ticketOrderType, timesFor } from '#shared/protocol/utp/stock-ticket';
import { nudgeKeys } from '../tickets/nudge-keys';
import { type Choice, choicesOf, SelectField, TextField } from '../ui/fields';
import { Segmented } from '../ui/segmented';
import { sideTone } from '../ui/tone';
import { bind, type InputContext } from './input-context';
import { nudgeStockPrice } from './store';

const priceLabels = { limit: 'Limit price', stop: 'Stop price', optional: 'Limit price', none: 'Price' };
const minimumKinds = choicesOf({ MinimumTradeSize: 'Each trade', MinimumTriggerVol: 'Trigger volume' });

export function coded(values: readonly string[], words: Codes, none?: string): Choice[] {
  return [
    ...(none ? [{ value: '', label: none }] : []),
    ...values.map((value) => ({ value, label: words[value] ?? value })),
  ];
}

/** The inputs that every order needs, and those that its order type adds. */
export function orderInputs(context: InputContext, sessionField: ReactNode): ReactNode {
  const { ticket, set, version, amending, firms } = context;
  const type = ticketOrderType(ticket);
  const times = timesFor(type, version);
  const sides = sidesIn(version).filter((side) => !amending || isBuy(side) === isBuy(ticket.side));
  const capacities = version === 'utp-1.1' ? olderCodes.capacities : codes.capacities;
  const takesMinimum = version === 'utp-1.4' && type.asks?.endsWith('minimum');
  // NX is rarely wanted, so it waits among the details.
  const routesHere = type.routings && type.routings.length > 1;
  const hasTime = times.length > 1 || (times.length === 1 && times[0] !== ticket.timeInForce);

  return (
    <>
      <Segmented
        label="Side"
        value={ticket.side}
        choices={sides.map((side) => ({ value: side, label: sideWords[side].short, tone: sideTone(side) }))}
        onChange={(side) => set({ side })}
      />
      <TextField {...bind(context, 'symbol', 'Symbol', 'Symbol')} kind="capitals" disabled={amending} />
      {sessionField}
      <TextField
        {...bind(context, 'quantity', amending ? 'Total quantity' : 'Quantity', 'OrderQty')}
        kind="number"
        data-autofocus={type.price === 'none' || undefined}
      />
      {type.price === 'none' ? (
        <TextField label="Price" value="Market" kind="number" disabled onChange={() => undefined} />
      ) : (
        <TextField
          {...bind(context, 'price', priceLabels[type.price], 'Price')}
          kind="number"
          onKeyDown={nudgeKeys(nudgeStockPrice)}
          placeholder={type.price === 'optional' ? 'Market' : undefined}
          data-autofocus
        />
      )}
      <SelectField
        {...bind(
          context,
          'orderType',
          'Order type',
          'OrderType',
          ...(routesHere ? [] : ['RoutingInstruction']),
          ...(hasTime ? [] : ['TimeInForce']),
        )}
        wide={!hasTime || type.name.length > 16}
        hint={type.group === 'Basic' && !type.asks ? undefined : type.hint}
        choices={orderTypesIn(version).map(({ id, name, group }) => ({ value: id, label: name, group }))}
        onChange={(id) => set(chooseOrderType(ticket, id))}
      />
      {hasTime && (
        <SelectField
          {...bind(context, 'timeInForce', 'Time in force', 'TimeInForce')}
          choices={coded(times, olderCodes.timesInForce)}
        />
      )}
      {type.times && ticket.timeInForce === TimeInForce.gtc && (
        <SelectField
          {...bind(context, 'dividend', 'On a dividend', 'ExecInst')}
          choices={coded(Object.keys(olderCodes.execInsts), olderCodes.execInsts, 'Adjust as usual')}
        />
      )}
      {type.asks === 'show-size' && (
        <TextField {...bind(context, 'showSize', 'Show size', 'MaxFloorQty')} kind="number" />
      )}
      {type.asks === 'offset' && <TextField {...bind(context, 'offset', 'Offset', 'OffsetPrice')} kind="number" />}
      {takesMinimum && (
        <TextField
          {...bind(context, 'minimum', 'Minimum size', 'MinimumTradeSize', 'MinimumTriggerVol')}
          kind="number"
          placeholder={type.asks === 'minimum' ? undefined : 'None'}
        />
      )}
      {takesMinimum && (
        <SelectField
          label="Minimum applies to"
          value={ticket.minimumKind}
          choices={minimumKinds}
          onChange={(minimumKind) => set({ minimumKind })}
        />
      )}
      {routesHere && (
        <SelectField
          {...bind(context, 'routing', 'Routing', 'RoutingInstruction')}
          choices={coded(type.routings, codes.routings, 'Usual')}
        />
      )}
      <SelectField {...bind(context, 'capacity', 'Capacity', 'OrderCapacity')} choices={choicesOf(capacities)} />
      {firms.length > 1 && (
        <SelectField
          {...bind(context, 'firm', 'Firm', 'OnBehalfOfCompID')}
          choices={coded(firms, {})}
          disabled={amending}
        />
      )}
    </>
  );
}
