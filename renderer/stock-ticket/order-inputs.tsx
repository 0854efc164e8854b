import type { ReactNode } from 'react';
import { isBuy, sideWords } from '#shared/orders/terms';
import type { UtpVersion } from '#shared/protocol/utp/api-1.4';
import * as codes from '#shared/protocol/utp/codes';
import * as olderCodes from '#shared/protocol/utp/codes-1.1';
import { TimeInForce } from '#shared/protocol/utp/order-fields';
import {
  chooseOrderType,
  orderTypesIn,
  type StockTicket,
  sidesIn,
  ticketOrderType,
  timesFor,
} from '#shared/protocol/utp/stock-ticket';
import { capacitiesIn } from '#shared/settings/ticket-defaults';
import type { TicketInputs } from '../tickets/binder';
import { coded } from '../tickets/coded';
import { nudgeKeys } from '../tickets/nudge-keys';
import { choicesOf, SelectField, TextField } from '../ui/fields';
import { Segmented } from '../ui/segmented';
import { sideTone } from '../ui/tone';
import { nudgeStockPrice } from './store';

const priceLabels = { limit: 'Limit price', stop: 'Stop price', optional: 'Limit price', none: 'Price' };
const minimumKinds = choicesOf({ MinimumTradeSize: 'Each trade', MinimumTriggerVol: 'Trigger volume' });

/** What the ticket's inputs are drawn from. */
export interface StockInputs extends TicketInputs<StockTicket> {
  readonly version: UtpVersion;
  readonly firms: readonly string[];
}

/** The inputs that every order needs, and those that its order type adds. */
export function orderInputs(inputs: StockInputs, sessionField: ReactNode): ReactNode {
  const { ticket, set, bind, version, amending, firms } = inputs;
  const type = ticketOrderType(ticket);
  const times = timesFor(type, version);
  const sides = sidesIn(version).filter((side) => !amending || isBuy(side) === isBuy(ticket.side));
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
      <TextField {...bind('symbol', 'Symbol', 'Symbol')} kind="capitals" disabled={amending} data-instrument />
      {sessionField}
      <TextField
        {...bind('quantity', amending ? 'Total quantity' : 'Quantity', 'OrderQty')}
        kind="number"
        data-autofocus={type.price === 'none' || undefined}
      />
      {type.price === 'none' ? (
        <TextField label="Price" value="Market" kind="number" disabled onChange={() => undefined} />
      ) : (
        <TextField
          {...bind('price', priceLabels[type.price], 'Price')}
          kind="number"
          onKeyDown={nudgeKeys(nudgeStockPrice)}
          placeholder={type.price === 'optional' ? 'Market' : undefined}
          data-autofocus
        />
      )}
      <SelectField
        {...bind(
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
          {...bind('timeInForce', 'Time in force', 'TimeInForce')}
          choices={coded(times, olderCodes.timesInForce)}
        />
      )}
      {type.times && ticket.timeInForce === TimeInForce.gtc && (
        <SelectField
          {...bind('dividend', 'On a dividend', 'ExecInst')}
          choices={coded(Object.keys(olderCodes.execInsts), olderCodes.execInsts, 'Adjust as usual')}
        />
      )}
      {type.asks === 'show-size' && <TextField {...bind('showSize', 'Show size', 'MaxFloorQty')} kind="number" />}
      {type.asks === 'offset' && <TextField {...bind('offset', 'Offset', 'OffsetPrice')} kind="number" />}
      {takesMinimum && (
        <TextField
          {...bind('minimum', 'Minimum size', 'MinimumTradeSize', 'MinimumTriggerVol')}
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
          {...bind('routing', 'Routing', 'RoutingInstruction')}
          choices={coded(type.routings, codes.routings, 'Usual')}
        />
      )}
      <SelectField {...bind('capacity', 'Capacity', 'OrderCapacity')} choices={choicesOf(capacitiesIn[version])} />
      {firms.length > 1 && (
        <SelectField {...bind('firm', 'Firm', 'OnBehalfOfCompID')} choices={coded(firms, {})} disabled={amending} />
      )}
    </>
  );
}
