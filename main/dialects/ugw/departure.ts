/** What a request waits for in the queue, and what it gains as it leaves. */
import type { FieldValues, MessageLine } from '#shared/protocol/message';
import { isFastReplace, replacedStrategy } from '#shared/protocol/ugw/amendments';
import { inSymbolTerms } from '#shared/protocol/ugw/complex-symbols';
import { knownSymbol } from '#shared/protocol/ugw/known-symbols';
import { isZero, strategyFields } from '#shared/protocol/ugw/order-fields';
import { lineOf, specOf } from '#shared/protocol/ugw/variants';
import type { UgwSettings } from '#shared/settings/session-settings';
import type { Order } from '../../orders/order';
import type { Departing } from '../dialect';
import { wholeOf } from './typed';

const ASCII_ZERO = 0x30;

export function changeAtDeparture(
  line: MessageLine,
  order: Order,
  strategy: Departing['strategy'],
): MessageLine | undefined {
  const isCancel = line.type.startsWith('F.');
  const fields = { ...line.fields };
  if (isZero(String(fields.OrderID ?? '0'))) fields.OrderID = order.exchangeOrderId || '0';
  const needsSymbol = 'ComplexSymbol' in specOf(line.type).fields && !fields.ComplexSymbol;
  if (needsSymbol && strategy === 'awaited') return undefined;
  // Once a reply is overdue, a cancel that may be refused is better than none.
  if (!(isCancel && order.doubt) && (fields.OrderID === '0' || followsReplace(order, line.type))) return undefined;

  const named = order.changes.find(({ action }) => action.clOrdId === String(fields.OrigClOrdID));
  if (isCancel && named && named.state !== 'accepted' && named.state !== 'sent')
    fields.OrigClOrdID = Number(order.clOrdId);
  if (!needsSymbol) return { type: line.type, fields };
  const whole = wholeOf(order);
  const row = strategy === 'awaited' ? undefined : strategy;
  fields.ComplexSymbol = row?.symbol ?? (isCancel ? order.terms.complexSymbol : '');
  if (isCancel || !row || whole?.kind !== 'strategy') return { type: line.type, fields };
  // With no symbol to go by, the price was given for the legs as the order trades them.
  const after = replacedStrategy(
    { before: whole.fields, variant: line.type, replace: strategyFields(fields) },
    undefined,
  );
  const { Price, Legs } = inSymbolTerms(after, knownSymbol(row));
  return lineOf(line.type, { ...fields, Price, Legs });
}

/**
 * A replace may give the order a new OrderID, and nothing tells apart the replies to two fast ones, so changes go one
 * at a time. A fast replace keeps both ids, so a cancel need not wait for it.
 */
function followsReplace(order: Order, variant: string): boolean {
  return order.changes.some(({ action, state }) => {
    if (state !== 'sent' || action.kind !== 'replace') return false;
    if (action.clOrdId === '') return !variant.startsWith('F.');
    return !order.doubt || isFastReplace(variant);
  });
}

/** Two codes that the specification gives both as a byte and as a digit. */
export function withReadings(
  { type, fields }: MessageLine,
  { corporateAction, complexLocalOrAway }: UgwSettings,
): MessageLine {
  const read: FieldValues = { ...fields };
  const adjusted = String(fields.CorporateAction);
  if (corporateAction === 'byte' && /^\d$/.test(adjusted)) read.CorporateAction = String.fromCharCode(Number(adjusted));
  if (complexLocalOrAway === 'digit' && type === 'D.4' && fields.LocalOrAway)
    read.LocalOrAway = ASCII_ZERO + Number(fields.LocalOrAway);
  return { type, fields: read };
}
