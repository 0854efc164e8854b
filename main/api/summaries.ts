/** One line of plain words for each thing that a message or a local event can mean. */
import { asPrice, grouped } from '#shared/decimal';
import type { MessageRow } from '#shared/ipc/rows';
import { type MitigationRequest, mitigationStateWords } from '#shared/orders/mitigation';
import { shortOrderId } from '#shared/orders/short-order-id';
import { instrumentOf, instrumentSideOf, type OrderTerms, sideWords, termsInWords } from '#shared/orders/terms';
import { describeProblem } from '#shared/problem';
import { riskTypeOf } from '#shared/protocol/ugw/risk-mitigation';
import { counted } from '#shared/words';
import type { SessionSignal } from '../dialects/dialect';
import type { LocalEvent } from '../journal/entry';
import type { Ledger } from '../ledger/ledger';
import type { Action, Notice, Report } from '../orders/events';

export type Summary = Pick<MessageRow, 'summary' | 'tone'>;

function said(summary: string, tone: Summary['tone'] = 'plain'): Summary {
  return { summary, tone };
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
      return said(`${action.name}, for ${action.firm || 'this session'}`, 'warning');
    case 'name-strategy':
      return said(`Ask for the symbol of a ${action.legs.length}-leg strategy`);
    case 'allocate':
      return said(`Allocate ${grouped(action.qty)} of trade ${action.tradeId}`);
    case 'mitigate':
      return said(mitigationInWords(action.request), action.request.verb === 'query' ? 'plain' : 'warning');
  }
}

function mitigationInWords(request: MitigationRequest): string {
  const where = request.underlying || 'the whole firm';
  if (request.verb === 'set')
    return `Limit ${where} to ${grouped(request.limit)}: ${riskTypeOf(request.type)?.name ?? request.type}`;
  const verbs = {
    query: 'Ask for the risk limit of',
    disable: 'Cancel all and disable',
    unsubscribe: 'Lift the risk limit of',
  };
  return `${verbs[request.verb]} ${where}`;
}

export function noticeSummary(notice: Notice): Summary {
  if (notice.kind === 'allocated') return said(`Allocation ${notice.clOrdId} answered: ${notice.detail}`);
  if (notice.kind === 'strategy-named') {
    return notice.symbol === null
      ? said('The strategy was refused a symbol', 'bad')
      : said(`The strategy is ${notice.symbol}`);
  }
  const { underlying, state, type, limit } = notice;
  if (notice.kind === 'mitigation' && notice.refusal !== null)
    return said(`Risk request refused. ${notice.refusal}`, 'bad');
  if (underlying === '') return said('The risk request for the whole firm was received');
  const words = `${underlying} is ${mitigationStateWords[state].toLowerCase()}${type ? `. ${riskTypeOf(type)?.name ?? type}: ${grouped(limit ?? 0)}` : ''}`;
  return said(words, notice.kind === 'mitigation-alert' ? 'bad' : 'plain');
}

/** `terms` are the order's, where it is known: a short fill names no symbol. */
export function reportSummary(report: Report, terms: OrderTerms | undefined): Summary {
  const id = shortOrderId(report.clOrdId);
  // An options id is a bare number, and would read as a count.
  const subject = /^\d+$/.test(id) ? `Order ${id}` : id;
  switch (report.kind) {
    case 'acknowledged':
      return said(`${subject} is working`);
    case 'renumbered':
      return said(`${id} has the new exchange id ${report.exchangeOrderId ?? 0}`);
    case 'pending':
      return said(`${{ cancel: 'Cancel', replace: 'Replace', bulk: 'Bulk request' }[report.request]} ${id} received`);
    case 'replaced':
      return said(`Replaced; now ${id}`);
    case 'displayed':
      return said(`${subject} shows ${grouped(report.qty)} at ${grouped(asPrice(report.price))}`);
    case 'reduced':
      return said(`Reduced; ${grouped(report.leavesQty)} left`);
    case 'killed':
      return said(`${subject} is out: ${report.reason}`);
    case 'rejected':
      return said(`${subject} rejected. ${report.reason}`, 'bad');
    case 'fill': {
      const leg = terms?.legs?.find(({ ref }) => ref === report.legRef);
      const traded = { ...terms, ...report.known };
      const instrument = leg ? (leg.series ?? leg.symbol) : instrumentOf(traded);
      const what = [sideWords[leg?.side ?? instrumentSideOf(traded)].past, grouped(report.qty), instrument]
        .filter(Boolean)
        .join(' ');
      const left = report.leavesQty ? `, ${grouped(report.leavesQty)} left` : '';
      return said(`${what} at ${grouped(asPrice(report.price))}${left}`);
    }
    case 'bust':
      return said(`Fill ${report.execRefId} of ${id} is busted`, 'bad');
    case 'correction':
      return said(`Fill ${report.execRefId} of ${id} is corrected to ${grouped(asPrice(report.price))}`, 'warning');
  }
}

export function eventSummary(event: LocalEvent, ledger: Ledger): Summary & Pick<MessageRow, 'type'> {
  const titled = (type: string, summary: string, tone?: Summary['tone']): ReturnType<typeof eventSummary> => ({
    type,
    ...said(summary, tone),
  });
  switch (event.kind) {
    case 'queued':
      return titled(
        'Queued',
        ledger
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
    case 'underlyings':
      return titled(
        'Underlyings',
        Object.entries(event.byRoot)
          .map((pair) => pair.join(' is on '))
          .join(', ') || 'Each root’s own',
        'quiet',
      );
    case 'credit-sign':
      return titled('Credit sign', `A ${event.sign} net price is a credit`, 'quiet');
    case 'renumbered':
      return titled('Renumbered', `The next request goes as number ${grouped(event.nextSeq)}`, 'warning');
    case 'raw-sent':
      return titled('Raw bytes', `${counted(event.hex.length / 2, 'byte')} sent that are not one request`, 'warning');
    case 'armed':
      return event.armed
        ? titled('Armed', 'Orders can be sent', 'warning')
        : titled('Disarmed', 'Only cancels can be sent');
  }
}
