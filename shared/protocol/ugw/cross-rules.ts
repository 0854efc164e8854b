/** The four kinds of cross and their rules, from the B.1 to B.3 tables. */
import { grouped, toUnits } from '../../decimal';
import type { Problem } from '../../problem';
import type { OptionVenue } from '../../settings/ugw-readings';
import { spellsOutLegs } from './complex-symbols';
import { destinationRules, openCloseRule, partyRules, priceRules, required, seriesRules } from './field-rules';
import { onlyAt } from './option-rules';
import { Capacity, type CrossFields, type CrossSideFields, hasPrice, OrderType, sideOf } from './order-fields';
import { itemViolations, type Rule, type RuleContext, violationsOf } from './rule';
import { legOf, matchLegs, paidFor } from './strategy';
import { legViolations } from './strategy-rules';

export interface CrossType {
  /** Its SpecialOrderType. */
  readonly code: string;
  readonly name: string;
  readonly hint: string;
  readonly fewestContracts: number;
  readonly only?: OptionVenue;
}

export const qcc: CrossType = {
  code: 'Q',
  name: 'QCC',
  hint: 'A qualified contingent cross trades at once, with no auction.',
  fewestContracts: 1000,
};

export const ALL_OR_NONE_CUBE = 'S';

export const crossTypes: readonly CrossType[] = [
  qcc,
  {
    code: 'P',
    name: 'CUBE price improvement',
    hint: 'Exposed for 500 to 750 ms. The contra order guarantees the fill.',
    fewestContracts: 1,
    only: 'american',
  },
  {
    code: 'F',
    name: 'CUBE facilitation',
    hint: 'Exposed for 500 to 750 ms. The firm takes the other side.',
    fewestContracts: 50,
    only: 'american',
  },
  {
    code: ALL_OR_NONE_CUBE,
    name: 'AON CUBE solicitation',
    hint: 'Exposed for 500 to 750 ms. The contra order trades in full or not at all.',
    fewestContracts: 500,
    only: 'american',
  },
];

export function crossTypeOf(code: string): CrossType | undefined {
  return crossTypes.find((type) => type.code === code);
}

export function isCube(specialOrderType: string): boolean {
  return crossTypeOf(specialOrderType) !== undefined && specialOrderType !== qcc.code;
}

export const Exposure = { initiating: 'E', contra: 'C' } as const;

/** The exposed side initiates and the covered side is the contra. Where neither is marked, the first initiates. */
export function initiatingIndex({ Sides: [first, second] }: CrossFields): 0 | 1 {
  if (first?.CoveredOrUncovered === Exposure.initiating) return 0;
  return second?.CoveredOrUncovered === Exposure.initiating || first?.CoveredOrUncovered === Exposure.contra ? 1 : 0;
}

export function isComplexCross(cross: CrossFields): boolean {
  return cross.ComplexSymbol !== '' || cross.Sides.some((side) => side.Legs.length > 0);
}

/** The order types open to one side. */
export function crossOrderTypesFor(code: string, role: keyof typeof Exposure, complex: boolean): string[] {
  const market = complex ? [] : [OrderType.market];
  if (!isCube(code)) return [OrderType.limit, ...market];
  if (role === 'initiating' || code === ALL_OR_NONE_CUBE) return [OrderType.limit];
  return [OrderType.limit, OrderType.autoMatch, ...market];
}

/** A side, with the cross that it is part of. */
type PlacedSide = CrossSideFields & {
  readonly code: string;
  readonly role: keyof typeof Exposure;
  readonly complex: boolean;
  readonly other: CrossSideFields;
};

/** The most that a side will pay; below zero, the least that it will take. */
function paysUpTo(side: CrossSideFields, creditSign: RuleContext['creditSign']): bigint {
  const paid = toUnits(paidFor(side.Price, creditSign));
  return sideOf(side.Side) === 'buy' ? paid : -paid;
}

function forContra(field: string, broken: Rule<PlacedSide>['broken']): Rule<PlacedSide> {
  return { field, broken: (side, context) => side.role === 'contra' && broken(side, context) };
}

