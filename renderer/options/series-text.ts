import { DAY_MS } from '#shared/new-york-time';
import { expiryWords, type Series, seriesWords, type Underlyings, underlyingOf } from '#shared/protocol/ugw/series';
import { typedSeries } from '#shared/protocol/ugw/typed-series';
import { counted } from '#shared/words';

export const SERIES_EXAMPLE = 'MSFT 15 Jan 27 450 C';

const weekday = new Intl.DateTimeFormat('en-US', { weekday: 'short', timeZone: 'UTC' });

export function seriesIn(text: string): Series | undefined {
  const typed = typedSeries(text);
  return 'value' in typed ? typed.value : undefined;
}

/** A pasted OSI symbol, or any other spelling, as the blotter will show it. */
export function tidied(text: string): string {
  const series = seriesIn(text);
  return series ? seriesWords(series) : text;
}

/** "Call on MSFT · Fri 15 Jan 27, in 25 days". The weekday gives away a mistyped date. */
export function seriesMeaning({ root, right, expiry }: Series, today: string, underlyings?: Underlyings): string {
  const days = Math.round((Date.parse(expiry) - Date.parse(today)) / DAY_MS);
  const when = days > 0 ? `, in ${counted(days, 'day')}` : days === 0 ? ', today' : '';
  const what = `${right === 'call' ? 'Call' : 'Put'} on ${underlyingOf(root, underlyings)}`;
  return `${what} · ${weekday.format(Date.parse(expiry))} ${expiryWords(expiry)}${when}`;
}
