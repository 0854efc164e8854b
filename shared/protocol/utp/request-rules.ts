/** The one entry to the rules: what the exchange would say against any request. */
import type { Protocol } from '../protocol';
import type { UtpFields, UtpMessage, UtpVersion } from './api-1.4';
import { listedCode, required, senderRules, sideRules, symbolRules } from './field-rules';
import { type OrderFields, orderFields } from './order-fields';
import { orderRules } from './order-rules';
import { type Rule, type RuleContext, type Violation, violationsOf } from './rule';

const ownId = required('ClientOrderID', 'an order id', 'R011');
const targetId = required('OrigClientOrderID', 'the id of the order to change', 'R011');

const cancelRules: readonly Rule<UtpFields<'F.1'>>[] = [
  ownId,
  targetId,
  ...symbolRules,
  ...sideRules,
  ...senderRules,
  {
    field: 'CancelQty',
    only: 'utp-1.4',
    reject: [4035, 'R098'],
    broken: (cancel) =>
      isReduction(cancel) && 'Pillar does not reduce by cancel; replace with a lower quantity instead',
  },
  {
    field: 'CancelQty',
    reject: [3002, 'R014'],
    broken: (cancel) =>
      cancel.CancelQty > 0 !== cancel.LeavesQty > 0 && 'a reduction needs both CancelQty and LeavesQty',
  },
];

const bulkRules = [ownId, ...senderRules, listedCode('BulkCancelCode', 'R136')];
const newOrderRules = [ownId, ...orderRules];
const replaceRules = [ownId, targetId, ...orderRules];

export function isReduction(cancel: UtpFields<'F.1'>): boolean {
  return cancel.CancelQty > 0 || cancel.LeavesQty > 0;
}

/** A client's request, by what it does and whatever its variant. */
export type UtpRequest =
  | { readonly kind: 'order' | 'replace'; readonly fields: OrderFields }
  | { readonly kind: 'cancel'; readonly fields: UtpFields<'F.1'> }
  | { readonly kind: 'bulk'; readonly fields: UtpFields<'F.2'> };

export function requestOf(message: UtpMessage): UtpRequest | undefined {
  switch (message.type) {
    case 'D.1':
    case 'D.2':
    case 'D.3':
    case 'D.4':
      return { kind: 'order', fields: orderFields(message.fields) };
    case 'G.1':
    case 'G.2':
    case 'G.3':
    case 'G.4':
      return { kind: 'replace', fields: orderFields(message.fields) };
    case 'F.1':
      return { kind: 'cancel', fields: message.fields };
    case 'F.2':
      return { kind: message.fields.BulkCancelCode === 0 ? 'cancel' : 'bulk', fields: message.fields };
    default:
      return undefined;
  }
}

export function requestViolations(
  protocol: Protocol,
  message: UtpMessage,
  msOfDay: number,
  request = requestOf(message),
): Violation[] {
  const spec = protocol.byId.get(message.type);
  if (!request || !spec) return [];
  const context: RuleContext = { version: versionOf(protocol), spec, msOfDay };
  switch (request.kind) {
    case 'order':
      return violationsOf(newOrderRules, request.fields, context);
    case 'replace':
      return violationsOf(replaceRules, request.fields, context);
    case 'cancel':
      return violationsOf(cancelRules, request.fields, context);
    case 'bulk':
      return violationsOf(bulkRules, request.fields, context);
  }
}

export function versionOf(protocol: Protocol): UtpVersion {
  return protocol.id === 'utp-1.1' ? 'utp-1.1' : 'utp-1.4';
}
