/** The one entry to the rules: what the exchange would say against any request. */
import type { Problem } from '../../problem';
import { allocationViolations } from './allocation-rules';
import { isFastReplace } from './amendments';
import { bulkCancelOf } from './bulk-cancels';
import { crossViolations } from './cross-rules';
import { destinationRules, firmRule, required, tableViolations, validId } from './field-rules';
import { optionReplaceRules, optionRules } from './option-rules';
import {
  type AllocationFields,
  type CancelFields,
  type CrossFields,
  cancelFields,
  crossFields,
  isZero,
  type OptionFields,
  optionFields,
  type RiskFields,
  type StrategyFields,
  strategyFields,
} from './order-fields';
import { riskRules } from './risk-mitigation';
import { itemViolations, onePerField, type Rule, type RuleContext, violationsOf } from './rule';
import { definitionViolations, legViolations, strategyReplaceRules, strategyViolations } from './strategy-rules';
import { type UgwMessage, ugw } from './ugw';

/** A client's request, by what it does. `variant` is its message id. */
export type UgwRequest = { readonly variant: string } & (
  | { readonly kind: 'option'; readonly fields: OptionFields }
  | { readonly kind: 'option-replace'; readonly fields: OptionFields }
  | { readonly kind: 'strategy'; readonly fields: StrategyFields }
  | { readonly kind: 'strategy-replace'; readonly fields: StrategyFields }
  | { readonly kind: 'cancel'; readonly fields: CancelFields }
  | { readonly kind: 'bulk'; readonly fields: CancelFields }
  | { readonly kind: 'cross'; readonly fields: CrossFields }
  | { readonly kind: 'allocation'; readonly fields: AllocationFields }
  | { readonly kind: 'symbol'; readonly fields: StrategyFields & { SymbolRefID: number } }
  | { readonly kind: 'risk'; readonly fields: RiskFields }
);

/** The message must have all its fields, as it has once decoded. */
export function requestOf({ type: variant, fields }: UgwMessage): UgwRequest | undefined {
  switch (variant) {
    case 'D.2':
    case 'D.3':
      return { kind: 'option', variant, fields: optionFields(fields) };
    case 'G.1':
    case 'G.2':
    case 'G.3':
      return { kind: 'option-replace', variant, fields: optionFields(fields) };
    case 'D.4':
    case 'D.5':
      return { kind: 'strategy', variant, fields: strategyFields(fields) };
    case 'G.5':
    case 'G.6':
    case 'G.7':
      return { kind: 'strategy-replace', variant, fields: strategyFields(fields) };
    case 'F.1':
      return { kind: fields.BulkCancel === 0 ? 'cancel' : 'bulk', variant, fields: cancelFields(fields) };
    case 'F.2':
      return { kind: 'cancel', variant, fields: cancelFields(fields) };
    case 'B.1':
    case 'B.2':
    case 'B.3':
      return { kind: 'cross', variant, fields: crossFields(fields) };
    case 'J.1':
      return { kind: 'allocation', variant, fields };
    case 'R.1':
      return { kind: 'symbol', variant, fields: { ...strategyFields(fields), SymbolRefID: fields.SymbolRefID } };
    case 'X.1':
      return { kind: 'risk', variant, fields };
    default:
      return undefined;
  }
}

const symbolRule = required('ComplexSymbol', 'a complex symbol');
const bySymbolRules = [symbolRule, required('Side', 'a side')];

const bulkRules: readonly Rule<CancelFields>[] = [
  {
    field: 'Account',
    broken: (bulk) => !!bulkCancelOf(bulk.BulkCancel)?.firmWide && bulk.Account === '' && 'the permit id is required',
  },
  {
    field: 'BulkCancel',
    broken: (bulk) =>
      (bulk.OrigClOrdID !== 0 || !isZero(bulk.OrderID) || bulk.Symbol !== '') &&
      'a bulk cancel names no order or symbol',
  },
];

