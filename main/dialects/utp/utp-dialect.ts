import type { Protocol } from '#shared/protocol/protocol';
import { survivesDisconnect } from '#shared/protocol/utp/order-fields';
import { requestViolations } from '#shared/protocol/utp/request-rules';
import { intendedQtyOf, intentOf } from '../../orders/order';
import type { Dialect, SessionSignal } from '../dialect';
import { logonReject } from '../logon-reject';
import { sharedSessionLayer } from '../session-layer';
import { actionsOf } from './actions';
import { reportsOf } from './reports';
import { asUtp, fieldsOfOrder } from './typed';

export function utpDialect(protocol: Protocol): Dialect {
  return {
    ...sharedSessionLayer(protocol),
    signalOf(line): SessionSignal | undefined {
      const message = asUtp(line);
      switch (message.type) {
        case 'A.1':
          return {
            kind: 'logon',
            login: message.fields.SenderCompID,
            lastReceived: message.fields.LastMsgSeqNumReceived,
            profile: message.fields.MessageVersionProfile,
            cancelOnDisconnect: message.fields.CancelOnDisconnect === '1',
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
    actionsOf: (line) => actionsOf(asUtp(line)),
    reportsOf: (line) => reportsOf(protocol, asUtp(line)),
    problemsOf: (line, msOfDay) =>
      requestViolations(protocol, asUtp(line), msOfDay).map(({ reject: _, ...problem }) => problem),
    noticeOf: () => undefined,
    restated(order) {
      const { line } = intentOf(order);
      return line && { type: line.type, fields: { ...line.fields, OrderQty: intendedQtyOf(order) } };
    },
    survivesDisconnect(order) {
      const fields = fieldsOfOrder(order);
      return fields !== undefined && survivesDisconnect(fields);
    },
  };
}
