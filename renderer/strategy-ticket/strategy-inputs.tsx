import type { ReactNode } from 'react';
import { strategyOrderTypes } from '#shared/protocol/ugw/order-types';
import { chooseStrategyType, type StrategyTicket, strategyTicketType } from '#shared/protocol/ugw/strategy-ticket';
import { NetField } from '../options/net-field';
import { inTurn, type PartyInputs } from '../options/party-inputs';
import { stockLegInputs } from '../options/stock-leg-inputs';
import { type OptionInputs, orderTypeInputs, unusualSize } from '../options/term-inputs';
import { nudgeKeys } from '../tickets/nudge-keys';
import { TextField } from '../ui/fields';
import { Disclosure } from '../ui/notes';
import { nudgeStrategyPrice } from './store';

type StrategyInputs = OptionInputs<StrategyTicket>;

export function priceInputs({ ticket, set, bind, amending }: StrategyInputs): ReactNode {
  return (
    <>
      <TextField {...bind('quantity', amending ? 'Total strategies' : 'Strategies', 'OrderQty')} kind="number" />
      <TextField
        {...bind('price', 'Net price', 'Price')}
        kind="number"
        onKeyDown={nudgeKeys(nudgeStrategyPrice)}
        data-autofocus
      />
      <NetField net={ticket.net} words={{ debit: 'you pay', credit: 'you receive' }} onChange={(net) => set({ net })} />
    </>
  );
}

export function typeInputs(inputs: StrategyInputs): ReactNode {
  const { ticket, set, amending } = inputs;
  const choose = (id: string): void => set(chooseStrategyType(ticket, id));
  return orderTypeInputs(inputs, strategyOrderTypes, strategyTicketType(ticket), amending ? undefined : choose);
}

/** What a stock leg needs, then the inputs that seldom change. Whatever is set in those shows in the summary. */
export function strategyDetails({ ticket, set, bind, amending }: StrategyInputs, party: PartyInputs): ReactNode {
  const contractSize = bind('contractSize', 'Shares per contract', 'UnderlyingQty');
  const inUse = [...party.inUse, unusualSize(ticket.contractSize)].filter(Boolean);
  return (
    <>
      {stockLegInputs({
        legs: ticket.legs,
        sellsOn: 'sell',
        giveUp: bind('stockGiveUp', 'Stock give-up', 'StockLegGiveUp'),
        shortSale: ticket.shortSale,
        onShortSale: (shortSale) => set({ shortSale }),
      })}
      <Disclosure
        summary={inUse.join(' · ') || 'Account, clearing, contract'}
        open={party.faulty || !!contractSize.problem}
      >
        <div className="fields">
          {inTurn(party.details)}
          <TextField {...contractSize} kind="number" disabled={amending} />
        </div>
      </Disclosure>
    </>
  );
}
