import { venueOf } from '#shared/protocol/ugw/order-fields';
import { requestOf, requestViolations } from '#shared/protocol/ugw/request-rules';
import { ugw } from '#shared/protocol/ugw/ugw';
import { intentOf } from '../../orders/order';
import type { Dialect, SessionSignal } from '../dialect';
import { logonReject } from '../logon-reject';
import { sharedSessionLayer } from '../session-layer';
import { actionsOf, isOrderSpared } from './actions';
import { noticeOf } from './notices';
import { reportsOf } from './reports';
import { asUgw } from './typed';

export const ugwDialect: Dialect = {
  ...sharedSessionLayer(ugw),
  signalOf(line): SessionSignal | undefined {
    const message = asUgw(line);
    switch (message.type) {
      case 'A.1':
      case 'A.2':
        return {
          kind: 'logon',
          login: message.fields.UserName,
          lastReceived: message.fields.LastMsgSeqNumReceived,
          // An A.2 may leave out either. Cancel on disconnect is then on, as options require.
          profile: message.fields.MessageVersionProfile ?? [],
          cancelOnDisconnect: message.fields.CancelOnDisconnect !== 0,
        };
      case 'L.1':
        return logonReject(message.fields);
      case '0.1':
        return { kind: 'heartbeat' };
      case '1.1':
        return { kind: 'test-request' };
      default:
        return undefined;
    }
  },
  actionsOf: (line, recall) => actionsOf(asUgw(line), recall),
  reportsOf: (line) => reportsOf(asUgw(line)),
  noticeOf: (line, recall) => noticeOf(asUgw(line), recall),
  problemsOf(line) {
    const request = requestOf(asUgw(line));
    return request ? requestViolations(request, { venue: venueOf(request.fields.ExDestination) }) : [];
  },
  restated: (order) => intentOf(order).line,
  survivesDisconnect: isOrderSpared,
};
