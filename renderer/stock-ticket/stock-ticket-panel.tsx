import type { ReactNode } from 'react';
import { grouped } from '#shared/decimal';
import { protocols } from '#shared/protocol/protocols';
import type { OrderFields } from '#shared/protocol/utp/order-fields';
import { readStockTicket } from '#shared/protocol/utp/read-stock-ticket';
import type { StockTicket } from '#shared/protocol/utp/stock-ticket';
import { variantsOf } from '#shared/protocol/utp/variants';
import { QuickEntry } from '../quick-entry/quick-entry';
import { SimulatedQuote } from '../simulator/simulated-quote';
import { binder } from '../tickets/binder';
import { TicketExtras } from '../tickets/ticket-extras';
import { TicketForm } from '../tickets/ticket-form';
import { NoSession, SessionField, useMsOfDay } from '../tickets/ticket-session';
import type { ShownTicket } from '../tickets/ticket-store';
import { sideTone } from '../ui/tone';
import { detailFields } from './detail-fields';
import { orderInputs } from './order-inputs';
import { type StockSession, stockStore } from './store';

export function StockTicketPanel(): ReactNode {
  const shown = stockStore.useShown();
  return shown ? <StockForm {...shown} /> : <NoSession kind="equities" />;
}

function StockForm(shown: ShownTicket<StockTicket, StockSession, OrderFields>): ReactNode {
  const { sessions, session, ticket, amending, focusKey, set } = shown;
  const { firms, protocol: version } = session.settings;
  const protocol = protocols[version];
  const reading = readStockTicket(ticket, { protocol, msOfDay: useMsOfDay(session), amending });
  const sessionField = (
    <SessionField
      sessions={sessions}
      session={session}
      disabled={!!amending}
      onChange={(name) => set({ variant: '' }, name)}
    />
  );
  const variants = variantsOf(protocol, amending ? 'G' : 'D');
  return (
    <TicketForm
      label="Stock ticket"
      session={session}
      line={reading.line}
      problems={reading.problems}
      action={reading.action}
      tone={sideTone(ticket.side)}
      figures={{ Notional: reading.notional && `$${grouped(reading.notional)}` }}
      amending={amending}
      focusKey={focusKey}
      before={<QuickEntry market="stock" />}
      after={<TicketExtras kind="stock" shown={shown} unpriced={{ price: '' }} message={reading} variants={variants} />}
    >
      {(problemOf) => {
        const inputs = { ticket, set, bind: binder(ticket, set, problemOf), version, amending: !!amending, firms };
        return (
          <>
            {orderInputs(inputs, sessionField)}
            <SimulatedQuote session={session} of={ticket.symbol} onPick={(price) => set({ price })} />
            {detailFields(inputs)}
          </>
        );
      }}
    </TicketForm>
  );
}
