import type { DifferenceRow } from './differences';

/** A difference that no UTPDirect traffic can show, by the document's Equity Platform column. */
export interface ChecklistItem {
  readonly row: DifferenceRow;
  readonly text: string;
}

function item(row: DifferenceRow, text: string): ChecklistItem {
  return { row, text };
}

export const checklist: readonly ChecklistItem[] = [
  item(
    'Session configuration',
    'Read the settings that Pillar announces at the start of the day, and check them against what you expect.',
  ),
  item(
    'FIX sequence numbers',
    'If you move to FIX: a logon cannot reset the numbers. Go on from tag 789; a Sequence Reset can only raise yours.',
  ),
  item(
    'FIX session layer',
    'If you move to FIX: choose a heartbeat of 1 to 60 seconds, since missing two ends the session. Tag 52 is checked, and must be today’s UTC time to the millisecond.',
  ),
  item(
    'Throttling',
    'Decide whether throttled new orders wait or are rejected with reason 78. When rejecting, a throttled replace cancels its order and places nothing.',
  ),
  item(
    'Firm identifiers',
    'Set credit limits, risk limits and route matching again for each MPID. A market maker must send its MMID as well, or its quotes earn no credit.',
  ),
  item(
    'Self-trade prevention',
    'While both gateways are in use, an order on one can trade with your own order on the other.',
  ),
  item(
    'Self-trade prevention',
    'Decide on a default for the session, which an order can override or opt out of. Cancel-both and decrement are new.',
  ),
  item('Floor broker routing', 'Does not apply to the equity platform. Floor brokers are reached by FIX only.'),
  item(
    'Order fields and values',
    'The account’s length and the retail designation are left to "Functional Differences between NYSE Group Equities Platforms". Check both there.',
  ),
  item(
    'Cancel and replace',
    'Test a replace that crosses with a fill, and one for less than has traded. The outcome is left to the same document.',
  ),
  item('Cancel on disconnect', 'Choose 1, which spares auction orders, or 2, which cancels everything.'),
  item(
    'Cancel on disconnect',
    'Expect every live order to be canceled, auction orders too, if the matching engine fails (R168), whichever setting you chose.',
  ),
  item(
    'Drop copies',
    'Order a separate drop copy for Pillar. One session covers every gateway, filters by login or MPID, and copies replies only, never your requests.',
  ),
  item(
    'Messages from the exchange',
    'Times come in nanoseconds, acknowledgments repeat every attribute of the order, and a deal id may have 20 characters. Widen what stores them.',
  ),
  item(
    'Messages from the exchange',
    'Expect a done-for-day message for every open order at the close, subscribed or not.',
  ),
  item(
    'Messages from the exchange',
    'A reject’s text is one of Pillar’s numbered reasons, R and three digits. Check whatever acts on that text, and look up the working price that replies may carry.',
  ),
  item('Floor broker CAT reporting', 'Does not apply to the equity platform.'),
  item(
    'Failure recovery',
    'Configure four addresses on one port: two live and two for disaster recovery. Moving between the live pair keeps the sequence numbers, and triggers cancel on disconnect.',
  ),
  item(
    'Order types',
    'Look up how each order type that you use is written in the Pillar Gateway protocol specification.',
  ),
];
