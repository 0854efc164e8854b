import type { ReactNode } from 'react';
import { canReplaceFast } from '#shared/protocol/ugw/amendments';
import type { OptionTicket } from '#shared/protocol/ugw/option-ticket';
import { optionVariants, readOptionTicket } from '#shared/protocol/ugw/read-option-ticket';
import { specOf } from '#shared/protocol/ugw/variants';
import { binder } from '../options/binder';
import { FastReplace } from '../options/fast-replace';
import { type OptionSession, useOptionSession, useTicketContext, withFirmOf } from '../options/option-session';
import { inTurn, partyInputs } from '../options/party-inputs';
import { RouteFields } from '../options/route-fields';
import { SeriesField } from '../options/series-field';
import { SideBar } from '../options/side-bar';
import { amendmentAction, premiumFigure } from '../options/ticket-words';
import { QuickEntry } from '../quick-entry/quick-entry';
import { GoesOutAs } from '../tickets/goes-out-as';
import { Presets } from '../tickets/presets';
import { TicketForm } from '../tickets/ticket-form';
import { NoSession } from '../tickets/ticket-session';
import { optionDetails, termInputs } from './option-inputs';
import { optionStore } from './store';

export function OptionTicketPanel(): ReactNode {
  const session = useOptionSession(optionStore.useShown().session);
  return session ? <OptionForm session={session} /> : <NoSession kind="options" />;
}

function OptionForm({ session }: { session: OptionSession }): ReactNode {
  const { ticket: typed, amending, focusKey } = optionStore.useShown();
  const ticket = amending ? typed : withFirmOf(session, typed);
  const context = useTicketContext(session);
  const { line, spec, problems, action, premium, series } = readOptionTicket(ticket, context, amending);
  const set = (change: Partial<OptionTicket>, name = session.settings.name): void =>
    optionStore.edit({ session: name, ticket: { ...ticket, ...change } });

  return (
    <TicketForm
      {...{ session, line, problems, amending, focusKey }}
      label="Option ticket"
      action={amending ? amendmentAction(action) : action}
      tone={ticket.side}
      figures={premiumFigure(ticket.side === 'buy', premium)}
      before={<QuickEntry market="option" />}
      after={
        <>
          {!amending && (
            <Presets<OptionTicket> kind="option" current={{ ...ticket, price: '', stopPrice: '' }} onLoad={set} />
          )}
          <GoesOutAs
            {...{ line, spec }}
            variants={optionVariants[amending ? 'replace' : 'order'].map(specOf)}
            chosen={ticket.variant}
            onChoose={(variant) => set({ variant })}
          />
        </>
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
            <RouteFields
              session={session}
              firm={ticket.firm}
              disabled={!!amending}
              onChange={(name, firm) => set({ firm }, name)}
            />
            {inTurn(party.identity)}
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
