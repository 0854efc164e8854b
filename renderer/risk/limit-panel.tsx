import './risk.css';
import '../tickets/ticket.css';
import { type ReactNode, useEffect, useState } from 'react';
import { isError } from '#shared/problem';
import { venues } from '#shared/protocol/ugw/order-fields';
import { type RiskRequest, type RiskType, riskTypeOf, riskTypes } from '#shared/protocol/ugw/risk-mitigation';
import { useReadOnly } from '../engine/desk';
import { type OptionSession, useTicketContext } from '../options/option-session';
import { RouteFields } from '../options/route-fields';
import { focusIn } from '../shell/navigation';
import { binder } from '../tickets/binder';
import { placeProblems } from '../tickets/placed-problems';
import { obstacleOf } from '../tickets/ticket-form';
import { NoSession } from '../tickets/ticket-session';
import type { ShownTicket } from '../tickets/ticket-store';
import { useSend } from '../tickets/use-send';
import { Button } from '../ui/button';
import { choicesOf, SelectField, TextField } from '../ui/fields';
import { Segmented } from '../ui/segmented';
import { type LimitTicket, readLimitTicket } from './limit-ticket';
import { limitWords } from './limit-words';
import { isConfirmed, submitRisk } from './risk-requests';
import { limitStore } from './store';

const scopes = choicesOf({ underlying: 'One underlying', firm: 'Whole firm' });
const typeChoices = riskTypes.map(({ code, name }) => ({ value: code, label: name }));

const units: Readonly<Record<RiskType['unit'], { label: string; hint: string }>> = {
  contracts: { label: 'Limit, in contracts', hint: 'Counts the contracts traded within 100 ms.' },
  trades: { label: 'Limit, in trades', hint: 'Counts the executions within 100 ms.' },
  percent: { label: 'Limit, in percent', hint: 'Adds up the share of each order that traded within 100 ms.' },
};

const otherRequests = { query: 'Query', disable: 'Disable and cancel…', unsubscribe: 'Unsubscribe…' } as const;

export function LimitPanel(): ReactNode {
  const shown = limitStore.useShown();
  return shown ? <LimitForm {...shown} /> : <NoSession kind="options" />;
}

function LimitForm(shown: ShownTicket<LimitTicket, OptionSession>): ReactNode {
  const { session, ticket, focusKey, set } = shown;
  const context = useTicketContext(session);
  const readOnly = useReadOnly();
  const [tried, setTried] = useState<RiskRequest['kind']>();
  const sending = useSend([session.settings.name, session.state, ticket]);
  useEffect(() => void (focusKey && focusIn('.risk-limit [data-autofocus]')), [focusKey]);

  const send = async (kind: RiskRequest['kind']): Promise<void> => {
    const { request, problems } = readLimitTicket(ticket, kind, context);
    const wrong = problems.some(isError);
    setTried(wrong ? kind : undefined);
    const route = { session, firm: ticket.firm };
    if (wrong) focusIn('.risk-limit [aria-invalid="true"]');
    // A token covers one kind of request, or a query straight after a limit would be taken for a double click.
    else if (await isConfirmed(route, request)) await sending.send((token) => submitRisk(route, request, token + kind));
  };

  const { request, problems } = readLimitTicket(ticket, 'set', context);
  const found = tried ? readLimitTicket(ticket, tried, context).problems : problems;
  const { problemOf, unplaced } = placeProblems([...found, ...sending.problems], tried !== undefined);
  const bind = binder(ticket, set, problemOf);
  const obstacle = obstacleOf(session, readOnly, undefined);
  const unit = units[riskTypeOf(ticket.type)?.unit ?? 'contracts'];
  const ready = request.kind === 'set' && !problems.some(isError);
  const subject = ticket.scope === 'firm' ? `all of ${ticket.firm}` : request.underlying;

  return (
    <form
      className="ticket risk-limit"
      aria-label="Risk limit"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        void send('set');
      }}
    >
      <div className="fields">
        <Segmented label="Applies to" value={ticket.scope} choices={scopes} onChange={(scope) => set({ scope })} />
        {ticket.scope === 'underlying' && <TextField {...bind('underlying', 'Underlying', 'Symbol')} kind="capitals" />}
        <RouteFields {...shown} />
        <SelectField {...bind('type', 'Type of limit', 'RiskType')} wide hint={unit.hint} choices={typeChoices} />
        <TextField {...bind('limit', unit.label, 'UserLimit')} wide kind="number" data-autofocus />
      </div>
      <footer>
        {unplaced()}
        <button type="submit" className="send" data-ready={ready && !obstacle}>
          {obstacle ?? (ready ? `Limit ${subject} to ${limitWords(request)}` : 'Set the limit')}
        </button>
      </footer>
      <div className="ticket-after risk-others">
        {ticket.scope === 'underlying' &&
          (['query', 'disable', 'unsubscribe'] as const).map((kind) => (
            <Button key={kind} disabled={readOnly} onClick={() => send(kind)}>
              {otherRequests[kind]}
            </Button>
          ))}
        <p className="tone-quiet">
          {venues[context.venue].name} keeps these limits for {ticket.firm}, across its connections and overnight. On
          reaching one it cancels the firm’s orders in that underlying and refuses new ones. Setting a limit reopens it.
        </p>
      </div>
    </form>
  );
}
