import { expect, test } from 'vitest';
import { blankOptionTicket } from '#shared/protocol/ugw/option-ticket';
import { blankStockTicket } from '#shared/protocol/utp/stock-ticket';
import { noDefaults } from '#shared/settings/ticket-defaults';
import { partyWithDefaults, stockWithDefaults } from '../../renderer/tickets/defaults';

const first = { account: 'ONE', capacity: 'P', clearingFirm: '111' };

test('a ticket that moves to another session drops the first one’s defaults and keeps what was typed', () => {
  const typed = { ...stockWithDefaults(blankStockTicket, noDefaults, first), clearingFirm: '999' };
  expect(typed).toMatchObject({ account: 'ONE', capacity: 'P' });
  expect(stockWithDefaults(typed, first, noDefaults)).toEqual({ ...blankStockTicket, clearingFirm: '999' });
});

test('an option takes the clearing firm as its CMTA', () => {
  const ticket = partyWithDefaults(blankOptionTicket, noDefaults, { ...first, capacity: '1' });
  expect(ticket).toEqual({ ...blankOptionTicket, account: 'ONE', capacity: '1', cmta: '111' });
});