const sideRules: readonly Rule<PlacedSide>[] = [
  ...partyRules,
  required('OrderType', 'an order type'),
  { field: 'Side', broken: (side) => !spellsOutLegs(side) && side.Side === '' && 'a side is required' },
  {
    field: 'OrderType',
    broken: ({ code, role, complex, OrderType: type }) => {
      const allowed = crossOrderTypesFor(code, role, complex);
      return (
        !allowed.includes(type) &&
        `this side must be a limit${allowed.length > 1 ? ` or ${isCube(code) ? 'AutoMatch' : 'market'}` : ''} order`
      );
    },
  },
  forContra(
    'OrderType',
    (side) =>
      !isCube(side.code) && side.OrderType !== side.other.OrderType && 'both sides of a QCC have one order type',
  ),
  forContra(
    'CustomerOrFirm',
    (side) => isCube(side.code) && side.CustomerOrFirm === Capacity.customer && 'a CUBE’s contra cannot be a customer',
  ),
  forContra(
    'CoveredOrUncovered',
    (side) =>
      isCube(side.code) &&
      side.CoveredOrUncovered === side.other.CoveredOrUncovered &&
      'one side is exposed, the other covered',
  ),
  forContra(
    'Side',
    (side) => side.Side !== '' && side.Side === side.other.Side && 'one side must buy and the other sell',
  ),
  forContra(
    'Legs',
    (side) =>
      spellsOutLegs(side) &&
      matchLegs(side.Legs.map(legOf), side.other.Legs.map(legOf))?.side !== 'sell' &&
      'the contra’s legs must reverse the others',
  ),
  {
    field: 'Price',
    broken: (side) =>
      !side.complex &&
      hasPrice(side) === (side.OrderType === OrderType.market) &&
      (hasPrice(side) ? 'a market order has no price' : 'a limit order needs a price'),
  },
  forContra('Price', (side, { creditSign }) => {
    const priced = [side, side.other].every(
      (each) => each.OrderType !== OrderType.market && (side.complex || hasPrice(each)),
    );
    const sign = side.complex ? creditSign : undefined;
    return priced && paysUpTo(side, sign) + paysUpTo(side.other, sign) < 0n && 'the two prices do not meet';
  }),
];

const singleSideRules: readonly Rule<PlacedSide>[] = [...priceRules(), ...sideRules, openCloseRule];
const complexSideRules: readonly Rule<PlacedSide>[] = [...priceRules('9999.99'), ...sideRules];

const crossRules: readonly Rule<CrossFields>[] = [
  ...destinationRules,
  required('SpecialOrderType', 'the kind of cross'),
  onlyAt('american', 'SpecialOrderType', 'CUBE', (cross) => isCube(cross.SpecialOrderType)),
  {
    field: 'OrderQty',
    broken: ({ SpecialOrderType, OrderQty }) => {
      const { name, fewestContracts } = crossTypeOf(SpecialOrderType) ?? { name: 'a cross', fewestContracts: 1 };
      return OrderQty < fewestContracts && `${name} needs at least ${grouped(fewestContracts)}`;
    },
  },
  { field: 'Sides', broken: (cross) => cross.Sides.length !== 2 && 'a cross has two sides' },
];

export function crossViolations(cross: CrossFields, context: RuleContext): Problem[] {
  const complex = isComplexCross(cross);
  const sides = cross.Sides.map(
    (side, index): PlacedSide => ({
      ...side,
      code: cross.SpecialOrderType,
      role: index === initiatingIndex(cross) ? 'initiating' : 'contra',
      complex,
      other: cross.Sides[1 - index] ?? side,
    }),
  );
  return [
    ...violationsOf(crossRules, cross, context),
    ...(complex
      ? sides.flatMap((side, index) => legViolations(side.Legs, cross.ComplexSymbol, context, `Sides[${index}].`))
      : violationsOf(seriesRules, cross, context)),
    ...itemViolations(complex ? complexSideRules : singleSideRules, sides, context, 'Sides'),
  ];
}
