/** Numbers as spreadsheets in any country write them. One that could be read two ways is refused. */
import { exactScale, fromScaled, toScaled } from '../decimal';
import type { Typed } from '../typed-numbers';
import { quoted } from './cells';

/**
 * What a sheet's decimal mark is known to be. It is `unproved` where nothing shows it, and `doubtful` where the
 * numbers disagree, or where semicolons hint at commas that no number shows.
 */
export type DecimalMark = 'point' | 'comma' | 'unproved' | 'doubtful';

const markBySeparator: Readonly<Record<string, DecimalMark>> = { ',': 'point', ';': 'doubtful' };

/** "1,500" or "1.500": the mark may part thousands or decimals. */
const TWO_WAYS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const WITH_POINT = /^(?=\.?\d)(\d{0,20}|[1-9]\d{0,2}(?:(?:,\d{3}){1,5}|(?:[ '’]\d{3}){1,5}))(?:\.(\d{0,20}))?$/;
const EXPONENT = /^(\d)(?:[.,](\d{1,18}))?e([+-]\d\d?|\d)$/i;
const MOST_EXPONENT = 12;

const DOLLARS = /^(?:US\$|\$|USD) ?| ?(?:\$|USD)$/i;
const UNITS = / ?(?:shares?|shs|contracts?)$/i;

function swapMarks(digits: string): string {
  return digits.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'));
}

function withPoint(digits: string): string | undefined {
  const [, whole, fraction] = WITH_POINT.exec(digits) ?? [];
  return whole === undefined ? undefined : `${whole.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}`;
}

function withComma(digits: string): string | undefined {
  return withPoint(swapMarks(digits));
}

function withExponent(digits: string): string | undefined {
  const [, whole, fraction = '', exponent] = EXPONENT.exec(digits) ?? [];
  if (!whole || Math.abs(Number(exponent)) > MOST_EXPONENT) return undefined;
  const scale = fraction.length - Number(exponent);
  return fromScaled(BigInt(whole + fraction) * 10n ** BigInt(Math.max(0, -scale)), Math.max(0, scale));
}

/** Parts the digits from their unit and from any of the ways to write a minus. */
function bare(cell: string, unit: RegExp): { sign: '' | '-'; digits: string } {
  const text = cell.replace(unit, '');
  const negative = /^\((.*)\)$/.exec(text) ?? /^[-−–] ?(.*)$/.exec(text) ?? /^(.*)-$/.exec(text);
  return negative
    ? { sign: '-', digits: (negative[1] ?? '').replace(unit, '') }
    : { sign: '', digits: text.replace(/^\+/, '') };
}

export function decimalMarkOf(amounts: Iterable<string>, separator: string): DecimalMark {
  const seen = new Set<DecimalMark>();
  for (const amount of amounts) {
    const { digits } = bare(amount, DOLLARS);
    const [point, comma] = [withPoint(digits), withComma(digits)];
    if (!point !== !comma) seen.add(point ? 'point' : 'comma');
  }
  const [only = markBySeparator[separator] ?? 'unproved'] = seen;
  return seen.size > 1 ? 'doubtful' : only;
}

function twoWays(cell: string, digits: string, remedy: (large: string, small: string) => string): { error: string } {
  const large = digits.replace(/\D/, '');
  const small = digits.replace(',', '.').replace(/\.?0+$/, '');
  return { error: `${quoted(cell)} could be ${large} or ${small}; ${remedy(large, small)}` };
}

/** A price or other sum of dollars, as a decimal string. It may be negative. */
export function readAmount(cell: string, mark: DecimalMark): Typed<string> {
  const { sign, digits } = bare(cell, DOLLARS);
  if (TWO_WAYS.test(digits) && (digits.includes(',') || mark !== 'point')) {
    const plain = (small: string): string => {
      const scale = exactScale(small) === 3 ? 4 : 2;
      return fromScaled(toScaled(small, scale), scale);
    };
    return twoWays(cell, digits, (large, small) => `write ${large}.00 or ${plain(small)}`);
  }
  const value = withPoint(digits) ?? withComma(digits) ?? withExponent(digits);
  return value ? { value: sign + value } : { error: `${quoted(cell)} is not an amount in dollars, such as 214.35` };
}

/** A count of shares or contracts. It may be negative. */
export function readCount(cell: string, mark: DecimalMark): Typed<number> {
  const { sign, digits } = bare(cell, UNITS);
  const unsettled = digits.includes(',') ? mark === 'comma' || mark === 'doubtful' : mark !== 'comma';
  if (TWO_WAYS.test(digits) && unsettled) return twoWays(cell, digits, () => 'write it with digits only');
  // "1,00" is a slip for 100 or 1,000 unless the sheet is known to use decimal commas.
  const commaFirst = mark === 'comma' || /\..*\./.test(digits);
  const decimal = (commaFirst ? withComma(digits) : undefined) ?? withPoint(digits) ?? withExponent(digits);
  if (!decimal || exactScale(decimal) > 0) return { error: `${quoted(cell)} is not a whole number` };
  const value = Number(toScaled(sign + decimal, 0));
  return Number.isSafeInteger(value) ? { value } : { error: `${quoted(cell)} is too large` };
}
