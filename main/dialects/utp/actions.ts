import { asPrice } from '#shared/decimal';
import type { OrderTerms } from '#shared/orders/terms';
import type { UtpMessage } from '#shared/protocol/utp/api-1.4';
import { bulkCodeOf } from '#shared/protocol/utp/bulk-codes';
import { hasPrice, type OrderFields, orderFields, sideOf, TimeInForce } from '#shared/protocol/utp/order-fields';
import { orderTypeWords } from '#shared/protocol/utp/order-types';
import { isReduction, requestOf } from '#shared/protocol/utp/request-rules';
import type { Action } from '../../orders/events';
import { fieldsOfOrder } from './typed';

function termsOf(order: OrderFields): OrderTerms {
  return {
    symbol: order.Symbol,
    side: sideOf(order.Side),
    orderQty: order.OrderQty,
    price: hasPrice(order) ? asPrice(order.Price) : null,
    type: orderTypeWords(order),
    firm: order.OnBehalfOfCompID,
    account: order.Account,
    carriesOver: order.TimeInForce === TimeInForce.gtc,
  };
}

export function actionsOf(message: UtpMessage): Action[] {
  const request = requestOf(message);
  if (!request) return [];
  const { OnBehalfOfCompID: firm, ClientOrderID: clOrdId, OrigClientOrderID: origClOrdId } = request.fields;
  switch (request.kind) {
    case 'order':
      return [{ kind: 'new', firm, clOrdId, terms: termsOf(request.fields) }];
    case 'replace':
      return [{ kind: 'replace', firm, clOrdId, origClOrdId, terms: termsOf(request.fields) }];
    case 'cancel':
      return isReduction(request.fields)
        ? [{ kind: 'reduce', firm, clOrdId, origClOrdId, byQty: request.fields.CancelQty }]
        : [{ kind: 'cancel', firm, clOrdId, origClOrdId }];
    case 'bulk': {
      const bulk = bulkCodeOf(request.fields.BulkCancelCode);
      return [
        {
          kind: 'bulk',
          firm,
          clOrdId,
          name: bulk?.name ?? `Bulk code ${request.fields.BulkCancelCode}`,
          firmWide: bulk?.firmWide ?? true,
          protective: bulk?.block !== 'unblock',
          // An order known only from replies is taken for a plain day order.
          cancels: (order) => order.terms.firm === firm && !!bulk?.cancels(fieldsOfOrder(order) ?? orderFields({})),
        },
      ];
    }
  }
}