function kindViolations({ kind, variant, fields }: UgwRequest, context: RuleContext): Problem[] {
  switch (kind) {
    case 'option':
      return violationsOf(optionRules, fields, context);
    case 'option-replace':
      return violationsOf(optionReplaceRules, fields, context);
    case 'strategy':
      return [
        ...violationsOf(variant === 'D.5' ? bySymbolRules : [], fields, context),
        ...strategyViolations(fields, context),
      ];
    case 'strategy-replace': {
      // Without its symbol, nothing says what a G.6's legs are.
      const hasLegs = variant === 'G.5' || (variant === 'G.6' && fields.ComplexSymbol !== '');
      return [
        ...violationsOf(variant === 'G.5' ? [] : [symbolRule], fields, context),
        ...violationsOf(strategyReplaceRules, fields, context),
        ...(hasLegs ? legViolations(fields.Legs, fields.ComplexSymbol, context) : []),
      ];
    }
    case 'cancel':
      return violationsOf(variant === 'F.2' ? [...destinationRules, symbolRule] : destinationRules, fields, context);
    case 'bulk':
      return violationsOf(bulkRules, fields, context);
    case 'cross':
      return [
        ...violationsOf(variant === 'B.3' ? [symbolRule] : [], fields, context),
        ...crossViolations(fields, context),
      ];
    case 'allocation':
      return allocationViolations(fields, context);
    case 'symbol':
      return [...violationsOf(destinationRules, fields, context), ...definitionViolations(fields.Legs, context)];
    case 'risk':
      return violationsOf(riskRules, fields, context);
  }
}

/** What is wrong with a request's terms. A ticket asks this much, since the session adds the ids and the firm. */
export function termViolations(request: UgwRequest, context: RuleContext): Problem[] {
  // The replace tables list only Day, though a GTC order can be replaced: the amendment rules judge that field.
  const values = request.kind === 'option-replace' ? { ...request.fields, TimeInForce: '' } : request.fields;
  const table = ugw.byId.get(request.variant)?.fields ?? {};
  const found = tableViolations(table, values).concat(kindViolations(request, context));
  return found.length > 1 ? onePerField(found) : found;
}

const ownId = validId('ClOrdID', 'an order id');
const newOrderIds = [ownId, firmRule];
const targetIds: readonly Rule<{ OrigClOrdID: number; OrderID: string }>[] = [
  required('OrigClOrdID', 'the id of the order to change'),
  { field: 'OrderID', broken: ({ OrderID }) => isZero(OrderID) && 'the exchange’s id for the order is required' },
];
const crossIds: readonly Rule<CrossFields>[] = [
  firmRule,
  validId('CrossID', 'a cross id'),
  {
    field: 'Sides[1].ClOrdID',
    broken: ({ Sides: [first, second] }) =>
      !!second?.ClOrdID && first?.ClOrdID === second.ClOrdID && 'each side needs its own id',
  },
];

function idViolations({ kind, variant, fields }: UgwRequest): Problem[] {
  switch (kind) {
    case 'option':
    case 'strategy':
      return violationsOf(newOrderIds, fields, {});
    case 'option-replace':
    case 'strategy-replace':
      return violationsOf(isFastReplace(variant) ? targetIds : [ownId, ...targetIds], fields, {});
    case 'cancel':
      return violationsOf(targetIds, fields, {});
    case 'bulk':
      return [];
    case 'cross':
      return [...violationsOf(crossIds, fields, {}), ...itemViolations([ownId], fields.Sides, {}, 'Sides')];
    default:
      return violationsOf([firmRule], fields, {});
  }
}

/** Everything that the request alone shows to be wrong. `amendments.ts` and `tradeViolations` add what needs an order. */
export function requestViolations(request: UgwRequest, context: RuleContext): Problem[] {
  const [ids, terms] = [idViolations(request), termViolations(request, context)];
  return ids.length === 0 ? terms : onePerField([...ids, ...terms]);
}
