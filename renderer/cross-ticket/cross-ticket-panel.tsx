import type { ReactNode } from 'react';
import { grouped } from '#shared/decimal';
import { crossOrderTypesFor, crossTypeOf, crossTypes } from '#shared/protocol/ugw/cross-rules';
import { type CrossSideTicket, type CrossTicket, readCrossTicket } from '#shared/protocol/ugw/cross-ticket';
import { OrderType } from '#shared/protocol/ugw/order-fields';
import { seriesWords } from '#shared/protocol/ugw/series';
import { reversedTicket } from '#shared/protocol/ugw/strategy-ticket';
import { specOf } from '#shared/protocol/ugw/variants';
import { legsProblems } from '../options/leg-rows';
import { LegsEditor } from '../options/legs-editor';
import { NetField } from '../options/net-field';
import { type OptionSession, useTicketContext } from '../options/option-session';
import { RouteFields } from '../options/route-fields';
import { SeriesField } from '../options/series-field';
import { SideBar } from '../options/side-bar';
import { offeredOrChosen } from '../options/term-inputs';
import { nextStep, useReadingWithSymbols } from '../options/use-symbols';
import { quotedLegs } from '../simulator/quoted-legs';
import { SimulatedQuote } from '../simulator/simulated-quote';
import { binder } from '../tickets/binder';
import { TicketExtras } from '../tickets/ticket-extras';
import { TicketForm } from '../tickets/ticket-form';
import { NoSession } from '../tickets/ticket-session';
import type { ShownTicket } from '../tickets/ticket-store';
import { choicesOf, SelectField, TextField } from '../ui/fields';
import { crossSides } from './cross-sides';
import { crossStore } from './store';

const kinds = choicesOf({ single: 'One series', strategy: 'A strategy' });
const strategyVariants = ['B.2', 'B.3'].map(specOf);

export function CrossTicketPanel(): ReactNode {
  const shown = crossStore.useShown();
  return shown ? <CrossForm {...shown} /> : <NoSession kind="options" />;
}

/** Another kind of cross may not have a side's order type, which then goes back to a limit. */
function withOfferedTypes(ticket: CrossTicket): CrossTicket {
  const kept = (role: 'initiating' | 'contra'): CrossSideTicket =>
    crossOrderTypesFor(ticket.crossType, role, ticket.kind === 'strategy').includes(ticket[role].orderType)
      ? ticket[role]
      : { ...ticket[role], orderType: OrderType.limit };
  return { ...ticket, initiating: kept('initiating'), contra: kept('contra') };
}

function unpriced(ticket: CrossTicket): CrossTicket {
  return { ...ticket, initiating: { ...ticket.initiating, price: '' }, contra: { ...ticket.contra, price: '' } };
}

function CrossForm(shown: ShownTicket<CrossTicket, OptionSession>): ReactNode {
  const { session, ticket, focusKey } = shown;
  const context = useTicketContext(session);
  const reading = useReadingWithSymbols(session.settings.name, ticket, (symbols) =>
    readCrossTicket(ticket, { ...context, symbols }),
  );
  const { line, spec, problems, action } = nextStep(reading);
  const set = (change: Partial<CrossTicket>): void => shown.set(withOfferedTypes({ ...ticket, ...change }));
  const type = crossTypeOf(ticket.crossType);
  const single = ticket.kind === 'single';

  return (
    <TicketForm
      {...{ session, line, problems, action, focusKey }}
      label="Cross ticket"
      tone="accent"
      after={
        <TicketExtras
          kind="cross"
          shown={shown}
          unpriced={unpriced(ticket)}
          message={{ line, spec }}
          variants={single ? [] : strategyVariants}
        />
      }
    >
      {(problemOf) => {
        const bind = binder(ticket, set, problemOf);
        return (
          <>
            <SelectField
              {...bind('crossType', 'Kind of cross', 'SpecialOrderType')}
              wide
              hint={type?.hint}
              choices={offeredOrChosen(crossTypes, context.venue, type).map(({ code, name }) => ({
                value: code,
                label: name,
              }))}
            />
            <SelectField
              label="Instrument"
              value={ticket.kind}
              choices={kinds}
              onChange={(kind) => set({ kind, variant: '' })}
            />
            <RouteFields {...shown} />
            {single ? (
              <SeriesField {...bind('series', 'Series', 'Symbol')} context={context} />
            ) : (
              <LegsEditor
                context={context}
                legs={ticket.legs}
                problems={legsProblems(ticket.legs, problemOf, 'Sides[0].')}
                onChange={(legs) => set({ legs })}
                onReverse={() => set(reversedTicket(ticket))}
              />
            )}
            <TextField
              {...bind('quantity', single ? 'Contracts' : 'Strategies', 'OrderQty')}
              wide
              kind="number"
              placeholder={type && type.fewestContracts > 1 ? `At least ${grouped(type.fewestContracts)}` : undefined}
              data-autofocus
            />
            {single ? (
              <SideBar label="Initiating side" side={ticket.side} onChange={(side) => set({ side })} />
            ) : (
              <NetField
                net={ticket.net}
                words={{ debit: 'initiator pays', credit: 'contra pays' }}
                onChange={(net) => set({ net })}
              />
            )}
            <SimulatedQuote
              session={session}
              of={reading.series ? seriesWords(reading.series) : quotedLegs(reading.legs)}
            />
            {crossSides(ticket, set, problemOf)}
          </>
        );
      }}
    </TicketForm>
  );
}
