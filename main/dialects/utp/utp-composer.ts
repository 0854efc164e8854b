import type { Problem } from '#shared/problem';
import type { MessageLine } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { amendmentViolations } from '#shared/protocol/utp/amendment-rules';
import type { UtpDraft } from '#shared/protocol/utp/api-1.4';
import { bulkCodes } from '#shared/protocol/utp/bulk-codes';
import { orderFields, sideCodes } from '#shared/protocol/utp/order-fields';
import { formatOrderId, IDS_PER_BRANCH, parseBranchRange, parseOrderId } from '#shared/protocol/utp/order-id';
import { requestOf, requestViolations, versionOf } from '#shared/protocol/utp/request-rules';
import { orderLine, smallestVariant } from '#shared/protocol/utp/variants';
import type { UtpSettings } from '#shared/settings/session-settings';
import { intendedQtyOf, intentOf, isOpen, type Order, tradedQtyOf } from '../../orders/order';
import type { Completion, Composer, OrderIdRange } from '../dialect';
import { asUtp, fieldsOfOrder } from './typed';

export class UtpComposer implements Composer {
  readonly market = 'equities';
  private readonly isApi14: boolean;
  private readonly branches: readonly string[];

  constructor(
    private readonly protocol: Protocol,
    private readonly settings: UtpSettings,
  ) {
    this.isApi14 = protocol.id === 'utp-1.4';
    const range = parseBranchRange(settings.branches);
    this.branches = 'branches' in range ? range.branches : [];
  }

  logon(lastReceived: number): UtpDraft {
    const { login, fillMessage, cancelOnDisconnect, unsolicitedAcks } = this.settings;
    // The default fill differs by version, so one is always named. Only 6.2 can acknowledge a bulk cancel.
    const profile = ['A.1', 'L.1', 'a.1', '4.1', 'E.1', '5.1', this.isApi14 ? '6.2' : '6.1', 'C.1', fillMessage, '8.1'];
    return {
      type: 'A.1',
      fields: {
        LastMsgSeqNumReceived: lastReceived,
        SenderCompID: login,
        MessageVersionProfile: profile,
        CancelOnDisconnect: cancelOnDisconnect ? '1' : '0',
        ...(this.isApi14 && { UnsolicitedAckSubscription: unsolicitedAcks ? '1' : '0' }),
      },
    };
  }

  orderIds(day: string): OrderIdRange {
    const { branches } = this;
    return {
      count: branches.length * IDS_PER_BRANCH,
      at: (ordinal) =>
        formatOrderId({
          branch: branches[Math.floor(ordinal / IDS_PER_BRANCH)] ?? '',
          number: (ordinal % IDS_PER_BRANCH) + 1,
          day,
        }),
      ordinalOf(id) {
        const parsed = parseOrderId(id);
        const branch = parsed?.day === day ? branches.indexOf(parsed.branch) : -1;
        return parsed && branch >= 0 ? branch * IDS_PER_BRANCH + parsed.number - 1 : undefined;
      },
    };
  }

  complete(line: MessageLine, { nextId, order, targetId }: Completion): MessageLine {
    const fields = { ...line.fields };
    fields.OnBehalfOfCompID ||= order?.terms.firm || this.settings.firms[0];
    fields.ClientOrderID ||= nextId();
    if (order) {
      fields.Symbol ||= order.terms.symbol;
      fields.Side ||= sideCodes[order.terms.side];
    }
    if (targetId) fields.OrigClientOrderID = targetId;
    return { type: line.type, fields };
  }

  check(line: MessageLine, order: Order | undefined, msOfDay: number): Problem[] {
    const message = asUtp(line);
    const violations = requestViolations(this.protocol, message, msOfDay);
    const request = requestOf(message);
    const before = order && isOpen(order) ? fieldsOfOrder(intentOf(order)) : undefined;
    const spec = this.protocol.byId.get(line.type);
    if (order && before && spec && request?.kind === 'replace') {
      const amendment = { before, after: request.fields, tradedQty: tradedQtyOf(order) };
      violations.push(...amendmentViolations(amendment, { version: versionOf(this.protocol), spec, msOfDay }));
    }
    return violations.map(({ reject: _, ...problem }) => problem);
  }

  depart(line: MessageLine): MessageLine {
    return line;
  }

  cancel(order: Order): MessageLine {
    const fields = {
      OriginalOrderQty: intentOf(order).terms.orderQty,
      SenderSubID: fieldsOfOrder(order)?.SenderSubID,
      Account: order.terms.account,
    };
    return { type: this.isApi14 ? this.settings.cancelMessage : 'F.1', fields };
  }

  /** API 1.1 reduces with a cancel. Pillar takes only a replace, which keeps its place when nothing else changes. */
  reduce(order: Order, byQty: number): MessageLine {
    const intent = intentOf(order);
    const orderQty = intendedQtyOf(order) - byQty;
    if (!this.isApi14) {
      return {
        type: 'F.1',
        fields: { ...this.cancel(order).fields, CancelQty: byQty, LeavesQty: orderQty - tradedQtyOf(order) },
      };
    }
    const fields = orderFields({
      ...fieldsOfOrder(intent),
      OrderQty: orderQty,
      ClientOrderID: '',
      OrigClientOrderID: '',
    });
    const spec = smallestVariant(this.protocol, 'G', fields);
    if (!spec) throw new Error(`No replace message can carry order ${order.clOrdId}`);
    return orderLine(spec, fields);
  }

  renew({ type, fields }: MessageLine): MessageLine {
    return { type, fields: { ...fields, ClientOrderID: '' } };
  }

  bulkRequests(firm: string): ReturnType<Composer['bulkRequests']> {
    return (this.isApi14 ? bulkCodes : []).map(({ code, detail, kills }) => ({
      id: String(code),
      detail,
      kills,
      line: { type: 'F.2', fields: { OnBehalfOfCompID: firm, BulkCancelCode: code } },
    }));
  }
}
