import { type ReactNode, useState } from 'react';
import type { BookView, QuoteSide } from '#shared/simulator/views';
import { TextField } from '../ui/fields';
import { ControlDialog } from './control-dialog';
import { countIn, priceIn } from './typed-values';

const USUAL_QTY = 100;

function useSide(name: string, side: QuoteSide | null): [read: () => QuoteSide | null, inputs: ReactNode] {
  const [price, setPrice] = useState(side?.price ?? '');
  const [qty, setQty] = useState(String(side?.qty ?? USUAL_QTY));
  const read = (): QuoteSide | null => {
    const typed = priceIn(name, price);
    return typed === undefined ? null : { price: typed, qty: countIn(`${name} size`, qty) ?? USUAL_QTY };
  };
  const inputs = (
    <>
      <TextField label={name} kind="number" placeholder="None" value={price} onChange={setPrice} data-autofocus />
      <TextField label={`${name} size`} kind="number" value={qty} onChange={setQty} />
    </>
  );
  return [read, inputs];
}

export function AwayQuoteDialog({ book: { instrument, away } }: { book: BookView }): ReactNode {
  const [readBid, bidInputs] = useSide('Bid', away.bid);
  const [readOffer, offerInputs] = useSide('Offer', away.offer);
  return (
    <ControlDialog
      title={`Away quote in ${instrument}`}
      action="Set the quote"
      read={() => ({ kind: 'away-quote', instrument, bid: readBid(), offer: readOffer() })}
    >
      <p className="wide">
        The best prices on other exchanges. Better than this book’s, they make orders route, re-price or cancel.
      </p>
      {bidInputs}
      {offerInputs}
    </ControlDialog>
  );
}
