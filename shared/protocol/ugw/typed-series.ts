/** A series as a person types or pastes it. Anything that could be read two ways is refused. */
import { exactScale, fromScaled, toScaled } from '../../decimal';
import { isDay } from '../../new-york-time';
import { type Typed, typedPrice } from '../../typed-numbers';
import { isRoot, monthNames, plainStrike, type Right, type Series, STRIKE_SCALE } from './series';

const EXAMPLE = 'MSFT 15 Jan 27 450 C';
const MOST_STRIKE = 0xffff_ffffn;

/** A series picked field by field. */
export interface SeriesParts {
  readonly root: string;
  readonly expiry: string;
  readonly strike: string;
  readonly right: Right;
}

export function typedRoot(typed: string): Typed<string> {
  const root = typed.trim().toUpperCase();
  if (root === '') return { error: 'a symbol is required' };
  return isRoot(root) ? { value: root } : { error: 'an option symbol is up to 8 letters and digits, such as MSFT' };
}

/** Slashes are read the American way, month first. */
const dateForms = [
  /^(?<year>\d{4}|\d\d)(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<year>\d{4})[-/](?<month>\d\d?)[-/](?<day>\d\d?)$/,
  /^(?<month>\d\d?)\/(?<day>\d\d?)\/(?<year>\d{4}|\d\d)$/,
  /^(?<day>\d\d?)[ -]?(?<month>[A-Z]{3,9})[ -]?'?(?<year>\d{4}|\d\d)$/,
  /^(?<month>[A-Z]{3,9}) ?(?<day>\d\d?)(?:, ?| |')'?(?<year>\d{4}|\d\d)$/,
];

function typedExpiry(typed: string): Typed<string> {
  const text = typed.trim().replace(/\s+/g, ' ');
  const parts = dateForms.map((form) => form.exec(text.toUpperCase())?.groups).find(Boolean);
  if (!parts) return { error: 'give the expiry’s day, month and year, such as 15 Jan 27' };
  const { year = '', month = '', day = '' } = parts;
  const number = /^\d/.test(month) ? month : monthNames.findIndex((name) => name.toUpperCase().startsWith(month)) + 1;
  const expiry = `${year.padStart(4, '20')}-${String(number).padStart(2, '0')}-${day.padStart(2, '0')}`;
  return isDay(expiry) ? { value: expiry } : { error: `there is no such date as ${text}` };
}

export function typedStrike(typed: string): Typed<string> {
  const price = typedPrice(typed);
  if ('error' in price) return { error: 'type a strike, such as 27.5' };
  if (exactScale(price.value) > STRIKE_SCALE) return { error: 'a strike has at most four decimals' };
  const scaled = toScaled(price.value, STRIKE_SCALE);
  if (scaled === 0n) return { error: 'a strike above zero is required' };
  return scaled > MOST_STRIKE
    ? { error: 'that strike is more than the message can hold' }
    : { value: plainStrike(price.value) };
}

function seriesFromParts(parts: SeriesParts): Typed<Series> {
  const [root, expiry, strike] = [typedRoot(parts.root), typedExpiry(parts.expiry), typedStrike(parts.strike)];
  if ('error' in root) return root;
  if ('error' in expiry) return expiry;
  if ('error' in strike) return strike;
  return { value: { root: root.value, expiry: expiry.value, strike: strike.value, right: parts.right } };
}

const RIGHT = '(?<right>CALLS?|PUTS?|C|P)';
const STRIKE = '(?<strike>[-$\\d.,]+)';
const osiForm = /^(?:O:)?(?<root>[A-Z0-9]{1,6}?) ?(?<expiry>\d{6})(?<right>[CP])(?<thousandths>\d{8})$/;
const seriesForms = [
  osiForm,
  new RegExp(`^(?<root>\\S+) (?<expiry>.+) ${STRIKE} ?${RIGHT}$`, 'i'),
  new RegExp(`^(?<root>\\S+) (?<expiry>.+) ${RIGHT} ?${STRIKE}$`, 'i'),
  new RegExp(`^\\.?(?<root>[A-Z0-9]{1,6}?) ?(?<expiry>\\d{6})${RIGHT}${STRIKE}$`, 'i'),
];

/** Longer than any series, however it is spelt out. */
const MOST_CHARACTERS = 80;

/** "MSFT 15 Jan 27 450 C", "msft 1/15/27 450 call", "MSFT  270115C00450000" and their like. */
export function typedSeries(typed: string): Typed<Series> {
  const text = typed.trim().replace(/\s+/g, ' ');
  if (text === '') return { error: 'a series is required' };
  const forms = text.length > MOST_CHARACTERS ? [] : seriesForms;
  const parts = forms.map((form) => form.exec(form === osiForm ? text.toUpperCase() : text)?.groups).find(Boolean);
  if (!parts) return { error: `type the symbol, expiry, strike and C or P, such as ${EXAMPLE}` };
  const { root = '', expiry = '', strike = '', thousandths, right = '' } = parts;
  return seriesFromParts({
    root,
    expiry,
    strike: thousandths ? fromScaled(Number(thousandths), 3) : strike,
    right: /^c/i.test(right) ? 'call' : 'put',
  });
}
