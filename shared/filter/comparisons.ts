/** Turns an operator and its value into a test of one field's values, checking that the three go together. */
import { isDecimal, toScaled } from '../decimal';
import { meaningOf } from '../protocol/fields';
import { listed } from '../words';
import type { FilterField, ValueTest } from './fields';
import { FilterError, type Operator } from './syntax';
import type { Token } from './tokens';

/** As many decimals as `isDecimal` allows. */
const EXACT_SCALE = 30;
const LISTED_VALUES = 4;

const holds = {
  '<': (order: number): boolean => order < 0,
  '<=': (order: number): boolean => order <= 0,
  '>': (order: number): boolean => order > 0,
  '>=': (order: number): boolean => order >= 0,
};

export function valueTest(field: FilterField, operator: Exclude<Operator, 'in' | '!='>, literal: Token): ValueTest {
  const { text } = literal;
  if (operator === 'contains') return (value) => String(value).includes(text);
  const meaning = text.toLowerCase();
  const isCode = field.values.some(([code]) => code === text);
  const isMeaning = !field.closed && !isCode && field.values.some(([, words]) => words.toLowerCase() === meaning);
  if (operator === '==' && isMeaning) return (value, _, codes) => meaningOf(codes, value)?.toLowerCase() === meaning;
  if (field.closed && !isCode) {
    const codes = field.values.map(([code]) => code);
    const hint = codes.length > LISTED_VALUES ? `write one such as ${codes[LISTED_VALUES]}` : `write ${listed(codes)}`;
    throw new FilterError(`"${text}" is not a ${field.name}; ${hint}`, literal);
  }
  const orderOf = ordering(field, literal);
  const accepts = operator === '==' ? (order: number): boolean => order === 0 : holds[operator];
  return (value, isNumber) => accepts(orderOf(value, isNumber));
}

/** How a value stands to the literal: below 0, 0 or above 0; or NaN where a number meets text. */
function ordering(field: FilterField, literal: Token): (value: string | number, isNumber: boolean) => number {
  if (field.kind === 'time') {
    // A time stands for all the moments that it is short for, so 10:04 equals 10:04:11.
    const time = timeOf(literal);
    return (value) => compareText(String(value).slice(0, time.length), time);
  }
  const decimal = decimalOf(literal.text);
  const exact = isDecimal(decimal) ? toScaled(decimal, EXACT_SCALE) : undefined;
  if (exact === undefined && field.kind === 'number') {
    throw new FilterError(`${field.name} is a number, and "${literal.text}" is not`, literal);
  }
  const near = Number(decimal);
  return (value, isNumber) => {
    if (!isNumber) return compareText(String(value), literal.text);
    if (exact === undefined) return Number.NaN;
    // Rounding keeps order, so floats that differ are right, and only a tie needs exact arithmetic.
    return Number(value) - near || Number(toScaled(String(value), EXACT_SCALE) - exact);
  };
}

/** A whole number may also be written in hex. */
export function decimalOf(text: string): string {
  return /^0x[\da-f]{1,16}$/i.test(text) ? String(BigInt(text)) : text;
}

function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function timeOf(literal: Token): string {
  const time = literal.text.replace(/^\d:/, '0$&');
  if (/^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,6})?)?$/.test(time)) return time;
  throw new FilterError('write a time as HH:MM, HH:MM:SS or HH:MM:SS.ffffff', literal);
}
