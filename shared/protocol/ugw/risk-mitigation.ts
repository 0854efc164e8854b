/** "Risk Mitigation (Options)": the requests, their rules, and how fills count toward a limit. */
import type { OptionVenue } from '../../settings/ugw-readings';
import { destinationRules, required } from './field-rules';
import { type RiskFields, venues } from './order-fields';
import type { Rule } from './rule';
import type { UgwDraft } from './ugw';

export const RISK_WINDOW_MS = 100;
const MOST_RISK_LIMIT = 999_999_999;
export const UNSUBSCRIBED = 'X';
export const RiskAction = { enable: 'E', disable: 'D', query: 'N' } as const;
export const RiskStatus = { enabled: 'E', disabled: 'D', breached: 'B' } as const;

export interface RiskType {
  readonly code: string;
  readonly name: string;
  readonly unit: 'trades' | 'contracts' | 'percent';
  readonly countsIoc: boolean;
}

export const riskTypes: readonly RiskType[] = [
  { code: 'V', name: 'Volume', unit: 'contracts', countsIoc: true },
  { code: 'T', name: 'Transactions', unit: 'trades', countsIoc: true },
  { code: 'P', name: 'Percentage', unit: 'percent', countsIoc: true },
  { code: '3', name: 'Volume, no IOC', unit: 'contracts', countsIoc: false },
  { code: '1', name: 'Transactions, no IOC', unit: 'trades', countsIoc: false },
  { code: '2', name: 'Percentage, no IOC', unit: 'percent', countsIoc: false },
];

export function riskTypeOf(code: string): RiskType | undefined {
  return riskTypes.find((type) => type.code === code);
}

export interface RiskFill {
  readonly qty: number;
  /** The whole size of the order, or of its leg. */
  readonly orderQty: number;
  readonly ioc: boolean;
}

/** What one fill adds to the level. */
export function riskWeight({ unit, countsIoc }: RiskType, { qty, orderQty, ioc }: RiskFill): number {
  if (ioc && !countsIoc) return 0;
  if (unit === 'percent') return (100 * qty) / orderQty;
  return unit === 'trades' ? 1 : qty;
}

/** A limit is breached on reaching it. Thirds of an order must add up to all of it, hence the allowance. */
export function breaches(level: number, limit: number): boolean {
  return level > 0 && level >= limit - 1e-7;
}

/** Without an `underlying`, a limit is set for every one that the firm trades. */
export type RiskRequest =
  | { readonly kind: 'set'; readonly underlying?: string; readonly type: string; readonly limit: number }
  | { readonly kind: 'query' | 'disable' | 'unsubscribe'; readonly underlying: string };

export function riskRequestLine(request: RiskRequest, venue: OptionVenue): UgwDraft {
  const fields = { ExDestination: venues[venue].destination, Symbol: request.underlying ?? '' };
  switch (request.kind) {
    case 'set':
      return {
        type: 'X.1',
        fields: { ...fields, RiskAction: RiskAction.enable, RiskType: request.type, UserLimit: request.limit },
      };
    case 'unsubscribe':
      return { type: 'X.1', fields: { ...fields, RiskAction: RiskAction.enable, RiskType: UNSUBSCRIBED } };
    default:
      return { type: 'X.1', fields: { ...fields, RiskAction: RiskAction[request.kind] } };
  }
}

export const riskRules: readonly Rule<RiskFields>[] = [
  ...destinationRules,
  required('RiskAction', 'an action'),
  {
    field: 'RiskType',
    broken: (request) =>
      request.RiskAction === RiskAction.enable && request.RiskType === '' && 'the type of limit is required',
  },
  { field: 'UserLimit', broken: (request) => request.UserLimit > MOST_RISK_LIMIT && 'a limit goes up to 999,999,999' },
  {
    field: 'Symbol',
    broken: (request) =>
      request.Symbol === '' &&
      (request.RiskAction !== RiskAction.enable || request.RiskType === UNSUBSCRIBED) &&
      'name an underlying: only a limit can be set for the whole firm',
  },
  {
    field: 'Symbol',
    broken: (request) => !/^[A-Z0-9 .]*$/.test(request.Symbol) && 'a symbol is capitals and digits',
  },
];
