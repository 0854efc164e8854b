import type { ReactNode } from 'react';
import type { LegTicket } from '#shared/protocol/ugw/leg-ticket';
import type { OptionSide } from '#shared/protocol/ugw/order-fields';
import type { Binding } from '../tickets/binder';
import { Checkbox, TextField } from '../ui/fields';

interface StockLeg {
  readonly legs: readonly LegTicket[];
  /** The side of the stock leg, as the legs are written, on which this party is the seller. */
  readonly sellsOn: OptionSide;
  readonly giveUp: Binding;
  readonly shortSale: boolean;
  readonly onShortSale: (shortSale: boolean) => void;
}

/** What a stock leg adds to a ticket; nothing where there is none. */
export function stockLegInputs({ legs, sellsOn, giveUp, shortSale, onShortSale }: StockLeg): ReactNode {
  const stock = legs.find((leg) => leg.kind === 'stock');
  return (
    stock && (
      <>
        <TextField {...giveUp} kind="capitals" />
        {stock.side === sellsOn && <Checkbox label="Sell the stock short" checked={shortSale} onChange={onShortSale} />}
      </>
    )
  );
}
