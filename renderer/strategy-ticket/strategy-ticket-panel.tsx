import type { ReactNode } from 'react';
import { readStrategyTicket } from '#shared/protocol/ugw/read-strategy-ticket';
import { strategyName } from '#shared/protocol/ugw/strategy-names';
import { reversedTicket, type StrategyTicket, strategyVariants } from '#shared/protocol/ugw/strategy-ticket';
import { specOf } from '#shared/protocol/ugw/variants';
import { binder } from '../options/binder';
import { FastReplace } from '../options/fast-replace';
import { LegPositions } from '../options/leg-positions';
import { legsProblems } from '../options/leg-rows';
import { LegsEditor } from '../options/legs-editor';
import { type OptionSession, useOptionSession, useTicketContext, withFirmOf } from '../options/option-session';
import { inTurn, partyInputs } from '../options/party-inputs';
import { RouteFields } from '../options/route-fields';
import { amendmentAction, premiumFigure } from '../options/ticket-words';
import { nextStep, useReadingWithSymbols } from '../options/use-symbols';
import { GoesOutAs } from '../tickets/goes-out-as';
import { Presets } from '../tickets/presets';
import { TicketForm } from '../tickets/ticket-form';
import { NoSession } from '../tickets/ticket-session';
import { PayoffDiagram } from './payoff-diagram';
import { strategyStore } from './store';
import { priceInputs, strategyDetails, typeInputs } from './strategy-inputs';

export function StrategyTicketPanel(): ReactNode {
  const session = useOptionSession(strategyStore.useShown().session);
  return session ? <StrategyForm session={session} /> : <NoSession kind="options" />;
}

function StrategyForm({ session }: { session: OptionSession }): ReactNode {
  const { ticket: typed, amending, focusKey } = strategyStore.useShown();
  const ticket = amending ? typed : withFirmOf(session, typed);
  const context = useTicketContext(session);
  const reading = useReadingWithSymbols(session.settings.name, ticket, (symbols) =>
    readStrategyTicket(ticket, { ...context, symbols }, amending),
  );
  const { line, spec, problems, action } = nextStep(reading, !!amending);
  const set = (change: Partial<StrategyTicket>, name = session.settings.name): void =>
    strategyStore.edit({ session: name, ticket: { ...ticket, ...change } });

  return (
    <TicketForm
      {...{ session, line, problems, amending, focusKey }}
      label="Strategy ticket"
      action={amending ? amendmentAction(action) : action}
      tone={reading.legs && !reading.symbolRequest ? strategyName(reading.legs).side : 'accent'}
      figures={premiumFigure(ticket.net === 'debit', reading.premium)}
      after={
        <>
          {!amending && <Presets<StrategyTicket> kind="strategy" current={{ ...ticket, price: '' }} onLoad={set} />}
          <GoesOutAs
            {...{ line, spec }}
            variants={strategyVariants[amending ? 'replace' : 'order'].map(specOf)}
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
            <LegsEditor
              context={context}
              legs={ticket.legs}
              problems={legsProblems(ticket.legs, problemOf)}
              fixed={!!amending}
              onChange={(legs) => set({ legs })}
              onReverse={() => set(reversedTicket(ticket))}
            />
            {priceInputs(inputs)}
            {reading.legs && <PayoffDiagram payoff={reading.payoff} priced={ticket.price.trim() !== ''} />}
            {amending && <FastReplace variant="G.7" choice={ticket} onChange={set} />}
            {typeInputs(inputs)}
            <LegPositions legs={ticket.legs} onChange={(legs) => set({ legs })} />
            <RouteFields
              session={session}
              firm={ticket.firm}
              disabled={!!amending}
              onChange={(name, firm) => set({ firm }, name)}
            />
            {inTurn(party.identity)}
            {strategyDetails(inputs, party)}
          </>
        );
      }}
    </TicketForm>
  );
}
