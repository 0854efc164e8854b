import './cross-sides.css';
import type { ReactNode } from 'react';
import { crossOrderTypes } from '#shared/protocol/ugw/codes';
import { crossOrderTypesFor, isCube } from '#shared/protocol/ugw/cross-rules';
import type { CrossSideTicket, CrossTicket } from '#shared/protocol/ugw/cross-ticket';
import { OrderType, opposite } from '#shared/protocol/ugw/order-fields';
import { nudgePrice } from '#shared/quick-entry/tick';
import { LegPositions, positions } from '../options/leg-positions';
import { type PartyInputs, partyInputs } from '../options/party-inputs';
import { stockLegInputs } from '../options/stock-leg-inputs';
import { binder } from '../tickets/binder';
import { coded } from '../tickets/coded';
import { nudgeKeys } from '../tickets/nudge-keys';
import type { ProblemOf } from '../tickets/placed-problems';
import { SelectField, TextField } from '../ui/fields';
import { Disclosure } from '../ui/notes';

const roles = {
  initiating: { name: 'Initiating', path: 'Sides[0].' },
  contra: { name: 'Contra', path: 'Sides[1].' },
} as const;

type SetTicket = (change: Partial<CrossTicket>) => void;

interface SideInputs {
  readonly terms: readonly ReactNode[];
  readonly party: PartyInputs;
}

function heading(ticket: CrossTicket, role: keyof typeof roles): ReactNode {
  const side = role === 'initiating' ? ticket.side : opposite(ticket.side);
  const single = ticket.kind === 'single';
  const pays = (ticket.net === 'debit') === (role === 'initiating');
  return (
    <h3 className="cross-heading" data-side={single ? side : undefined}>
      {roles[role].name} {single ? `${side}s` : pays ? 'pays' : 'receives'}
    </h3>
  );
}

function sideInputs(ticket: CrossTicket, role: keyof typeof roles, set: SetTicket, problemOf: ProblemOf): SideInputs {
  const side = ticket[role];
  const setSide = (next: CrossSideTicket): void => set({ [role]: next });
  const bind = binder(side, setSide, problemOf, roles[role]);
  const complex = ticket.kind === 'strategy';
  const party = partyInputs(side, bind);
  const price = bind('price', complex ? 'Net price' : 'Price', 'Price');
  const atMarket = side.orderType === OrderType.market;
  // An auction is there to improve on the quote, so its price moves in pennies.
  const schedule = complex || isCube(ticket.crossType) ? 'penny' : 'option';
  const nudge = (direction: 1 | -1): void =>
    price.onChange(nudgePrice(side.price || ticket.initiating.price, direction, schedule) ?? side.price);
  const position = bind('openClose', 'Position', 'OpenClose');
  const terms = [
    heading(ticket, role),
    <SelectField
      key="type"
      {...bind('orderType', 'Order type', 'OrderType')}
      choices={coded(crossOrderTypesFor(ticket.crossType, role, complex), crossOrderTypes)}
    />,
    <TextField
      key="price"
      {...price}
      kind="number"
      value={atMarket ? 'Market' : price.value}
      disabled={atMarket}
      onKeyDown={nudgeKeys(nudge)}
      placeholder={role === 'contra' ? ticket.initiating.price || 'The same' : undefined}
    />,
    complex && role === 'initiating' ? (
      <LegPositions
        key="position"
        aria-label={position['aria-label']}
        legs={ticket.legs}
        onChange={(legs) => set({ legs })}
      />
    ) : (
      <SelectField key="position" {...position} choices={positions} />
    ),
    ...party.identity,
    complex &&
      stockLegInputs({
        legs: ticket.legs,
        sellsOn: role === 'initiating' ? 'sell' : 'buy',
        giveUp: bind('stockGiveUp', 'Stock give-up', 'StockLegGiveUp'),
        shortSale: side.shortSale,
        onShortSale: (shortSale) => setSide({ ...side, shortSale }),
      }),
  ];
  return { terms, party };
}

/** Row by row, so that like stays beside like when one side shows a problem or an input that the other lacks. */
function sideBySide(left: readonly ReactNode[], right: readonly ReactNode[]): ReactNode {
  return left.map(
    (input, row) =>
      (input || right[row]) && (
        // biome-ignore lint/suspicious/noArrayIndexKey: each input has a fixed place in the list.
        <div key={row} className="cross-row wide">
          <div>{input}</div>
          <div>{right[row]}</div>
        </div>
      ),
  );
}

export function crossSides(ticket: CrossTicket, set: SetTicket, problemOf: ProblemOf): ReactNode {
  const initiating = sideInputs(ticket, 'initiating', set, problemOf);
  const contra = sideInputs(ticket, 'contra', set, problemOf);
  const inUse = [initiating, contra].map(({ party }) => party.inUse.join(' · '));
  return (
    <>
      {sideBySide(initiating.terms, contra.terms)}
      <Disclosure
        summary={inUse.some(Boolean) ? inUse.map((each) => each || 'None').join(' | ') : 'Accounts and clearing'}
        open={initiating.party.faulty || contra.party.faulty}
      >
        <div className="fields">{sideBySide(initiating.party.details, contra.party.details)}</div>
      </Disclosure>
    </>
  );
}
