/** Rules that several requests share. */
import { isDay } from '../../new-york-time';
import { type Problem, refusal } from '../../problem';
import { listed } from '../../words';
import { type Field, type FieldTable, meaningOf, textMisfit } from '../fields';
import type { FieldValues } from '../message';
import { Capacity, isZero, venueOf, venues } from './order-fields';
import type { Rule } from './rule';
import { expiryOf, expiryWords, isRoot, type SeriesFields } from './series';

export const MOST_ID = 4_294_967_294;

/** The most that an execution report's signed price of four decimals can hold. */
const MOST_PRICE = '214748.3647';

export function required<Name extends string>(field: Name, what: string): Rule<Record<Name, string | number>> {
  return { field, broken: (fields) => !fields[field] && `${what} is required` };
}

export function validId<Name extends string>(field: Name, what: string): Rule<Record<Name, number>> {
  return {
    field,
    broken: (fields) => (fields[field] < 1 || fields[field] > MOST_ID) && `${what} runs from 1 to 4,294,967,294`,
  };
}

const freeText = new Set(['Account', 'OptionalData']);

function misfitOf(name: string, field: Field, value: string | number): string | undefined {
  const { codes } = field;
  if (codes && meaningOf(codes, value)) return undefined;
  if (codes) return `there is no code "${value}" here; it takes ${listed(Object.keys(codes))}`;
  if (field.kind !== 'text' || typeof value !== 'string') return undefined;
  if (value.length <= field.lengthBytes && /^\w+$/.test(value)) return undefined;
  if (/\p{Cc}/u.test(value)) return 'control characters are not allowed';
  const forbidden = freeText.has(name) && /[,;|@"]/.exec(value);
  return forbidden ? `the character ${forbidden[0]} is not allowed` : textMisfit(value, field.lengthBytes);
}

/** What a message's own table forbids: a code that it does not list, and text that does not belong in its field. */
export function tableViolations(table: FieldTable, values: FieldValues, path = ''): Problem[] {
  const found: Problem[] = [];
  for (const name in values) {
    const value = values[name];
    const field = value ? table[name] : undefined;
    if (!field || !value) continue;
    if (!Array.isArray(value)) {
      const misfit = misfitOf(name, field, value);
      if (misfit) found.push(refusal('bad-value', misfit, path + name));
    } else if (field.kind === 'group') {
      for (const [index, item] of value.entries()) {
        if (typeof item !== 'string') found.push(...tableViolations(field.item, item, `${path}${name}[${index}].`));
      }
    }
  }
  return found;
}

export const destinationRules: readonly Rule<{ ExDestination: number }>[] = [
  required('ExDestination', 'the exchange’s code, 103 or 104,'),
  {
    field: 'ExDestination',
    broken: ({ ExDestination }, { venue }) =>
      !!venue &&
      venueOf(ExDestination) !== venue &&
      `this session trades on ${venues[venue].name}, which is ${venues[venue].destination}`,
  },
];

export const firmRule = required('CompanyGroupID', 'the firm’s id');
export const quantityRule = required('OrderQty', 'a quantity');

export const seriesRules: readonly Rule<SeriesFields>[] = [
  required('Symbol', 'a symbol'),
  { field: 'Symbol', broken: (series) => !isRoot(series.Symbol) && 'an option symbol is capitals and digits' },
  required('StrikeDate', 'an expiry'),
  {
    field: 'StrikeDate',
    broken: ({ StrikeDate }) => !isDay(expiryOf(StrikeDate)) && `${StrikeDate} is not a date in the form YYYYMMDD`,
  },
  {
    field: 'StrikeDate',
    warns: true,
    broken: ({ StrikeDate }, { today }) =>
      !!today && expiryOf(StrikeDate) < today && `this series expired on ${expiryWords(expiryOf(StrikeDate))}`,
  },
  { field: 'StrikePrice', broken: (series) => isZero(series.StrikePrice) && 'a strike above zero is required' },
];

export function priceRules(most = MOST_PRICE): Rule<{ Price: string }>[] {
  const bound = Number(most);
  return [
    { field: 'Price', broken: ({ Price }) => /\.\d{4}0*[1-9]/.test(Price) && 'a price has at most four decimals' },
    { field: 'Price', broken: ({ Price }) => Math.abs(Number(Price)) > bound && `a price goes up to ${most}` },
  ];
}

export interface PartyFields {
  readonly CustomerOrFirm: string;
  readonly LocalOrAway: number;
  readonly SenderSubID: string;
}

export function isMarketMaker(party: PartyFields): boolean {
  return party.CustomerOrFirm === Capacity.marketMaker;
}

/** "Local and Away Market Maker Identification". */
export const partyRules: readonly Rule<PartyFields>[] = [
  required('CustomerOrFirm', 'a capacity'),
  {
    field: 'LocalOrAway',
    broken: (party) => isMarketMaker(party) && party.LocalOrAway === 0 && 'a market maker must say local or away',
  },
  {
    field: 'LocalOrAway',
    warns: true,
    broken: (party) => !isMarketMaker(party) && party.LocalOrAway !== 0 && 'only a market maker is local or away',
  },
  {
    field: 'SenderSubID',
    broken: (party) => isMarketMaker(party) && party.SenderSubID === '' && 'a market maker must give its MMID',
  },
];

export const openCloseRule = required('OpenClose', 'open or close');
