import type { ReactNode } from 'react';
import { toUnits } from '#shared/decimal';
import type { Problem } from '#shared/problem';
import type { StrategyFields } from '#shared/protocol/ugw/order-fields';
import { readStrategyTicket } from '#shared/protocol/ugw/read-strategy-ticket';
import { strategyName } from '#shared/protocol/ugw/strategy-names';
import { reversedTicket, type StrategyTicket, strategyVariants } from '#shared/protocol/ugw/strategy-ticket';
import { specOf } from '#shared/protocol/ugw/variants';
import { FastReplace } from '../options/fast-replace';
import { LegPositions } from '../options/leg-positions';
import { legsProblems } from '../options/leg-rows';
import { LegsEditor } from '../options/legs-editor';
import { type OptionSession, useTicketContext } from '../options/option-session';
import { inTurn, partyInputs } from '../options/party-inputs';
import { premiumFigure } from '../options/premium-figure';
import { RouteFields } from '../options/route-fields';
import { nextStep, useReadingWithSymbols } from '../options/use-symbols';
import { netTerms, quotedLegs } from '../simulator/quoted-legs';
import { SimulatedQuote } from '../simulator/simulated-quote';
import { binder } from '../tickets/binder';
import { TicketExtras } from '../tickets/ticket-extras';
import { TicketForm } from '../tickets/ticket-form';
import { NoSession } from '../tickets/ticket-session';
import type { ShownTicket } from '../tickets/ticket-store';
import { PayoffDiagram } from './payoff-diagram';
import { strategyStore } from './store';
import { priceInputs, strategyDetails, typeInputs } from './strategy-inputs';

const cannotProfit: Problem = {
  code: 'cannot-profit',
  message: 'At this price it cannot make money. Check debit or credit.',
  severity: 'warning',
};

export function StrategyTicketPanel(): ReactNode {
  const shown = strategyStore.useShown();
  return shown ? <StrategyForm {...shown} /> : <NoSession kind="options" />;
}

function StrategyForm(shown: ShownTicket<StrategyTicket, OptionSession, StrategyFields>): ReactNode {
  const { session, ticket, amending, focusKey, set } = shown;
  const context = useTicketContext(session);
  const reading = useReadingWithSymbols(session.settings.name, ticket, (symbols) =>
    readStrategyTicket(ticket, { ...context, symbols }, amending),
  );
  const { line, spec, action, ...step } = nextStep(reading, !!amending);
  const priced = ticket.price.trim() !== '';
  const mostProfit = priced ? reading.payoff?.mostProfit : null;
  const problems = mostProfit && toUnits(mostProfit) <= 0n ? [...step.problems, cannotProfit] : step.problems;

  return (
    <TicketForm
      {...{ session, line, problems, action, amending, focusKey }}
      label="Strategy ticket"
      tone={reading.legs && !reading.symbolRequest ? strategyName(reading.legs).side : 'accent'}
      figures={premiumFigure(ticket.net === 'debit', reading.premium)}
      after={
        <TicketExtras
          kind="strategy"
          shown={shown}
          unpriced={{ price: '' }}
          message={{ line, spec }}
          variants={strategyVariants[amending ? 'replace' : 'order'].map(specOf)}
        />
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
            <SimulatedQuote session={session} of={quotedLegs(reading.legs)} onPick={(price) => set(netTerms(price))} />
            {amending && <FastReplace variant="G.7" choice={ticket} onChange={set} />}
            {typeInputs(inputs)}
            <div className="fields wide thirds">
              <LegPositions legs={ticket.legs} onChange={(legs) => set({ legs })} />
              <RouteFields {...shown} />
              {inTurn(party.identity)}
            </div>
            {reading.legs && <PayoffDiagram payoff={reading.payoff} priced={priced} />}
            {strategyDetails(inputs, party)}
          </>
        );
      }}
    </TicketForm>
  );
}
