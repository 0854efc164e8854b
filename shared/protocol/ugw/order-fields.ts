/** One shape for every variant of a request, in which whatever a variant lacks is null. */
import type { OptionVenue } from '../../settings/ugw-readings';
import { type FieldTable, isPadding } from '../fields';
import { type UgwFields, ugw } from './ugw';

export type OptionFields = UgwFields<'D.2'> & UgwFields<'D.3'> & UgwFields<'G.2'> & UgwFields<'G.3'>;
export type LegFields = UgwFields<'D.4'>['Legs'][number];
export type StrategyFields = Omit<UgwFields<'D.4'> & UgwFields<'D.5'> & UgwFields<'G.6'> & UgwFields<'G.7'>, 'Legs'> & {
  Legs: LegFields[];
};
type SideOf<Type extends 'B.1' | 'B.2' | 'B.3'> = UgwFields<Type>['Sides'][number];
export type CrossSideFields = Omit<SideOf<'B.1'> & SideOf<'B.2'> & SideOf<'B.3'>, 'Legs'> & { Legs: LegFields[] };
export type CrossFields = Omit<UgwFields<'B.1'> & UgwFields<'B.3'>, 'Sides'> & { Sides: CrossSideFields[] };
export type CancelFields = UgwFields<'F.1'> & UgwFields<'F.2'>;
export type AllocationFields = UgwFields<'J.1'>;
export type SplitFields = AllocationFields['Allocs'][number];
export type RiskFields = UgwFields<'X.1'>;

/** The table of a message, or of a group within it. */
function tableAt(id: string, path: readonly string[]): FieldTable {
  return path.reduce<FieldTable>((table, name) => {
    const field = table[name];
    return field?.kind === 'group' ? field.item : {};
  }, ugw.byId.get(id)?.fields ?? {});
}

/** Every field of these tables, as it decodes when it is null. */
function nullsOf<Fields>(ids: readonly string[], ...path: string[]): Fields {
  const nulls = { integer: 0, 'wide-integer': '0', price: '0', text: '', group: [], profile: [] };
  const entries = ids
    .flatMap((id) => Object.entries(tableAt(id, path)))
    .flatMap(([name, field]) => (isPadding(field) ? [] : [[name, nulls[field.kind]]]));
  return Object.fromEntries(entries) as Fields;
}

const crosses = ['B.1', 'B.2', 'B.3'];
const nullOption = nullsOf<OptionFields>(['D.2', 'D.3', 'G.2', 'G.3']);
const nullStrategy = nullsOf<StrategyFields>(['D.4', 'D.5', 'G.6', 'G.7']);
const nullLeg = nullsOf<LegFields>(['D.4'], 'Legs');
const nullCross = nullsOf<CrossFields>(crosses);
const nullCrossSide = nullsOf<CrossSideFields>(crosses, 'Sides');
const nullCancel = nullsOf<CancelFields>(['F.1', 'F.2']);
const nullAllocation = nullsOf<AllocationFields>(['J.1']);
const nullSplit = nullsOf<SplitFields>(['J.1'], 'Allocs');

type WithLegs<Fields> = Partial<Omit<Fields, 'Legs'>> & { Legs?: readonly Partial<LegFields>[] };

export function optionFields(given: Partial<OptionFields>): OptionFields {
  return { ...nullOption, ...given };
}

export function legFields(given: Partial<LegFields>): LegFields {
  return { ...nullLeg, ...given };
}

export function strategyFields(given: WithLegs<StrategyFields>): StrategyFields {
  return { ...nullStrategy, ...given, Legs: (given.Legs ?? []).map(legFields) };
}

export function crossFields(
  given: Partial<Omit<CrossFields, 'Sides'>> & { Sides: readonly WithLegs<CrossSideFields>[] },
): CrossFields {
  const Sides = given.Sides.map((side) => ({ ...nullCrossSide, ...side, Legs: (side.Legs ?? []).map(legFields) }));
  return { ...nullCross, ...given, Sides };
}

export function cancelFields(given: Partial<CancelFields>): CancelFields {
  return { ...nullCancel, ...given };
}

export function allocationFields(
  given: Partial<Omit<AllocationFields, 'Allocs'>> & { Allocs: readonly Partial<SplitFields>[] },
): AllocationFields {
  return { ...nullAllocation, ...given, Allocs: given.Allocs.map((split) => ({ ...nullSplit, ...split })) };
}

export const OrderType = { market: '1', limit: '2', stop: '3', autoMatch: '9' } as const;
export const TimeInForce = { day: '0', gtc: '1', opening: '2', ioc: '3', fok: '4', gtx: '5' } as const;
export const ExecInst = { now: '1', pnp: '6', iso: 'f', allOrNone: 'G', pnpPlus: 'M' } as const;
export const ExtendedExecInst = { alo: 'A', auction: 'C' } as const;
export const ExtendedPnp = { blind: 'B', light: 'L', repricing: 'S', repricingWithAcks: 'A' } as const;
export const Capacity = { customer: '0', firm: '1', broker: '2', marketMaker: '3', professional: '8' } as const;
export const SelfTrade = { cancelNew: 'N', cancelOld: 'O', cancelBoth: 'C' } as const;
export const SecurityType = { option: 'OPT', stock: 'CS' } as const;
export const CORE_SESSION = '2';

export type OptionSide = 'buy' | 'sell';
export const sideCodes = { buy: '1', sell: '2' } as const;

export function sideOf(code: string): OptionSide {
  return code === sideCodes.sell ? 'sell' : 'buy';
}

export function opposite(side: OptionSide): OptionSide {
  return side === 'buy' ? 'sell' : 'buy';
}

export const venues = {
  arca: { name: 'NYSE Arca Options', destination: 103, lastMarket: 'PO' },
  american: { name: 'NYSE American Options', destination: 104, lastMarket: 'AO' },
} as const satisfies Record<OptionVenue, unknown>;

export function venueOf(destination: number): OptionVenue | undefined {
  if (destination === venues.arca.destination) return 'arca';
  return destination === venues.american.destination ? 'american' : undefined;
}

/** A null time in force means Day. */
export function timeInForceOf(order: { readonly TimeInForce: string }): string {
  return order.TimeInForce || TimeInForce.day;
}

export function isZero(decimal: string): boolean {
  return !/[1-9]/.test(decimal);
}

export function hasPrice(order: { readonly Price: string }): boolean {
  return !isZero(order.Price);
}

export function negated(decimal: string): string {
  if (isZero(decimal)) return decimal;
  return decimal.startsWith('-') ? decimal.slice(1) : `-${decimal}`;
}

export function isRepricing(order: OptionFields): boolean {
  return order.ExtendedPNP === ExtendedPnp.repricing || order.ExtendedPNP === ExtendedPnp.repricingWithAcks;
}

export function isAlo(order: OptionFields): boolean {
  return order.ExtendedExecInst === ExtendedExecInst.alo;
}

export function isBold(order: OptionFields): boolean {
  return /^[W-Z]$/.test(order.ExtendedExecInst);
}

/** Cancel on disconnect and the bulk cancels spare GTC, GTX and all-or-none orders ("Order Management"). */
export function isSpared(order: { readonly TimeInForce: string; readonly ExecInst: string }): boolean {
  return (
    order.TimeInForce === TimeInForce.gtc ||
    order.TimeInForce === TimeInForce.gtx ||
    order.ExecInst === ExecInst.allOrNone
  );
}
