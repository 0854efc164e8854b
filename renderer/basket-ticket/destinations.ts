/** The sessions that a row of each kind would go to. */
import type { Destinations, Market } from '#shared/basket/read-row';
import type { SessionRow } from '#shared/ipc/rows';
import { dayAt, msOfDayAt } from '#shared/new-york-time';
import { protocols } from '#shared/protocol/protocols';
import { blankOptionTicket } from '#shared/protocol/ugw/option-ticket';
import { blankStockTicket } from '#shared/protocol/utp/stock-ticket';
import { noDefaults } from '#shared/settings/ticket-defaults';
import { partyWithDefaults, stockWithDefaults } from '../tickets/defaults';

export type Routes = Readonly<Record<Market, SessionRow | undefined>>;

export function sessionsFor(market: Market, sessions: readonly SessionRow[]): SessionRow[] {
  return sessions.filter(({ settings }) => (protocols[settings.protocol].id === 'ugw') === (market === 'option'));
}

export function destinationsOf({ stock, option }: Routes): Destinations {
  const nowOn = ({ clockOffsetMs }: SessionRow): number => Date.now() + clockOffsetMs;
  const settings = option?.settings;
  return {
    stock: stock && {
      protocol: protocols[stock.settings.protocol],
      msOfDay: msOfDayAt(nowOn(stock)),
      base: stockWithDefaults(blankStockTicket, noDefaults, stock.settings.defaults),
    },
    option:
      option && settings?.protocol === 'ugw'
        ? {
            venue: settings.venue,
            today: dayAt(nowOn(option)),
            base: partyWithDefaults(blankOptionTicket, noDefaults, settings.defaults),
          }
        : undefined,
  };
}
