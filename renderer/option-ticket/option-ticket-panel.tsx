import type { ReactNode } from 'react';
import { canReplaceFast } from '#shared/protocol/ugw/amendments';
import type { OptionTicket } from '#shared/protocol/ugw/option-ticket';
import type { OptionFields } from '#shared/protocol/ugw/order-fields';
import { optionVariants, readOptionTicket } from '#shared/protocol/ugw/read-option-ticket';
import { seriesWords } from '#shared/protocol/ugw/series';
import { specOf } from '#shared/protocol/ugw/variants';
import { FastReplace } from '../options/fast-replace';
import { type OptionSession, useTicketContext } from '../options/option-session';
import { inTurn, partyInputs } from '../options/party-inputs';
import { premiumFigure } from '../options/premium-figure';
import { RouteFields } from '../options/route-fields';
import { SeriesField } from '../options/series-field';
import { SideBar } from '../options/side-bar';
import { QuickEntry } from '../quick-entry/quick-entry';
import { SimulatedQuote } from '../simulator/simulated-quote';
import { binder } from '../tickets/binder';
import { TicketExtras } from '../tickets/ticket-extras';
import { TicketForm } from '../tickets/ticket-form';
import { NoSession } from '../tickets/ticket-session';
import type { ShownTicket } from '../tickets/ticket-store';
import { optionDetails, termInputs } from './option-inputs';
import { optionStore } from './store';

export function OptionTicketPanel(): ReactNode {
  const shown = optionStore.useShown();
  return shown ? <OptionForm {...shown} /> : <NoSession kind="options" />;
}

function OptionForm(shown: ShownTicket<OptionTicket, OptionSession, OptionFields>): ReactNode {
  const { session, ticket, amending, focusKey, set } = shown;
  const context = useTicketContext(session);
  const { line, spec, problems, action, premium, series } = readOptionTicket(ticket, context, amending);

  return (
    <TicketForm
      {...{ session, line, problems, action, amending, focusKey }}
      label="Option ticket"
      tone={ticket.side}
      figures={premiumFigure(ticket.side === 'buy', premium)}
      before={<QuickEntry market="option" />}
      after={
        <TicketExtras
          kind="option"
          shown={shown}
          unpriced={{ price: '', stopPrice: '' }}
          message={{ line, spec }}
          variants={optionVariants[amending ? 'replace' : 'order'].map(specOf)}
        />
      }
    >
      {(problemOf) => {
        const bind = binder(ticket, set, problemOf);
        const inputs = { ticket, set, bind, venue: context.venue, amending: !!amending };
        const party = partyInputs(ticket, bind, !!amending);
        return (
          <>
            <SideBar label="Side" side={ticket.side} fixed={!!amending} onChange={(side) => set({ side })} />
            <SeriesField {...bind('series', 'Series', 'Symbol')} context={context} disabled={!!amending} />
            {termInputs(inputs)}
            <RouteFields {...shown} />
            {inTurn(party.identity)}
            <SimulatedQuote session={session} of={series && seriesWords(series)} onPick={(price) => set({ price })} />
            {amending && canReplaceFast(amending.before) && (
              <FastReplace variant="G.3" choice={ticket} onChange={set} />
            )}
            {optionDetails(inputs, party, series)}
          </>
        );
      }}
    </TicketForm>
  );
}
