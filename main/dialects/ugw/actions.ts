import type { MitigationRequest } from '#shared/orders/mitigation';
import type { OrderTerms } from '#shared/orders/terms';
import type { MessageLine } from '#shared/protocol/message';
import { replacedOption, replacedStrategy } from '#shared/protocol/ugw/amendments';
import { bulkCancelOf } from '#shared/protocol/ugw/bulk-cancels';
import { spellsOutLegs, withLegsSpelt } from '#shared/protocol/ugw/complex-symbols';
import { crossTypeOf, initiatingIndex, isComplexCross, isCube } from '#shared/protocol/ugw/cross-rules';
import {
  type CancelFields,
  type CrossFields,
  isSpared,
  type OptionFields,
  optionFields,
  type RiskFields,
  type StrategyFields,
  sideOf,
  strategyFields,
} from '#shared/protocol/ugw/order-fields';
import { requestOf } from '#shared/protocol/ugw/request-rules';
import { RiskAction, UNSUBSCRIBED } from '#shared/protocol/ugw/risk-mitigation';
import type { UgwMessage } from '#shared/protocol/ugw/ugw';
import type { Action } from '../../orders/events';
import { intentOf, type Order } from '../../orders/order';
import type { Recall } from '../dialect';
import { optionTerms, plainLeg, strategyTerms } from './terms';
import { idOf, symbolNamed, wholeOf } from './typed';

interface Stated {
  readonly terms: OrderTerms;
  readonly whole: MessageLine;
}

export function isOrderSpared(order: Order): boolean {
  const whole = wholeOf(order);
  return whole?.kind === 'option' || whole?.kind === 'strategy' ? isSpared(whole.fields) : order.terms.carriesOver;
}

export function actionsOf(message: UgwMessage, recall: Recall | undefined): Action[] {
  const request = requestOf(message);
  if (!request) return [];
  const { kind, variant, fields } = request;
  switch (kind) {
    case 'option':
      return [entering(fields, statedOption(fields, recall))];
    case 'strategy':
      return [entering(fields, newStrategy(fields, recall))];
    case 'option-replace':
      return [replacing(fields, amendedOption(recall?.order(idOf(fields.OrigClOrdID)), variant, fields, recall))];
    case 'strategy-replace':
      return [replacing(fields, amendedStrategy(recall?.order(idOf(fields.OrigClOrdID)), variant, fields, recall))];
    case 'cancel':
      return [{ kind: 'cancel', firm: '', clOrdId: '', origClOrdId: idOf(fields.OrigClOrdID) }];
    case 'bulk':
      return [bulkAction(fields)];
    case 'cross':
      return crossActions(fields, recall);
    case 'allocation': {
      const trade = { orderId: idOf(fields.ClOrdID), tradeId: fields.ExecID, qty: fields.OrderQty };
      return [{ kind: 'allocate', firm: fields.CompanyGroupID, clOrdId: idOf(fields.AllocID), ...trade }];
    }
    case 'symbol':
      return [
        {
          kind: 'name-strategy',
          firm: fields.CompanyGroupID,
          clOrdId: idOf(fields.SymbolRefID),
          legs: fields.Legs.map(plainLeg),
        },
      ];
    case 'risk':
      return [
        {
          kind: 'mitigate',
          firm: fields.CompanyGroupID,
          clOrdId: idOf(fields.RiskMgmtID),
          request: mitigationOf(fields),
        },
      ];
  }
}

function entering({ CompanyGroupID, ClOrdID }: OptionFields | StrategyFields, stated: Stated): Action {
  return { kind: 'new', firm: CompanyGroupID, clOrdId: idOf(ClOrdID), ...stated };
}

function replacing({ ClOrdID, OrigClOrdID }: OptionFields | StrategyFields, stated: Stated): Action {
  return { kind: 'replace', firm: '', clOrdId: idOf(ClOrdID), origClOrdId: idOf(OrigClOrdID), ...stated };
}

function statedOption(fields: OptionFields, recall: Recall | undefined): Stated {
  return { terms: optionTerms(fields, recall), whole: { type: 'D.3', fields } };
}

function statedStrategy(
  fields: StrategyFields,
  sent: Pick<OrderTerms, 'side' | 'complexSymbol'>,
  recall: Recall | undefined,
): Stated {
  const whole = { type: spellsOutLegs(fields) ? 'D.4' : 'D.5', fields };
  return { terms: strategyTerms(fields, sent, recall), whole };
}

function newStrategy(fields: StrategyFields, recall: Recall | undefined): Stated {
  const symbol = symbolNamed(fields.ComplexSymbol, recall);
  const sent = { side: sideOf(fields.Side), complexSymbol: fields.ComplexSymbol };
  return statedStrategy(symbol ? withLegsSpelt(fields, symbol) : fields, sent, recall);
}

function amendedOption(
  order: Order | undefined,
  variant: string,
  replace: OptionFields,
  recall: Recall | undefined,
): Stated {
  const whole = wholeOf(order && intentOf(order));
  return statedOption(
    whole?.kind === 'option' ? replacedOption({ before: whole.fields, variant, replace }) : replace,
    recall,
  );
}

function amendedStrategy(
  order: Order | undefined,
  variant: string,
  replace: StrategyFields,
  recall: Recall | undefined,
): Stated {
  const whole = wholeOf(order && intentOf(order));
  if (!order || whole?.kind !== 'strategy') return newStrategy(replace, recall);
  const after = replacedStrategy(
    { before: whole.fields, variant, replace },
    symbolNamed(replace.ComplexSymbol, recall),
  );
  return statedStrategy(after, order.terms, recall);
}

/** Each side is an order of its own, with its own id and replies. */
function crossActions(cross: CrossFields, recall: Recall | undefined): Action[] {
  const { Sides, ...head } = cross;
  const complex = isComplexCross(cross);
  const name = crossTypeOf(head.SpecialOrderType)?.name ?? 'Cross';
  return Sides.map((side, index) => {
    const { Legs: _, ...single } = side;
    const { terms } = complex
      ? newStrategy(strategyFields({ ...head, ...side }), recall)
      : statedOption(optionFields({ ...head, ...single }), recall);
    const type = `${name}, ${index === initiatingIndex(cross) ? 'initiating' : 'contra'}`;
    const allocatable = isCube(head.SpecialOrderType) && !complex;
    return {
      kind: 'new',
      firm: head.CompanyGroupID,
      clOrdId: idOf(side.ClOrdID),
      terms: { ...terms, type, cross: { id: idOf(head.CrossID), side: index === 0 ? 0 : 1, allocatable } },
    };
  });
}

function bulkAction({ BulkCancel: code, Account: permitId }: CancelFields): Action {
  const { name = `Bulk code ${code}`, firmWide = false } = bulkCancelOf(code) ?? {};
  const cancels = (order: Order): boolean =>
    !isOrderSpared(order) && (!firmWide || [permitId, ''].includes(order.terms.firm));
  return { kind: 'bulk', firm: firmWide ? permitId : '', clOrdId: '', name, firmWide, protective: true, cancels };
}

function mitigationOf({
  Symbol: underlying,
  RiskAction: action,
  RiskType: type,
  UserLimit: limit,
}: RiskFields): MitigationRequest {
  if (action === RiskAction.query) return { verb: 'query', underlying };
  if (action === RiskAction.disable) return { verb: 'disable', underlying };
  return type === UNSUBSCRIBED ? { verb: 'unsubscribe', underlying } : { verb: 'set', underlying, type, limit };
}
