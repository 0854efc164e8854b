import './ladder.css';
import { type ReactNode, useEffect, useRef } from 'react';
import { fromUnits, grouped, toUnits } from '#shared/decimal';
import type { BookView, LevelView } from '#shared/simulator/views';
import { counted } from '#shared/words';
import { Empty } from '../ui/notes';

interface Rung {
  readonly price: string;
  bid?: LevelView;
  offer?: LevelView;
}

/** Highest price first. While nothing trades the two sides may overlap, and then share rungs. */
function rungsOf({ bids, offers }: BookView): Rung[] {
  const rungs = new Map<string, Rung>(offers.map((offer) => [offer.price, { price: offer.price, offer }]));
  for (const bid of bids) rungs.set(bid.price, { ...rungs.get(bid.price), price: bid.price, bid });
  return [...rungs.values()].sort((a, b) => Number(toUnits(b.price) - toUnits(a.price)));
}

function spreadText({ bids: [bid], offers: [offer] }: BookView): string {
  if (!bid || !offer) return bid ? 'No offers' : 'No bids';
  const spread = toUnits(offer.price) - toUnits(bid.price);
  return spread > 0n ? `Spread ${grouped(fromUnits(spread))}` : spread === 0n ? 'Locked' : 'Crossed';
}

function Size({ level, side, mostQty }: { level?: LevelView; side: 'bid' | 'offer'; mostQty: number }): ReactNode {
  if (!level) return <td />;
  const { qty, hiddenQty, orders } = level;
  const share = (part: number): string => `${(100 * part) / mostQty}%`;
  const hidden = hiddenQty > 0 ? `, ${grouped(hiddenQty)} hidden` : '';
  return (
    <td className={`ladder-${side}`} title={`${counted(orders, 'order')}: ${grouped(qty)} shown${hidden}`}>
      <div className="ladder-bar" aria-hidden>
        <i style={{ width: share(qty) }} />
        <i style={{ width: share(hiddenQty) }} />
      </div>
      <span>
        {grouped(qty)}
        {hiddenQty > 0 && <small>+{grouped(hiddenQty)}</small>}
      </span>
    </td>
  );
}

function ClientsQty({ level }: { level?: LevelView }): ReactNode {
  return <td className="ladder-clients">{level?.clientQty ? grouped(level.clientQty) : null}</td>;
}

/** The book by price: what is shown, what is hidden behind it, and how much of it belongs to clients. */
export function Ladder({ book }: { book: BookView }): ReactNode {
  const scroller = useRef<HTMLElement>(null);
  const rungs = rungsOf(book);
  const isEmpty = rungs.length === 0;
  useEffect(() => {
    const view = scroller.current;
    const spread = view?.querySelector<HTMLElement>('.ladder-spread');
    if (isEmpty || !view || !spread) return undefined;
    // The dock gives a panel its size only after it is first drawn.
    const observer = new ResizeObserver(() => view.scrollTo({ top: spread.offsetTop - view.clientHeight / 2 }));
    observer.observe(view);
    return () => observer.disconnect();
  }, [isEmpty]);
  if (isEmpty) {
    const next = book.phase === 'closed' ? 'Start the next day to trade.' : 'Send a limit order to see it here.';
    return <Empty title="Nothing rests in this book" next={next} />;
  }

  const mostQty = Math.max(...[...book.bids, ...book.offers].map(({ qty, hiddenQty }) => qty + hiddenQty));
  const row = ({ price, bid, offer }: Rung): ReactNode => (
    <tr key={price}>
      <ClientsQty level={bid} />
      <Size level={bid} side="bid" mostQty={mostQty} />
      <th scope="row" data-last={price === book.last} title={price === book.last ? 'The last sale' : undefined}>
        {grouped(price)}
      </th>
      <Size level={offer} side="offer" mostQty={mostQty} />
      <ClientsQty level={offer} />
    </tr>
  );
  const offerCount = book.bids.length > 0 ? rungs.findIndex(({ bid }) => bid) : rungs.length;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it.
    <section ref={scroller} className="scrolls ladder" aria-label="Depth" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th>Clients</th>
            <th>Bid</th>
            <th>Price</th>
            <th>Offer</th>
            <th>Clients</th>
          </tr>
        </thead>
        <tbody>
          {rungs.slice(0, offerCount).map(row)}
          <tr className="ladder-spread">
            <td colSpan={5}>{spreadText(book)}</td>
          </tr>
          {rungs.slice(offerCount).map(row)}
        </tbody>
      </table>
    </section>
  );
}
