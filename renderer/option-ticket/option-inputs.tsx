import type { ReactNode } from 'react';
import { extendedExecInsts, selfTradePrevention } from '#shared/protocol/ugw/codes';
import { chooseOptionType, type OptionTicket, optionTicketType } from '#shared/protocol/ugw/option-ticket';
import { ExtendedExecInst, TimeInForce } from '#shared/protocol/ugw/order-fields';
import { optionOrderTypes } from '#shared/protocol/ugw/order-types';
import { isAdjustedRoot, type Series } from '#shared/protocol/ugw/series';
import { positions } from '../options/leg-positions';
import { inTurn, type PartyInputs } from '../options/party-inputs';
import { type OptionInputs, orderTypeInputs, unusualSize } from '../options/term-inputs';
import { coded } from '../tickets/coded';
import { nudgeKeys } from '../tickets/nudge-keys';
import { Checkbox, choicesOf, SelectField, TextField } from '../ui/fields';
import { Disclosure } from '../ui/notes';
import { nudgeOptionPrice } from './store';

type Inputs = OptionInputs<OptionTicket>;

const boldChoices = choicesOf(extendedExecInsts).filter(({ value }) => value !== ExtendedExecInst.alo);

/** The inputs that every order needs, and those that its order type adds. */
export function termInputs(inputs: Inputs): ReactNode {
  const { ticket, set, bind, amending } = inputs;
  const type = optionTicketType(ticket);
  // A replace cannot end GTC, whichever type the order becomes.
  const staysGtc = amending && ticket.timeInForce === TimeInForce.gtc;
  const choose = (orderType: string): void => set(staysGtc ? { orderType } : chooseOptionType(ticket, orderType));
  return (
    <>
      <TextField
        {...bind('quantity', amending ? 'Total contracts' : 'Contracts', 'OrderQty')}
        kind="number"
        data-autofocus={(type.price === 'none' && !type.asks) || undefined}
      />
      {type.price === 'none' ? (
        <TextField label="Price" value="Market" kind="number" disabled onChange={() => undefined} />
      ) : (
        <TextField
          {...bind('price', 'Limit price', 'Price')}
          kind="number"
          placeholder={type.price === 'optional' ? 'Market' : undefined}
          onKeyDown={nudgeKeys(nudgeOptionPrice)}
          data-autofocus
        />
      )}
      {orderTypeInputs(inputs, optionOrderTypes, type, choose)}
      {askedInput(inputs)}
      <SelectField {...bind('openClose', 'Position', 'OpenClose')} choices={positions} />
    </>
  );
}

function askedInput({ ticket, set, bind, amending }: Inputs): ReactNode {
  switch (optionTicketType(ticket).asks) {
    case 'stop-price':
      return (
        <TextField
          {...bind('stopPrice', 'Stop price', 'StopPx')}
          kind="number"
          onKeyDown={nudgeKeys((direction) => nudgeOptionPrice(direction, 'stopPrice'))}
          data-autofocus
        />
      );
    case 'show-size':
      return <TextField {...bind('showSize', 'Show size', 'MaxFloor')} kind="number" />;
    case 'market-maker':
      return (
        <TextField {...bind('directedTo', 'Market maker', 'DeliverToCompID')} kind="capitals" disabled={amending} />
      );
    case 'bold':
      return <SelectField {...bind('bold', 'What to show')} wide choices={boldChoices} disabled={amending} />;
    case 'price-acks':
      return (
        <Checkbox
          label="Report each new display price"
          checked={ticket.priceAcks}
          disabled={amending}
          onChange={(priceAcks) => set({ priceAcks })}
        />
      );
    case undefined:
      return null;
  }
}

/** The inputs that seldom change. Whatever is set in them shows in the summary. */
export function optionDetails(inputs: Inputs, party: PartyInputs, series: Series | undefined): ReactNode {
  const { ticket, set, bind, amending } = inputs;
  const selfTrade = bind('selfTrade', 'Self-trade prevention', 'NoSelfTrade');
  const contractSize = bind('contractSize', 'Shares per contract', 'UnderlyingQty');
  const byRoot = isAdjustedRoot(series?.root ?? '');
  const adjusted = ticket.adjusted ?? byRoot;
  const inUse = [
    ...party.inUse,
    selfTradePrevention[ticket.selfTrade],
    adjusted && 'Adjusted series',
    unusualSize(ticket.contractSize),
  ].filter(Boolean);
  return (
    <Disclosure
      summary={inUse.join(' · ') || 'Account, clearing, self-trade, contract'}
      open={party.faulty || !!selfTrade.problem || !!contractSize.problem}
    >
      <div className="fields">
        {inTurn(party.details)}
        <SelectField
          {...selfTrade}
          choices={coded(Object.keys(selfTradePrevention), selfTradePrevention, 'Off')}
          disabled={amending}
        />
        <TextField {...contractSize} kind="number" disabled={amending} />
        <Checkbox
          label="Adjusted for a corporate action"
          checked={adjusted}
          disabled={amending}
          onChange={(on) => set({ adjusted: on === byRoot ? null : on })}
        />
      </div>
    </Disclosure>
  );
}
