/** One line of plain words for each thing that a message or a local event can mean. */
import { asPrice, grouped } from '#shared/decimal';
import type { MessageRow } from '#shared/ipc/rows';
import { shortOrderId } from '#shared/orders/short-order-id';
import { type OrderTerms, sideWords } from '#shared/orders/terms';
import { describeProblem } from '#shared/problem';
import { counted } from '#shared/words';
import type { Dialect, SessionSignal } from '../dialects/dialect';
import type { LocalEvent } from '../journal/entry';
import type { Action, Report } from '../orders/events';

export type Summary = Pick<MessageRow, 'summary' | 'tone'>;

function said(summary: string, tone: Summary['tone'] = 'plain'): Summary {
  return { summary, tone };
}

export function termsInWords({ side, orderQty, symbol, price, type }: OrderTerms): string {
  return `${sideWords[side].full} ${grouped(orderQty)} ${symbol}${price ? ` at ${grouped(price)}` : ''}, ${type}`;
}

export function signalSummary(signal: SessionSignal, outgoing: boolean): Summary {
  switch (signal.kind) {
    case 'logon': {
      const from = signal.lastReceived < 0 ? 'with no replay' : `from reply ${grouped(signal.lastReceived + 1)}`;
      return said(
        outgoing
          ? `Log on as ${signal.login}, ${from}`
          : `Accepted; the gateway has had ${counted(signal.lastReceived, 'request')}`,
      );
    }
    case 'logon-reject':
      return said(signal.reason, 'bad');
    case 'heartbeat':
      return said('Still here', 'quiet');
    case 'test-request':
      return said('Asks for a heartbeat', 'quiet');
  }
}

export function actionSummary(action: Action): Summary {
  switch (action.kind) {
    case 'new':
      return said(termsInWords(action.terms));
    case 'replace':
      return said(`Replace ${shortOrderId(action.origClOrdId)}: ${termsInWords(action.terms)}`);
    case 'reduce':
      return said(`Reduce ${shortOrderId(action.origClOrdId)} by ${grouped(action.byQty)}`);
    case 'cancel':
      return said(`Cancel ${shortOrderId(action.origClOrdId)}`);
    case 'bulk':
      return said(`${action.name}, for ${action.firm}`, 'warning');
  }
}

/** `terms` are the order's, where it is known: a short fill names no symbol. */
export function reportSummary(report: Report, terms: OrderTerms | undefined): Summary {
  const id = shortOrderId(report.clOrdId);
  switch (report.kind) {
    case 'acknowledged':
      return said(`${id} is working`);
    case 'renumbered':
      return said(`${id} has the new exchange id ${report.exchangeOrderId}`);
    case 'pending':
      return said(`${{ cancel: 'Cancel', replace: 'Replace', bulk: 'Bulk request' }[report.request]} ${id} received`);
    case 'replaced':
      return said(`Replaced; now ${id}`);
    case 'reduced':
      return said(`Reduced; ${grouped(report.leavesQty)} left`);
    case 'killed':
      return said(`${id} is out: ${report.reason}`);
    case 'rejected':
      return said(`${id} rejected. ${report.reason}`, 'bad');
    case 'fill': {
      const { side = 'unknown', symbol = '' } = { ...terms, ...report.known };
      const what = [sideWords[side].past, grouped(report.qty), symbol].filter(Boolean).join(' ');
      const left = report.leavesQty > 0 ? `, ${grouped(report.leavesQty)} left` : '';
      return said(`${what} at ${grouped(asPrice(report.price))}${left}`);
    }
    case 'bust':
      return said(`Fill ${report.execRefId} of ${id} is busted`, 'bad');
    case 'correction':
      return said(`Fill ${report.execRefId} of ${id} is corrected to ${grouped(asPrice(report.price))}`, 'warning');
  }
}

export function eventSummary(event: LocalEvent, dialect: Dialect): Summary & Pick<MessageRow, 'type'> {
  const titled = (type: string, summary: string, tone?: Summary['tone']): ReturnType<typeof eventSummary> => ({
    type,
    ...said(summary, tone),
  });
  switch (event.kind) {
    case 'queued':
      return titled(
        'Queued',
        dialect
          .actionsOf(event.line)
          .map((action) => actionSummary(action).summary)
          .join('; '),
        'quiet',
      );
    case 'refused':
      return titled('Refused', `${event.type} was not sent. ${event.problems.map(describeProblem).join('. ')}`, 'bad');
    case 'withdrawn':
      return titled('Withdrawn', `${counted(event.requestIds.length, 'request')} taken out of the queue`);
    case 'not-delivered':
      return titled('Not delivered', `${counted(event.requestIds.length, 'request')}. ${event.cause}`, 'bad');
    case 'overdue':
      return titled('No reply', `${counted(event.requestIds.length, 'request')} unanswered`, 'warning');
    case 'day-started':
      return titled('New day', `The trading day is ${event.day}`, 'quiet');
    case 'numbering-restarted':
      return titled('New numbering', 'Sequence numbers start from 1', 'quiet');
    case 'logged-on':
      return titled('Logged on', event.address, 'quiet');
    case 'ids-retired':
      return titled(
        'Ids retired',
        `${counted(event.ids.length, 'order id')} that unseen requests may have used`,
        'quiet',
      );
    case 'in-sync':
      return titled('Recovered', 'The replay is over, and orders are up to date', 'quiet');
    case 'stale':
      return titled('Not answering', event.reason, 'warning');
    case 'disconnected':
      return titled('Disconnected', event.reason, 'warning');
    case 'halted':
      return titled('Stopped', event.reason, 'bad');
    case 'bad-bytes':
      return titled('Bad bytes', `At offset ${event.offset}: ${event.reason}`, 'bad');
    case 'armed':
      return event.armed
        ? titled('Armed', 'Orders can be sent', 'warning')
        : titled('Disarmed', 'Only cancels can be sent');
  }
}
