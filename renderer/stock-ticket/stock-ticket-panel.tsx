import type { ReactNode } from 'react';
import { grouped } from '#shared/decimal';
import type { SessionRow } from '#shared/ipc/rows';
import { protocols } from '#shared/protocol/protocols';
import { readStockTicket } from '#shared/protocol/utp/read-stock-ticket';
import { versionOf } from '#shared/protocol/utp/request-rules';
import type { StockTicket } from '#shared/protocol/utp/stock-ticket';
import { variantsOf } from '#shared/protocol/utp/variants';
import { useDesk, useOrder } from '../engine/desk';
import { QuickEntry } from '../quick-entry/quick-entry';
import { SimulatedQuote } from '../simulator/simulated-quote';
import { GoesOutAs } from '../tickets/goes-out-as';
import { Presets } from '../tickets/presets';
import { TicketForm } from '../tickets/ticket-form';
import { chosenSession, NoSession, SessionField, useMsOfDay } from '../tickets/ticket-session';
import { sideTone } from '../ui/tone';
import { detailFields } from './detail-fields';
import { orderInputs } from './order-inputs';
import { editStockTicket, leaveAmendment, useStockTicket } from './store';

export function StockTicketPanel(): ReactNode {
  const sessions = useDesk((desk) => desk.sessions).filter(({ settings }) => protocols[settings.protocol].id !== 'ugw');
  const session = chosenSession(
    sessions,
    useStockTicket(({ draft, amendment }) => (amendment ?? draft).session),
  );
  return session ? <StockForm sessions={sessions} session={session} /> : <NoSession kind="equities" />;
}

function StockForm({ sessions, session }: { sessions: readonly SessionRow[]; session: SessionRow }): ReactNode {
  const { draft, amendment, focusKey } = useStockTicket();
  const order = useOrder(amendment?.orderKey);
  const { firms } = session.settings;
  const typed = (amendment ?? draft).ticket;
  const ticket = amendment || firms.includes(typed.firm) ? typed : { ...typed, firm: firms[0] ?? '' };
  const protocol = protocols[session.settings.protocol];
  const amending = amendment
    ? { before: amendment.before, tradedQty: Math.max(amendment.tradedQty, order?.cumQty ?? 0) }
    : undefined;
  const reading = readStockTicket(ticket, { protocol, msOfDay: useMsOfDay(session), amending });

  const set = (change: Partial<StockTicket>): void =>
    editStockTicket({ session: session.settings.name, ticket: { ...ticket, ...change } });
  const sessionField = (
    <SessionField
      sessions={sessions}
      session={session}
      disabled={!!amendment}
      onChange={(name) => editStockTicket({ session: name, ticket: { ...ticket, variant: '' } })}
    />
  );
  const variants = variantsOf(protocol, amendment ? 'G' : 'D');
  return (
    <TicketForm
      label="Stock ticket"
      session={session}
      line={reading.line}
      problems={reading.problems}
      action={amendment ? `Amend to ${reading.action.replace(/^./, (first) => first.toLowerCase())}` : reading.action}
      tone={sideTone(ticket.side)}
      figures={{ Notional: reading.notional && `$${grouped(reading.notional)}` }}
      amending={order && { order, leave: leaveAmendment }}
      focusKey={focusKey}
      before={<QuickEntry market="stock" />}
      after={
        <>
          {!amendment && <Presets<StockTicket> kind="stock" current={{ ...ticket, price: '' }} onLoad={set} />}
          <GoesOutAs
            line={reading.line}
            spec={reading.spec}
            variants={variants}
            chosen={ticket.variant}
            onChoose={(variant) => set({ variant })}
          />
        </>
      }
    >
      {(problemOf) => {
        const context = { ticket, set, problemOf, version: versionOf(protocol), amending: !!amendment, firms };
        return (
          <>
            {orderInputs(context, sessionField)}
            <SimulatedQuote session={session} of={ticket.symbol} onPick={(price) => set({ price })} />
            {detailFields(context)}
          </>
        );
      }}
    </TicketForm>
  );
}
