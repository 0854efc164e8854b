/** Sends requests for risk mitigation, after asking about any that cancels orders or reopens an underlying. */
import type { ReactNode } from 'react';
import type { Outcome } from '#shared/ipc/contract';
import type { MitigationRow } from '#shared/ipc/rows';
import { type RiskRequest, riskRequestLine, riskTypeOf } from '#shared/protocol/ugw/risk-mitigation';
import { act } from '../engine/act';
import { call } from '../engine/call';
import { orders, useDesk } from '../engine/desk';
import { type OptionSession, optionSessionNamed } from '../options/option-session';
import { OrderList } from '../orders/order-list';
import { showPanel } from '../shell/navigation';
import { confirm } from '../ui/dialog';
import { Callout } from '../ui/notes';
import { limitTicketOf } from './limit-ticket';
import { isClosed, limitWords, namesOf } from './limit-words';
import { limitStore } from './store';

/** Limits belong to a firm, whichever of its sessions sets them. */
interface Route {
  readonly session: OptionSession;
  readonly firm: string;
}

/** Whether a row of a blotter is the same firm's, at the same exchange. */
function isOnRoute({ session: { settings }, firm }: Route, row: { session: string; firm: string }): boolean {
  const other = optionSessionNamed(row.session)?.settings;
  return other?.environment === settings.environment && other.venue === settings.venue && [firm, ''].includes(row.firm);
}

function reopening(route: Route, underlying: string): ReactNode {
  const closed = useDesk
    .getState()
    .mitigation.filter((row) => isClosed(row) && isOnRoute(route, row) && ['', row.underlying].includes(underlying));
  return (
    closed.length > 0 && (
      <Callout tone="warning">
        This reopens <b>{namesOf(closed)}</b> for new orders. Those that were canceled stay canceled.
      </Callout>
    )
  );
}

function questionOf(route: Route, request: RiskRequest): Parameters<typeof confirm>[0] | undefined {
  const { firm } = route;
  const { underlying = '' } = request;
  const asking = (action: string, body: ReactNode): ReturnType<typeof questionOf> => ({
    title: `${action}?`,
    action,
    body,
  });
  const reopens = reopening(route, underlying);
  switch (request.kind) {
    case 'query':
      return undefined;
    case 'disable': {
      const open = orders
        .all()
        .filter((order) => order.open && order.underlying === underlying && isOnRoute(route, order));
      return asking(
        `Disable ${underlying} and cancel its orders`,
        <>
          <p>
            The exchange cancels {firm}’s orders in {underlying} on every connection, including those not shown here,
            and refuses new ones until you re-enable it.
          </p>
          <OrderList orderKeys={open.map(({ key }) => key)} none={`None of our orders in ${underlying} is open.`} />
        </>,
      );
    }
    case 'unsubscribe':
      return asking(
        `Unsubscribe ${underlying}`,
        <>
          <p>
            The exchange will no longer stop {firm}’s orders in {underlying}, however fast they trade.
          </p>
          {reopens}
        </>,
      );
    case 'set':
      if (underlying !== '') {
        const limit = <p>Its limit will be {limitWords(request)}.</p>;
        return reopens
          ? asking(
              `Re-enable ${underlying}`,
              <>
                {reopens}
                {limit}
              </>,
            )
          : undefined;
      }
      return asking(
        `Set the limit for all of ${firm}`,
        <>
          <p>
            Every underlying gets a limit of {limitWords(request)}, and any that is closed reopens. The exchange
            confirms only that the request arrived, so each row stays unverified until its own query is answered.
          </p>
          {reopens}
        </>,
      );
  }
}

export async function isConfirmed(route: Route, request: RiskRequest): Promise<boolean> {
  const question = questionOf(route, request);
  return !question || confirm(question);
}

export function submitRisk(
  { session: { settings }, firm }: Route,
  request: RiskRequest,
  token: string,
): Promise<Outcome> {
  const { type, fields } = riskRequestLine(request, settings.venue);
  return call('submit', { session: settings.name, line: { type, fields: { ...fields, CompanyGroupID: firm } }, token });
}

/** Sends a request about a row's underlying, on the row's own session. */
export async function requestFor(row: MitigationRow, request: RiskRequest): Promise<void> {
  const session = optionSessionNamed(row.session);
  const route = session && { session, firm: row.firm || (session.settings.firms[0] ?? '') };
  if (route && (await isConfirmed(route, request))) await act(submitRisk(route, request, crypto.randomUUID()));
}

export function editLimit(row: MitigationRow): void {
  showPanel('risk-limit', 'risk');
  limitStore.load(limitTicketOf(row), row.session);
}

/** The only way to reopen an underlying is to set its limit, so one whose limit is not known goes to the ticket. */
export function reEnable(row: MitigationRow): void {
  const { underlying, type, limit } = row;
  if (type && limit && riskTypeOf(type)) void requestFor(row, { kind: 'set', underlying, type, limit });
  else editLimit(row);
}
